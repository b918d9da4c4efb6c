package org.hyperjoin.answers.price;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.OptionHeading;
import org.hyperjoin.OptionValue;
import org.hyperjoin.PriceRow;
import org.hyperjoin.Problem;
import org.hyperjoin.ProblemBuilder;
import org.hyperjoin.answers.price.RandomFormula.Exact;
import org.hyperjoin.model.Draws;

/**
 * A random product that uses every kind of price, as sheets and in code. Its products, prices and
 * parts are worked out in plain Java.
 */
final class RandomBlind {
  private static final List<String> EXTRAS = List.of("guides", "remote");

  /** A condition on the cloth and the area, as cells, in words and in Java. */
  private record When(String cloth, int mostArea) {
    String cells() {
      return cloth + ",<= " + mostArea;
    }

    String words() {
      return (cloth.equals("any") ? "" : "cloth = " + cloth + " and ") + "area <= " + mostArea;
    }

    boolean holds(Map<String, String> product) {
      return (cloth.equals("any") || cloth.equals(product.get("cloth")))
          && AREA.in(product).compareTo(Exact.of(mostArea)) <= 0;
    }
  }

  /**
   * Its kind is the column that it fills: 0 for a price, 1 for a formula and 2 for a percentage.
   */
  private record Row(When when, int kind, RandomFormula amount) {}

  private static final RandomFormula AREA =
      RandomFormula.option("width")
          .with(
              "%s * %s / 3",
              RandomFormula.option("height"), (a, b) -> a.times(b).over(Exact.of(3)));

  final Map<String, List<String>> options = new LinkedHashMap<>();
  final Map<String, String> defaults = new HashMap<>();
  private final Random random;
  private final Map<String, BigDecimal> prices = new HashMap<>();
  private final Map<String, Integer> weights = new HashMap<>();
  private final BigDecimal unitPrice;
  private final int fewest;
  private final int limit;
  private final boolean hasAreaColumn;
  private final List<Row> rows;
  private final List<Row> tiers;
  private final List<List<Object>> grid = new ArrayList<>(List.of(List.of(3, 7)));
  private final RandomFormula quantity;

  RandomBlind(long seed) {
    random = Draws.of(seed);
    options.put(
        "width",
        IntStream.rangeClosed(1, random.nextInt(5) == 0 ? 20 : 6)
            .mapToObj(String::valueOf)
            .toList());
    options.put("height", List.of("2", "3", "5", "7"));
    options.put("cloth", List.of("linen", "screen"));
    options.put("drive", List.of("chain", "motor"));
    options.put("cells", List.of("2", "4", "n/a"));
    EXTRAS.forEach(extra -> options.put("extras/" + extra, List.of("no", "yes")));
    // Prices that lie cents apart let the rounding of two discounts matter.
    int spread = random.nextBoolean() ? 4 : 3_000;
    for (String value : List.of("linen", "screen", "chain", "motor", "guides", "remote")) {
      prices.put(value, BigDecimal.valueOf(random.nextInt(spread), 2));
      weights.put(value, random.nextInt(1, 9));
    }
    Stream.of("width", "cloth", "cells")
        .filter(option -> random.nextBoolean())
        .forEach(option -> defaults.put(option, options.get(option).get(1)));
    unitPrice = BigDecimal.valueOf(random.nextInt(1, spread), random.nextInt(2, 4));
    fewest = random.nextInt(2);
    limit = random.nextInt(12, 45);
    hasAreaColumn = random.nextBoolean();
    List<RandomFormula> leaves =
        List.of(
            RandomFormula.option("width"),
            RandomFormula.option("height"),
            RandomFormula.option("cells"),
            new RandomFormula("area", AREA.value()),
            new RandomFormula("cloth.kg", product -> Exact.of(weights.get(product.get("cloth")))),
            new RandomFormula("total(kg)", product -> Exact.of(weight(product))),
            new RandomFormula("count(extras)", product -> Exact.of(chosen(product).size())),
            new RandomFormula(
                "count(cloth = linen, cells < 3)",
                product ->
                    Exact.of(
                        (product.get("cloth").equals("linen") ? 1 : 0)
                            + (product.get("cells").equals("4") ? 0 : 1))));
    rows = Stream.generate(() -> row(leaves, 2)).limit(random.nextInt(1, 6)).toList();
    tiers = Stream.generate(() -> row(leaves, 1)).limit(3).toList();
    for (int size : List.of(2, 5, 18)) {
      grid.add(
          List.of(
              size, random.nextInt(spread), random.nextInt(5) == 0 ? "" : random.nextInt(spread)));
    }
    quantity = RandomFormula.of(random, leaves, 1);
  }

