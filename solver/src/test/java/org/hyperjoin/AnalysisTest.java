package org.hyperjoin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.error.Finding;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Variable;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;

class AnalysisTest {
  private static final Options OPTIONS = Options.defaults();

  private static Problem parse(String text) {
    return Hyperjoin.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "model", OPTIONS);
  }

  /**
   * Compares with the solutions that have each feature or value, which are given by their numbers.
   */
  private static void assertAgrees(
      Map<String, Set<Integer>> holders, int count, Analysis analysis) {
    IntFunction<Set<String>> heldBy =
        size ->
            holders.keySet().stream()
                .filter(name -> holders.get(name).size() == size)
                .collect(Collectors.toSet());
    assertEquals(Optional.of(BigInteger.valueOf(count)), analysis.count());
    assertEquals(count == 0, analysis.clash().isPresent());
    assertEquals(count == 0 ? Set.of() : heldBy.apply(count), Set.copyOf(analysis.core()));
    assertEquals(heldBy.apply(0), Set.copyOf(analysis.dead()));
    assertEquals(
        holders.keySet().stream()
            .filter(name -> !holders.get(name).isEmpty() && holders.get(name).size() < count)
            .collect(Collectors.groupingBy(holders::get, Collectors.toSet()))
            .values()
            .stream()
            .filter(set -> set.size() > 1)
            .collect(Collectors.toSet()),
        analysis.atomicSets().stream().map(Set::copyOf).collect(Collectors.toSet()));
    if (count > 0) {
      holders.forEach(
          (name, having) ->
              assertEquals(
                  BigDecimal.valueOf(having.size())
                      .divide(BigDecimal.valueOf(count), new MathContext(6, RoundingMode.DOWN))
                      .stripTrailingZeros(),
                  analysis.commonality().get(name)));
    }
  }

  @Property(tries = 600, seed = "1")
  void aFeatureModelHasTheFindingsOfBruteForce(@ForAll long seed) {
    RandomFeatures model = new RandomFeatures(seed);
    List<Integer> products = model.products();
    Map<String, Set<Integer>> holders = new HashMap<>();
    IntStream.range(0, model.size)
        .forEach(
            feature ->
                holders.put(
                    RandomFeatures.name(feature),
                    products.stream()
                        .filter(product -> RandomFeatures.has(product, feature))
                        .collect(Collectors.toSet())));
    Set<String> falseOptional =
        IntStream.range(0, model.size)
            .filter(feature -> !model.isMandatory(feature))
            .filter(
                feature ->
                    holders.get("F" + feature).equals(holders.get("F" + model.parents[feature])))
            .mapToObj(RandomFeatures::name)
            .filter(name -> !holders.get(name).isEmpty())
            .collect(Collectors.toSet());
    Random random = Draws.of(~seed);
    Problem problem =
        Problems.routed(parse(random.nextBoolean() ? model.uvl() : model.sxfm()), seed);
    problem = random.nextInt(4) == 0 ? Hyperjoin.compile(problem).problem() : problem;
    Analysis analysis = Analysis.of(problem, OPTIONS);
    assertAgrees(holders, products.size(), analysis);
    assertEquals(falseOptional, Set.copyOf(analysis.falseOptional()));
    assertEquals(
        falseOptional,
        Hyperjoin.lint(problem, OPTIONS).stream()
            .filter(finding -> finding.kind() == Finding.Kind.FALSE_OPTIONAL)
            .map(finding -> finding.place().substring("variable ".length()))
            .collect(Collectors.toSet()));
  }

  @Property(tries = 300, seed = "2")
  void inAnyOtherModelEachValueTakesThePartOfAFeature(@ForAll long seed) {
    Model model =
        List.of(
                RandomModels.awkward(seed),
                RandomModels.circuit(seed),
                RandomModels.uniform(seed, 6, 3, 9, 2, 0.4))
            .get(Math.floorMod(seed, 3));
    List<List<Integer>> all = List.copyOf(RandomModels.bruteForce(model));
    Map<String, Set<Integer>> holders = new HashMap<>();
    for (int number = 0; number < model.variables().size(); number++) {
      int place = number;
      Variable variable = model.variables().get(number);
      for (int value : variable.isFlag() ? new int[] {1} : variable.values()) {
        holders.put(
            variable.name() + (variable.isFlag() ? "" : "=" + model.text(number, value)),
            IntStream.range(0, all.size())
                .filter(i -> all.get(i).get(place) == value)
                .boxed()
                .collect(Collectors.toSet()));
      }
    }
    assertAgrees(
        holders, all.size(), Analysis.of(Problems.routed(Problems.problem(model), seed), OPTIONS));
  }

  /** No random solution splits sixty alternatives, so each is told from the rest on its own. */
  @Test
  void seldomChosenFeaturesAreToldApart() {
    String members =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    "   A%d\n    %s\n     B%d\n"
                        .formatted(i, i % 20 == 7 ? "mandatory" : "optional", i))
            .collect(Collectors.joining());
    assertEquals(
        List.of(List.of("A7", "B7"), List.of("A27", "B27"), List.of("A47", "B47")),
        Analysis.of(parse("features\n R\n  alternative\n" + members), OPTIONS).atomicSets());
  }

  @Test
  void thePageGivesEachFindingItsReasonAndKeepsNamesAsText() throws IOException {
    Problem problem =
        parse(
            """
            features
              R
                optional
                  "<b>A</b>"
                  B
                  C
            constraints
              R => B
              "<b>A</b>" => !B
            """);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Analysis.writeHtml(problem, "a & b", OPTIONS, out);
    String page = out.toString(UTF_8);
    assertTrue(page.contains("<h1>a &amp; b</h1>"), page);
    assertTrue(page.contains("<b class=\"dead\">&lt;b&gt;A&lt;/b&gt;</b>"), page);
    assertTrue(page.contains("It is false-optional because of:<code>R =&gt; B</code></p>"), page);
    assertTrue(page.contains("C</b> <small>optional, in 50%</small>"), page);
    assertTrue(
        page.contains("dead</mark> 1</summary><a href=\"#f1\">&lt;b&gt;A&lt;/b&gt;</a>"), page);
    assertTrue(page.contains("id=\"f1\">It is dead"), page);
  }

  private static String page(Problem problem) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Analysis.writeHtml(problem, "m", OPTIONS, out);
    return out.toString(UTF_8);
  }

  @Test
  void thePageNamesTheChoicesThatItIsUnder() throws IOException {
    Problem problem = parse("features\n  R\n    alternative\n      A\n      B\n").assume("A", 1);
    assertTrue(page(problem).contains("under the choices<td>A=1\n"));
    String clash = page(problem.assume("B", 1));
    assertTrue(clash.contains("<td>A=1; B=1; alternative") && !clash.contains(">dead<"), clash);
  }

  @Test
  void manyFindingsLeaveTheirBranchesFolded() throws IOException {
    String branches =
        IntStream.range(0, 30)
            .mapToObj("      P%1$d\n        optional\n          D%1$d\n"::formatted)
            .collect(Collectors.joining());
    String rules =
        IntStream.range(0, 30).mapToObj("  !D%d\n"::formatted).collect(Collectors.joining());
    String page = page(parse("features\n  R\n    optional\n" + branches + "constraints\n" + rules));
    assertEquals(2, page.split("<li><details open>", -1).length, page);
    assertTrue(page.contains(">D29</a>"), page);
  }

  @Property(tries = 150, seed = "3")
  void aConfigurationReadsBackAsTheSameProduct(@ForAll long seed) {
    Problem problem = parse(new RandomFeatures(seed).uvl());
    for (Solution product : Hyperjoin.compile(problem).sample(3, seed).stream().toList()) {
      for (ConfigurationFormat format : ConfigurationFormat.values()) {
        Map<String, String> expected = new HashMap<>();
        product.asMap().forEach((name, value) -> expected.put(name, value.toString()));
        assertEquals(expected, assignment(product.toConfiguration(format), problem));
      }
      // FeatureIDE's own lists name only the concrete features.
      String concrete =
          problem.concrete().stream()
              .filter(name -> product.get(name).equals(1))
              .collect(Collectors.joining("\n"));
      assertEquals(Optional.empty(), Hyperjoin.check(problem, assignment(concrete, problem)));
    }
  }

  private static Map<String, String> assignment(String text, Problem problem) {
    return Hyperjoin.readAssignment(
        new ByteArrayInputStream(text.getBytes(UTF_8)), "one.config", problem);
  }
}
