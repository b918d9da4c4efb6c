package org.hyperjoin;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Worksheet;
import org.hyperjoin.model.Draws;
import org.hyperjoin.options.Options;

/** A seeded random product as sheets, together with what it means as plain Java. */
final class RandomProduct {
  static final List<String> OPTIONS = List.of("colour", "seat height", "size", "inch");
  static final List<List<String>> VALUES =
      List.of(
          List.of("red", "racing green", "rosé"),
          List.of("low", "high"),
          List.of("40", "10", "20", "30"),
          List.of("13.3", "15", "15.6"));

  /**
   * Some text, and the products that it holds for. A product is the place of each option's value.
   */
  private record Clause(String text, Predicate<int[]> holds) {}

  final Map<String, List<List<String>>> sheets = new LinkedHashMap<>();

  /** The rules and forbidden rows, by their places as findings give them. */
  final Map<String, Predicate<int[]>> bans = new LinkedHashMap<>();

  /** The allowed rows, likewise. */
  final Map<String, Predicate<int[]>> allowances = new LinkedHashMap<>();

  final int[] defaults = new int[OPTIONS.size()];
  private final Random random;
  private final int[][] cents = new int[OPTIONS.size()][];
  private final int[][] tenths = new int[OPTIONS.size()][];
  private final List<Predicate<int[]>> tables = new ArrayList<>();
  private final List<ToIntFunction<int[]>> bundles = new ArrayList<>();

  RandomProduct(long seed) {
    random = Draws.of(seed);
    add("Options", "Option", "Value", "Default", "Price", "Weight");
    for (int option = 0; option < OPTIONS.size(); option++) {
      int size = VALUES.get(option).size();
      cents[option] = random.ints(size, -500, 9000).toArray();
      tenths[option] = random.ints(size, 0, 40).toArray();
      defaults[option] = random.nextInt(size);
      for (int value = 0; value < size; value++) {
        add(
            "Options",
            value == 0 ? OPTIONS.get(option) : "",
            VALUES.get(option).get(value),
            value == defaults[option] ? "x" : "",
            BigDecimal.valueOf(cents[option][value], 2).toString(),
            BigDecimal.valueOf(tenths[option][value], 1).toString());
      }
    }
    List<Predicate<int[]>> allowed = rows("Fits", 3 + random.nextInt(4), false);
    tables.add(product -> allowed.stream().anyMatch(row -> row.test(product)));
    IntStream.range(0, allowed.size())
        .forEach(row -> allowances.put("Fits, row " + (row + 2), allowed.get(row)));
    List<Predicate<int[]>> forbidden = rows("Heat forbidden", random.nextInt(3), false);
    IntStream.range(0, forbidden.size())
        .forEach(row -> bans.put("Heat forbidden, row " + (row + 2), forbidden.get(row).negate()));
    // Rows that may overlap stand on sheets of their own, as the manual asks.
    for (int left = random.nextInt(3); left > 0; left--) {
      Predicate<int[]> row = rows("Bundle " + left + " prices", 1, true).get(0);
      bundles.add(product -> row.test(product) ? -1250 : 0);
    }
    addMatrix();
    add("Rules", "Rule");
    for (int left = random.nextInt(3); left > 0; left--) {
      Clause rule = rule();
      add("Rules", rule.text());
      bans.put("Rules, row " + sheets.get("Rules").size(), rule.holds());
    }
  }

  private void add(String sheet, String... cells) {
    sheets.computeIfAbsent(sheet, fresh -> new ArrayList<>()).add(List.of(cells));
  }

  private void addMatrix() {
    add("Seat matrix", "colour \\ seat height", "low", "high");
    int marks = random.nextInt(64) | random.nextInt(64) | 0b010101;
    for (int colour = 0; colour < 3; colour++) {
      add(
          "Seat matrix",
          VALUES.get(0).get(colour),
          "x",
          (marks >> 2 * colour + 1 & 1) == 1 ? "yes" : "");
    }
    tables.add(product -> (marks >> 2 * product[0] + product[1] & 1) == 1);
  }

  private List<Predicate<int[]>> rows(String sheet, int count, boolean priced) {
    int[] scope = random.ints(0, OPTIONS.size()).distinct().limit(2).toArray();
    add(
        sheet,
        OPTIONS.get(scope[0]),
        OPTIONS.get(scope[1]).toUpperCase(Locale.ROOT),
        priced ? "Price" : "Note");
    List<Predicate<int[]>> rows = new ArrayList<>();
    for (int row = 0; row < count; row++) {
      Clause left = cell(scope[0]);
      Clause right = cell(scope[1]);
      add(sheet, left.text(), right.text(), "-12.5");
      rows.add(left.holds().and(right.holds()));
    }
    return rows;
  }

  private static double number(int option, int value) {
    return Double.parseDouble(VALUES.get(option).get(value));
  }

  private Clause cell(int option) {
    List<String> values = VALUES.get(option);
    int one = random.nextInt(values.size());
    int other = random.nextInt(values.size());
    return switch (random.nextInt(option < 2 ? 4 : 5)) {
      case 0 ->
          new Clause(values.get(one).toUpperCase(Locale.ROOT), product -> product[option] == one);
      case 1 ->
          new Clause(
              values.get(one) + (random.nextBoolean() ? "|" : ", ") + values.get(other),
              product -> product[option] == one || product[option] == other);
      case 2 ->
          new Clause(
              (random.nextBoolean() ? "not " : "!") + values.get(one),
              product -> product[option] != one);
      case 3 -> new Clause(List.of("*", "-", "any").get(other % 3), product -> true);
      default ->
          new Clause(
              ">= " + values.get(one),
              product -> number(option, product[option]) >= number(option, one));
    };
  }

