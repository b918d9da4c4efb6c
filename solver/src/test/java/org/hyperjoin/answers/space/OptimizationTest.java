package org.hyperjoin.answers.space;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Optimum;
import org.hyperjoin.PriceList;
import org.hyperjoin.Problem;
import org.hyperjoin.Problems;
import org.hyperjoin.answers.price.Aim;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Objective;
import org.hyperjoin.optimiser.RandomOptimization;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimizationTest {

  private static int compare(List<BigDecimal> left, List<BigDecimal> right) {
    return Arrays.compare(left.toArray(BigDecimal[]::new), right.toArray(BigDecimal[]::new));
  }

  @Property(tries = 500, seed = "1")
  void theBestSolutionsHaveTheCostsThatBruteForceRanksFirst(@ForAll long seed) {
    Random random = Draws.of(seed);
    Problem given = Problems.parse(RandomOptimization.instance(random));
    Model model = Problems.model(given);
    Aim aim =
        model.objective() instanceof Objective.Formula formula
            ? new Aim(List.of(), formula.levels(), formula.maximize())
            : new Aim(
                List.of(RandomOptimization.target(model).prices()),
                List.of(),
                RandomOptimization.target(model).maximize());
    boolean maximize = aim.maximize();
    boolean chooses = random.nextBoolean();
    Set<List<Integer>> all =
        RandomModels.bruteForce(model).stream()
            .filter(values -> !chooses || values.get(2) == 1)
            .collect(Collectors.toSet());
    int wanted = random.nextBoolean() ? 1 : 1 + random.nextInt(9);
    List<List<BigDecimal>> expected =
        all.stream()
            .map(values -> aim.valuesIn(RandomModels.array(values)))
            .sorted((a, b) -> maximize ? compare(b, a) : compare(a, b))
            .limit(wanted)
            .toList();
    for (Engine engine : List.of(Engine.AUTO, Engine.CJAS, Engine.MAC)) {
      // CJAS takes only tables, and refuses a formula that a tiny policy leaves as it is.
      Problem problem = engine == Engine.CJAS ? given : Problems.routed(given, seed);
      PriceList prices = PriceList.of(problem);
      List<Optimum> best =
          Hyperjoin.optimize(
              chooses ? problem.assume("x[2]", 1) : problem,
              prices,
              maximize,
              wanted,
              Options.defaults().withEngine(engine),
              incumbent ->
                  assertTrue(
                      incumbent.bound().compareTo(expected.get(0).get(0)) * (maximize ? -1 : 1)
                          <= 0,
                      "no solution beats a bound"));
      assertEquals(
          expected,
          best.stream().map(optimum -> prices.costsOf(optimum.solution())).toList(),
          engine.name());
      assertEquals(
          best.size(),
          best.stream()
              .map(optimum -> Problems.values(optimum.solution()))
              .filter(all::contains)
              .distinct()
              .count());
    }
  }

  /**
   * Small domains of huge values, whose levels no long can weigh and whose terms no domain can
   * hold.
   */
  @Property(tries = 40, seed = "1")
  void wideValuesAndManyLevelsAreRankedAsByBruteForce(@ForAll long seed) {
    Random random = Draws.of(seed);
    List<String> objectives =
        List.of(
            " type='lex'>V V V V V V",
            " type='maximum'>V V neg(V)",
            ">if(lt(V,V),dist(V,V),div(V,-7))",
            " type='lex'>max(V,V) V min(V,V) V");
    Problem problem =
        Problems.parse(
            RandomOptimization.instance(
                "<array id='x' size='[5]'>-30000000 2 50000001</array>",
                "<intension>ne(x[0],x[1])</intension><intension>le(x[2],x[3])</intension>",
                "minimize",
                RandomOptimization.filled(
                    objectives.get(random.nextInt(objectives.size())), random)));
    Model model = Problems.model(problem);
    Aim aim = new Aim(List.of(), ((Objective.Formula) model.objective()).levels(), false);
    PriceList prices = PriceList.of(problem);
    int wanted = 1 + random.nextInt(6);
    assertEquals(
        RandomModels.bruteForce(model).stream()
            .map(values -> aim.valuesIn(RandomModels.array(values)))
            .sorted(OptimizationTest::compare)
            .limit(wanted)
            .toList(),
        Hyperjoin.optimize(problem, prices, false, wanted, Options.defaults(), incumbent -> {})
            .stream()
            .map(optimum -> prices.costsOf(optimum.solution()))
            .toList());
  }

  @Test
  void aBoundBeyondAnIntForbidsJustTheTotalsThatReachIt() {
    // Of the totals 0, 3e9 - 1, 3e9 and 6e9 - 1, the last one is the bound.
    Problem problem =
        Hyperjoin.read(
            new ByteArrayInputStream(
                "w 2 2 2 5999999999\n2 2\n1 0 0 1\n1 3000000000\n1 1 0 1\n1 2999999999\n"
                    .getBytes(UTF_8)),
            "w.wcsp",
            Options.defaults());
    assertEquals(BigInteger.valueOf(3), Hyperjoin.count(problem, Options.defaults()));
  }

  @Test
  void domainsOfMillionsNeedNoStateForEachValue() {
    Problem problem =
        Problems.parse(
            RandomOptimization.instance(
                "<array id='x' size='[3]'>0..5000000</array>",
                "<noOverlap><origins>x[]</origins><lengths>1000000 700000"
                    + " 300001</lengths></noOverlap>",
                "minimize",
                " type='maximum'>add(x[0],1000000) add(x[1],700000) add(x[2],300001)"));
    assertEquals(
        BigDecimal.valueOf(2_000_001),
        Problems.minimize(problem, PriceList.of(problem), Options.defaults()).orElseThrow().cost());
  }

  @Test
  void theShortestGolombRulerOfSevenMarksIs25Long() {
    StringBuilder distances = new StringBuilder();
    for (int i = 0; i < 7; i++) {
      for (int j = 0; j < i; j++) {
        distances.append(" sub(x[" + i + "],x[" + j + "])");
      }
    }
    Problem problem =
        Problems.parse(
            RandomOptimization.instance(
                "<array id='x' size='[7]'>0..49</array>",
                "<ordered><list>x[]</list><operator>lt</operator></ordered><allDifferent>"
                    + distances
                    + "</allDifferent>",
                "minimize",
                ">x[6]"));
    assertEquals(
        BigDecimal.valueOf(25),
        Problems.minimize(problem, PriceList.of(problem), Options.defaults()).orElseThrow().cost());
  }

  @Test
  void theStoredSampleKeepsItsGlobalConstraintsAndItsObjective() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/version-2-schedule.hjc")) {
      Problem problem = Hyperjoin.read(in, "sample", Options.defaults());
      for (Engine engine : List.of(Engine.AUTO, Engine.MAC)) {
        assertEquals(
            9 * 5, Hyperjoin.count(problem, Options.defaults().withEngine(engine)).intValueExact());
      }
      PriceList prices = PriceList.of(problem);
      assertTrue(prices.asksForMaximum());
      assertEquals(
          "[3, 2]",
          prices
              .costsOf(
                  Problems.maximize(problem, prices, Options.defaults()).orElseThrow().solution())
              .toString());
    }
  }

  @Property(tries = 40, seed = "2")
  void shortTablesAndDifferencesOverLargeDomainsKeepTheirSolutions(@ForAll long seed) {
    Random random = Draws.of(seed);
    String kind = random.nextBoolean() ? "supports" : "conflicts";
    String rows =
        Stream.generate(
                () ->
                    RandomOptimization.filled(
                        List.of("(K,K)", "(*,K)", "({K,7,8},K)", "(599,*)").get(random.nextInt(4)),
                        random))
            .limit(random.nextInt(6))
            .collect(Collectors.joining());
    Model model =
        RandomModels.model(
            "<instance format='XCSP3'><variables><var id='a'>0..599</var><var"
                + " id='b'>0..199</var></variables><constraints><extension><list>a b</list><"
                + kind
                + ">"
                + rows
                + "</"
                + kind
                + "></extension><intension>ne(a,b)</intension><intension>le(add(a,b),9)</intension></constraints></instance>");
    Problems.assertDescentsFind(RandomModels.bruteForce(model), model);
  }

  @ParameterizedTest
  @CsvSource({"false, 1, 100000000000000000000.01", "true, 0, 200000000000000000000.03"})
  void pricesBeyondALongAreComparedExactly(boolean maximize, int a, BigDecimal total) {
    Problem problem = Problem.builder().variable("a", 0, 1).variable("b", 0, 1).build();
    PriceList prices =
        PriceList.builder(problem)
            .price("a", 0, new BigDecimal("100000000000000000000.02"))
            .price("a", 1, new BigDecimal("100000000000000000000.01"))
            .price("b", 1, new BigDecimal("100000000000000000000.01"))
            .build();
    Optimum best =
        Hyperjoin.optimize(problem, prices, maximize, 1, Options.defaults(), found -> {}).get(0);
    assertEquals(total, best.cost());
    assertEquals(a, Problems.values(best.solution()).get(0));
  }
}
