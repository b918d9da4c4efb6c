package org.hyperjoin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.error.Finding;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;

class ProductsTest {
  private static final Options OPTIONS = Options.defaults();

  private static Problem compiled(Problem problem) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Hyperjoin.write(problem, ProblemFormat.COMPILED, Options.defaults(), out);
    return Hyperjoin.read(new ByteArrayInputStream(out.toByteArray()), "compiled", OPTIONS);
  }

  @Property(tries = 150, seed = "1")
  void foldersWorkbooksAndCompiledFilesHaveTheProductsAndPricesOfBruteForce(@ForAll long seed)
      throws IOException {
    RandomProduct product = new RandomProduct(seed);
    Path folder = Files.createTempDirectory("product");
    List<Problem> forms =
        List.of(product.asWorkbook(), product.asFolder(folder), compiled(product.asWorkbook()));
    for (String sheet : product.sheets.keySet()) {
      Files.delete(folder.resolve(sheet + ".csv"));
    }
    Files.delete(folder);
    List<int[]> chosen =
        product.products().stream()
            .filter(each -> each[0] != 0 && (each[2] == 0 || each[2] == 2))
            .toList();
    for (Problem problem : forms) {
      PriceList prices = PriceList.of(problem);
      List<Solution> all = Hyperjoin.compile(problem).stream().toList();
      assertEquals(
          product.products().stream().map(Arrays::toString).sorted().toList(),
          all.stream().map(RandomProduct::places).map(Arrays::toString).sorted().toList());
      for (Solution each : all) {
        assertEquals(
            0,
            product
                .price(RandomProduct.places(each))
                .compareTo(
                    prices.itemsOf(each).stream()
                        .map(PriceItem::price)
                        .reduce(BigDecimal.ZERO, BigDecimal::add)));
      }
      Problem narrowed = problem.exclude("COLOUR", "Red").assume("size", List.of("40.0", 20));
      assertEquals(chosen.size(), Hyperjoin.count(narrowed, OPTIONS).intValueExact());
      assertEquals(chosen.isEmpty(), Hyperjoin.explain(narrowed, OPTIONS).isPresent());
      assertEquals(
          chosen.stream().map(each -> each[3]).distinct().count(),
          Hyperjoin.liveValues(narrowed, OPTIONS).get("inch").size());
      assertEquals(
          chosen.stream().map(product::price).min(Comparator.naturalOrder()),
          Problems.minimize(narrowed, prices, OPTIONS).map(best -> best.cost().setScale(2)));
    }
  }

  private static List<String> places(List<Finding> findings, Finding.Kind... kinds) {
    return findings.stream()
        .filter(
            finding ->
                List.of(kinds).contains(finding.kind()) && !finding.place().startsWith("Seat"))
        .map(Finding::place)
        .sorted()
        .toList();
  }

  @Property(tries = 200, seed = "2")
  void lintFindsWhatBruteForceDoes(@ForAll long seed) throws IOException {
    RandomProduct product = new RandomProduct(seed);
    List<int[]> all = product.products();
    List<Finding> findings = Hyperjoin.lint(Problems.routed(product.asWorkbook(), seed), OPTIONS);
    if (all.isEmpty()) {
      assertEquals(
          List.of(Finding.Kind.UNSATISFIABLE), findings.stream().map(Finding::kind).toList());
      return;
    }
    assertEquals(
        product.bans.keySet().stream()
            .filter(place -> product.productsWithout(place).size() == all.size())
            .sorted()
            .toList(),
        places(findings, Finding.Kind.IMPLIED_ROW, Finding.Kind.IMPLIED_RULE));
    assertEquals(
        product.allowances.entrySet().stream()
            .filter(row -> all.stream().noneMatch(row.getValue()))
            .map(Map.Entry::getKey)
            .sorted()
            .toList(),
        places(findings, Finding.Kind.UNUSED_ROW));
    long[] live =
        IntStream.range(0, 4)
            .mapToLong(option -> all.stream().map(each -> each[option]).distinct().count())
            .toArray();
    assertEquals(12 - Arrays.stream(live).sum(), places(findings, Finding.Kind.DEAD_VALUE).size());
    assertEquals(
        Arrays.stream(live).filter(values -> values == 1).count(),
        places(findings, Finding.Kind.FORCED_OPTION).size());
    assertEquals(
        all.stream().anyMatch(each -> Arrays.equals(each, product.defaults)),
        places(findings, Finding.Kind.CLASHING_DEFAULTS).isEmpty());
  }

  private static Problem lamp() {
    return Problem.builder()
        .option(
            "bulb",
            "Light",
            OptionValue.of("LED")
                .label("Warm LED")
                .asDefault()
                .price(BigDecimal.TEN)
                .attribute("watts", BigDecimal.ONE),
            OptionValue.of("halogen").attribute("watts", BigDecimal.TEN),
            OptionValue.of("a|b"))
        .option("arms", OptionValue.of(3), OptionValue.of("1..2"))
        .variable("shade", "paper", "glass")
        .variable("plug", "EU", "UK")
        .forbid(
            "fire",
            List.of("bulb", "shade"),
            List.of(List.of("a|b", "*"), List.of("halogen", "paper")))
        .rule("arms * bulb.watts <= 20", "Too hot")
        .build();
  }

  @Test
  void aProductFromCodeKeepsWhatPeopleSeeWhenItIsCompiled() throws IOException {
    Problem lamp = compiled(lamp());
    assertEquals(16, Hyperjoin.count(lamp, OPTIONS).intValueExact());
    assertEquals(
        List.of(
            Optional.of("Light"), Optional.of("LED"), Map.of("LED", "Warm LED"), List.of(3, 1, 2)),
        List.of(
            Display.of(lamp).group("bulb"),
            Display.of(lamp).defaultValue("bulb"),
            Display.of(lamp).labels("bulb"),
            lamp.values("arms")));
    assertEquals(
        Optional.of(new Explanation(List.of("bulb!=LED", "arms=3"), List.of("fire", "Too hot"))),
        Hyperjoin.explain(lamp.assume("bulb", "not LED").assume("arms", ">2"), OPTIONS));
  }

  @Test
  void aValueThatIsSpelledLikeAListWins() {
    assertEquals(
        List.of("bulb=a|b"),
        Hyperjoin.explain(lamp().assume("bulb", "a|b"), OPTIONS).orElseThrow().choices());
  }

  @Test
  void lintGivesADeadValueItsReason() {
    assertEquals(
        List.of(
            "bulb = a|b is in no product, because of: fire",
            "plug is tied to nothing: no rule or table names it",
            "bulb = halogen|a|b has no price, but other values do; write 0 if it is free"),
        Hyperjoin.lint(lamp(), OPTIONS).stream().map(Finding::message).toList());
  }

  @Test
  void aPriceListFromCodeAddsEveryEntryThatMatches() {
    Problem lamp = lamp();
    PriceList prices =
        PriceList.builder(lamp)
            .price(Map.of(), BigDecimal.TEN)
            .price("arms", List.of(2, 3), BigDecimal.ONE)
            .price(Map.of("arms", 2, "shade", "glass"), new BigDecimal("-1.5"))
            .build();
    assertEquals(
        List.of(
            new PriceItem("base price", BigDecimal.TEN),
            new PriceItem("arms = 2", BigDecimal.ONE),
            new PriceItem("arms = 2, shade = glass", new BigDecimal("-1.5"))),
        prices.itemsOf(Problems.minimize(lamp, prices, OPTIONS).orElseThrow().solution()));
  }

  @Test
  void aWrittenWorkbookReadsBackWithItsTextUnchanged() throws IOException {
    String[] texts = {"=1+1", "007", "*", "a|b", "_x0041_", "bell\7", "'=x", "<&>", "1/2"};
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Hyperjoin.enumerate(
        Problem.builder().variable("text", texts).variable("n", 1, 2).build(),
        OPTIONS,
        RowFormat.XLSX,
        99,
        out);
    Problem read = Hyperjoin.read(new ByteArrayInputStream(out.toByteArray()), "out.xlsx", OPTIONS);
    assertEquals(Set.of(texts), Set.copyOf(read.values("text")));
    assertEquals(18, Hyperjoin.count(read, OPTIONS).intValueExact());
  }

  @Test
  void theStoredSampleKeepsItsLabelsPricesAndMessages() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/version-3-desk.hjc")) {
      Problem desk = Hyperjoin.read(in, "sample", OPTIONS);
      assertEquals(
          List.of("Solid oak", "Finish", 1400),
          List.of(
              Display.of(desk).labels("top").get("oak"),
              Display.of(desk).group("frame").orElseThrow(),
              Display.of(desk).defaultValue("width").orElseThrow()));
      assertEquals(
          new BigDecimal("928.5"),
          Problems.minimize(
                  desk.assume("model", "studio").assume("top", "oak"), PriceList.of(desk), OPTIONS)
              .orElseThrow()
              .cost());
      assertEquals(
          List.of("A wide desk needs fixed legs or two motors"),
          Hyperjoin.explain(desk.assume("width", 2000).assume("drive", "crank"), OPTIONS)
              .orElseThrow()
              .constraints());
      assertEquals(
          List.of("Extras forbidden, row 3"),
          Hyperjoin.explain(desk.assume("drawer", "yes").assume("drive", "crank"), OPTIONS)
              .orElseThrow()
              .constraints());
    }
  }

  @Test
  void lintKnowsTiersGridsAndParts() {
    Problem problem =
        Problem.builder()
            .option("width", OptionValue.of("1..4"))
            .option("height", OptionValue.of("1..4"))
            .rule("width + height <= 6")
            .tiers(
                "rail",
                PriceRow.price("Short", BigDecimal.ONE).when("width <= 3"),
                PriceRow.price("Hidden", BigDecimal.ONE).when("width * height = 2"),
                PriceRow.price("Long", BigDecimal.TEN))
            .grid(
                "base",
                "width",
                "height",
                List.of(
                    List.of(2, 3, 4),
                    List.of(2, 5, 5, 5),
                    List.of(3, 5, "", 5),
                    List.of(4, 5, "", "")))
            .part("S-1", "Strut", "1", "width * height > 12")
            .part("S-2", "Screw", "width - 1", "")
            .build();
    assertEquals(
        List.of("MISSING_SIZE base, row 3", "UNREACHED_TIER rail, row 2", "UNUSED_PART part S-1"),
        Hyperjoin.lint(problem, Options.defaults()).stream()
            .map(finding -> finding.kind() + " " + finding.place())
            .toList());
  }
}