  private Clause rule() {
    Clause one = test(2);
    Clause two = test(1);
    Clause three = test(0);
    return switch (random.nextInt(3)) {
      case 0 ->
          new Clause(one.text() + " requires " + two.text(), one.holds().negate().or(two.holds()));
      case 1 ->
          new Clause(one.text() + " excludes " + two.text(), one.holds().and(two.holds()).negate());
      default ->
          new Clause(
              "if " + one.text() + " then " + two.text() + " else " + three.text(),
              product -> (one.holds().test(product) ? two : three).holds().test(product));
    };
  }

  private Clause test(int depth) {
    if (depth > 0 && random.nextBoolean()) {
      Clause one = test(depth - 1);
      Clause two = test(depth - 1);
      return random.nextBoolean()
          ? new Clause("(" + one.text() + " or " + two.text() + ")", one.holds().or(two.holds()))
          : new Clause(
              "not (" + one.text() + " and " + two.text() + ")",
              one.holds().and(two.holds()).negate());
    }
    int option = random.nextInt(OPTIONS.size());
    int value = random.nextInt(VALUES.get(option).size());
    int limit = 40 + random.nextInt(80);
    return switch (random.nextInt(4)) {
      case 0 ->
          new Clause(
              "“" + OPTIONS.get(option) + "” != \"" + VALUES.get(option).get(value) + "\"",
              product -> product[option] != value);
      case 1 ->
          new Clause(
              "total(weight) <= " + limit / 10.0,
              product ->
                  IntStream.range(0, product.length).map(each -> tenths[each][product[each]]).sum()
                      <= limit);
      case 2 ->
          new Clause(
              "size * inch > " + 5 * limit,
              product ->
                  Math.round(10 * number(3, product[3])) * number(2, product[2]) > 50 * limit);
      default ->
          new Clause(
              "colour.weight * 0.5 - inch.weight < 0.05",
              product -> 5 * tenths[0][product[0]] - 10 * tenths[3][product[3]] < 5);
    };
  }

  /** The products of all tables and of all rules and forbidden rows but one. */
  List<int[]> productsWithout(String place) {
    return IntStream.range(0, 72)
        .mapToObj(number -> new int[] {number % 3, number / 3 % 2, number / 6 % 4, number / 24})
        .filter(
            product ->
                tables.stream().allMatch(table -> table.test(product))
                    && bans.entrySet().stream()
                        .allMatch(
                            ban -> ban.getKey().equals(place) || ban.getValue().test(product)))
        .toList();
  }

  List<int[]> products() {
    return productsWithout("");
  }

  BigDecimal price(int[] product) {
    return BigDecimal.valueOf(
        IntStream.range(0, product.length).map(option -> cents[option][product[option]]).sum()
            + bundles.stream().mapToInt(bundle -> bundle.applyAsInt(product)).sum(),
        2);
  }

  static int[] places(Solution solution) {
    return IntStream.range(0, OPTIONS.size())
        .map(
            option ->
                VALUES
                    .get(option)
                    .indexOf(solution.get(OPTIONS.get(option)).toString().replace(',', '.')))
        .toArray();
  }

  Problem asWorkbook() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (org.dhatim.fastexcel.Workbook book =
        new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
      sheets.forEach(
          (name, rows) -> {
            Worksheet sheet = book.newWorksheet(name);
            for (int row = 0; row < rows.size(); row++) {
              for (int column = 0; column < rows.get(row).size(); column++) {
                String cell = rows.get(row).get(column);
                if (cell.matches("-?[\\d.]+")) {
                  sheet.value(row, column, Double.valueOf(cell));
                } else {
                  sheet.value(row, column, cell);
                }
              }
            }
          });
    }
    return Hyperjoin.read(
        new ByteArrayInputStream(out.toByteArray()), "random.xlsx", Options.defaults());
  }

  /** Saved in a random encoding and separator, with decimal commas beside semicolons. */
  Problem asFolder(Path folder) throws IOException {
    for (Map.Entry<String, List<List<String>>> sheet : sheets.entrySet()) {
      String separator = List.of(",", ";", "\t").get(random.nextInt(3));
      Files.writeString(
          folder.resolve(sheet.getKey() + ".csv"),
          sheet.getValue().stream()
              .map(
                  row ->
                      row.stream()
                          .map(
                              cell ->
                                  separator.equals(";") && cell.matches("-?[\\d.]+")
                                      ? cell.replace('.', ',')
                                      : cell)
                          .map(
                              cell ->
                                  cell.contains(separator) || cell.contains("\"")
                                      ? '"' + cell.replace("\"", "\"\"") + '"'
                                      : cell)
                          .collect(Collectors.joining(separator, "", "\r\n")))
              .collect(Collectors.joining()),
          List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16, Charset.forName("windows-1252"))
              .get(random.nextInt(3)));
    }
    return Hyperjoin.read(folder);
  }
}