  private Row row(List<RandomFormula> leaves, int depth) {
    When when =
        new When(
            List.of("any", "any", "linen", "screen").get(random.nextInt(4)),
            hasAreaColumn ? random.nextInt(3, 30) : 99);
    int kind = random.nextInt(3);
    return new Row(
        when,
        kind,
        kind == 1
            ? RandomFormula.of(random, leaves, depth)
            : RandomFormula.number(
                kind == 0
                    ? BigDecimal.valueOf(random.nextInt(-200, 900), 2)
                    : List.of("-5", "-15", "-5", "11.3").get(random.nextInt(4))));
  }

  private static List<String> chosen(Map<String, String> product) {
    return EXTRAS.stream().filter(extra -> product.get("extras/" + extra).equals("yes")).toList();
  }

  private static Stream<String> named(Map<String, String> product) {
    return Stream.concat(
        Stream.of(product.get("cloth"), product.get("drive")), chosen(product).stream());
  }

  private int weight(Map<String, String> product) {
    return named(product).mapToInt(weights::get).sum() + Integer.parseInt(product.get("width"));
  }

  private Object cell(Map<String, String> product) {
    return grid.stream()
        .skip(1)
        .filter(row -> Integer.parseInt(product.get("width")) <= (int) row.get(0))
        .map(row -> row.get(Integer.parseInt(product.get("height")) <= 3 ? 1 : 2))
        .findFirst()
        .orElse("");
  }

  List<Map<String, String>> products() {
    Stream<Map<String, String>> all = Stream.of(Map.of());
    for (String option : options.keySet()) {
      all =
          all.flatMap(
              part ->
                  options.get(option).stream()
                      .map(
                          value -> {
                            Map<String, String> longer = new HashMap<>(part);
                            longer.put(option, value);
                            return longer;
                          }));
    }
    return all.filter(
            product ->
                product.get("drive").equals("chain") == product.get("cells").equals("n/a")
                    && chosen(product).size() >= fewest
                    && weight(product) <= limit
                    && (!chosen(product).contains("remote") || product.get("drive").equals("motor"))
                    && !cell(product).equals("")
                    && tiers.stream().anyMatch(tier -> tier.when().holds(product)))
        .toList();
  }

  BigDecimal price(Map<String, String> product) {
    List<Row> charged =
        Stream.concat(
                rows.stream().filter(row -> row.when().holds(product)),
                tiers.stream().filter(tier -> tier.when().holds(product)).limit(1))
            .toList();
    BigDecimal sum =
        Stream.concat(
                named(product).map(prices::get),
                charged.stream()
                    .filter(row -> row.kind() < 2)
                    .map(row -> row.amount().in(product).rounded(2, RoundingMode.HALF_UP)))
            .reduce(
                unitPrice
                    .multiply(new BigDecimal(product.get("cells").replace("n/a", "0")))
                    .add(new BigDecimal(cell(product).toString())),
                BigDecimal::add);
    return charged.stream()
        .filter(row -> row.kind() == 2)
        .map(
            row ->
                row.amount()
                    .in(product)
                    .times(Exact.of(sum))
                    .over(Exact.of(100))
                    .rounded(2, RoundingMode.HALF_UP))
        .reduce(sum, BigDecimal::add)
        .setScale(3);
  }

  long lostDefaults(Map<String, String> product) {
    return defaults.keySet().stream()
        .filter(option -> !List.of("n/a", defaults.get(option)).contains(product.get(option)))
        .count();
  }

  /** The quantities, to six places. */
  Map<String, BigDecimal> parts(Map<String, String> product) {
    Map<String, Exact> parts = new HashMap<>();
    named(product).forEach(value -> parts.put(value, Exact.of(1)));
    parts.put(
        "cell",
        Exact.of(product.get("cells"))
            .plus(product.get("cloth").equals("linen") ? quantity.in(product) : Exact.of(0)));
    parts.values().removeIf(count -> count.top().signum() == 0);
    return parts.keySet().stream()
        .collect(
            Collectors.toMap(
                part -> part, part -> parts.get(part).rounded(6, RoundingMode.HALF_UP)));
  }

  private String sheet(List<Row> some) {
    return "cloth,"
        + (hasAreaColumn ? "area" : "comment")
        + ",note,price,formula,percent\n"
        + some.stream()
            .map(
                row ->
                    row.when().cells()
                        + ",item "
                        + (char) ('a' + some.indexOf(row))
                        + ",".repeat(1 + row.kind())
                        + '"'
                        + row.amount().text()
                        + "\"\n")
            .collect(Collectors.joining());
  }

  private String line(String option, String value, String rest) {
    return String.join(
            ",",
            option,
            value,
            value.equals(defaults.get(option)) ? "x" : "",
            Objects.toString(prices.get(value), ""),
            Objects.toString(weights.get(value), ""),
            rest)
        + "\n";
  }

  Problem asSheets(Path folder) throws IOException {
    StringBuilder declared =
        new StringBuilder("option,value,default,price,kg,part,unit kg,unit price,only if,choose\n");
    options.get("width").forEach(value -> declared.append(line("width", value, ",1")));
    options.get("height").forEach(value -> declared.append(line("height", value, "")));
    Stream.of("cloth", "drive")
        .forEach(
            option ->
                options.get(option).forEach(value -> declared.append(line(option, value, value))));
    Stream.of("2", "4")
        .forEach(
            value ->
                declared.append(line("cells", value, "cell,," + unitPrice + "0,drive = motor")));
    EXTRAS.forEach(
        value -> declared.append(line("extras", value, value + ",,,," + fewest + "..2")));
    // Bands that may overlap stand on sheets of their own, as the manual asks.
    int together = hasAreaColumn ? 1 : Math.max(1, rows.size());
    for (int first = 0; first < rows.size(); first += together) {
      Files.writeString(
          folder.resolve(first + " prices.csv"), sheet(rows.subList(first, first + together)));
    }
    Map<String, String> files =
        Map.of(
            "options",
            declared.toString(),
            "formulas",
            "name,formula\narea,third * height\nthird,width / 3\n",
            "rules",
            "rule\ntotal(kg) <= " + limit + "\nextras has remote requires cells != n/a\n",
            "rail tiers",
            sheet(tiers),
            "base grid",
            "width \\ height,"
                + grid.stream()
                    .map(
                        row ->
                            row.stream()
                                .map(String::valueOf)
                                .collect(Collectors.joining(",", "", "\n")))
                    .collect(Collectors.joining()),
            "parts",
            "cloth,part,quantity\nlinen,cell,\"" + quantity.text() + "\"\n");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey() + ".csv"), file.getValue());
    }
    return Hyperjoin.read(folder);
  }

  private OptionValue[] values(String option, List<String> texts, UnaryOperator<OptionValue> more) {
    return texts.stream()
        .map(
            text -> {
              OptionValue value = more.apply(OptionValue.of(text));
              value = text.equals(defaults.get(option)) ? value.asDefault() : value;
              return prices.containsKey(text)
                  ? value
                      .price(prices.get(text))
                      .attribute("kg", BigDecimal.valueOf(weights.get(text)))
                      .part(text)
                  : value;
            })
        .toArray(OptionValue[]::new);
  }

  private static PriceRow[] inCode(List<Row> some) {
    return some.stream()
        .map(
            row -> {
              String text = row.amount().text();
              return (row.kind() == 1
                      ? PriceRow.formula("a", text)
                      : row.kind() == 0
                          ? PriceRow.price("b", new BigDecimal(text))
                          : PriceRow.percent("c", new BigDecimal(text)))
                  .when(row.when().words());
            })
        .toArray(PriceRow[]::new);
  }

  Problem inCode() {
    ProblemBuilder builder =
        Problem.builder()
            .option(
                "width",
                values(
                    "width",
                    options.get("width"),
                    value -> value.unitAttribute("kg", BigDecimal.ONE)));
    Stream.of("height", "cloth", "drive")
        .forEach(
            option -> builder.option(option, values(option, options.get(option), value -> value)));
    return builder
        .option(
            OptionHeading.of("cells").onlyIf("drive = motor"),
            values("cells", List.of("2", "4"), value -> value.unitPrice(unitPrice).part("cell")))
        .option(
            OptionHeading.of("extras").choose(fewest, 2), values("extras", EXTRAS, value -> value))
        .derive("area", AREA.text(), "m²")
        .rule("total(kg) <= " + limit)
        .rule("extras has remote requires cells != n/a")
        .prices(inCode(rows))
        .tiers("rail", inCode(tiers))
        .grid("base", "width", "height", grid)
        .part("cell", "", quantity.text(), "cloth = linen")
        .build();
  }
}
