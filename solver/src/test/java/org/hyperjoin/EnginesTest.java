package org.hyperjoin;

import static org.hyperjoin.engine.RandomModels.tiny;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Table;
import org.hyperjoin.options.Compression;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Heuristic;
import org.hyperjoin.options.Monitor;
import org.hyperjoin.options.Options;
import org.hyperjoin.options.Propagation;
import org.hyperjoin.options.Schedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EnginesTest {
  private static final Options BASE = Options.defaults().withPatternScore(3);

  private static List<Options> settings() {
    List<Options> all = new ArrayList<>(List.of(BASE));
    for (Schedule schedule : Schedule.values()) {
      for (Compression compression : Compression.values()) {
        all.add(
            BASE.withEngine(compression == Compression.NONE ? Engine.JAS : Engine.CJAS)
                .withCompression(compression)
                .withSchedule(schedule));
      }
    }
    for (Propagation propagation : Propagation.values()) {
      all.add(BASE.withEngine(Engine.MAC).withPropagation(propagation));
      all.add(
          BASE.withEngine(Engine.BTD)
              .withPropagation(propagation)
              .withHeuristic(Heuristic.DOM_DDEG));
    }
    all.add(
        BASE.withEngine(Engine.MAC)
            .withPropagation(Propagation.STR_SLICE)
            .withCompression(Compression.FPTCM_PLUS));
    for (Compression compression :
        List.of(Compression.NONE, Compression.FPTCM, Compression.FPTCM_PLUS)) {
      all.add(BASE.withEngine(Engine.GBJ).withCompression(compression));
    }
    return all;
  }

  @Property(tries = 400, seed = "1")
  void everySettingAgreesWithBruteForceOnAwkwardTables(@ForAll long seed) {
    Model model = RandomModels.awkward(seed);
    Set<List<Integer>> expected = RandomModels.bruteForce(model);
    for (Options options : settings()) {
      RandomModels.assertEngineFinds(expected, model, options, Policy.standard());
    }
    RandomModels.assertEngineFinds(expected, model, BASE, tiny(seed));
  }

  @Property(tries = 300, seed = "8")
  void everySettingAgreesWithBruteForceOnCircuits(@ForAll long seed) {
    Model model = RandomModels.circuit(seed);
    Set<List<Integer>> expected = RandomModels.bruteForce(model);
    RandomModels.assertEngineFinds(expected, model, BASE, tiny(seed));
    RandomModels.assertEngineFinds(
        expected, model, settings().get(Math.floorMod(seed, settings().size())), Policy.standard());
  }

  @Property(tries = 60, seed = "2")
  void everySettingAgreesWithBruteForceOnCyclicProblems(@ForAll long seed) {
    Model model =
        seed % 2 == 0
            ? RandomModels.uniform(seed, 9, 3, 13, 2, 0.35)
            : RandomModels.uniform(seed, 8, 3, 7, 4, 0.8);
    Set<List<Integer>> expected = RandomModels.bruteForce(model);
    for (Options options : settings()) {
      RandomModels.assertEngineFinds(expected, model, options, tiny(seed));
    }
  }

  @Property(tries = 400, seed = "3")
  void joinsSearchAndEvictionMixWithoutChangingTheSolutions(@ForAll long seed) {
    Model model =
        switch (Math.floorMod(seed, 3)) {
          case 0 -> RandomModels.uniform(seed, 13, 2, 20 + Math.floorMod(seed, 37), 3, 0.125);
          case 1 -> RandomModels.uniform(seed, 8, 3, 6 + Math.floorMod(seed, 11), 2, 0.35);
          default -> RandomModels.uniform(seed, 8, 3, 4 + Math.floorMod(seed, 8), 3, 0.5);
        };
    RandomModels.assertEngineFinds(RandomModels.bruteForce(model), model, BASE, tiny(seed));
  }

  /**
   * Too large for brute force, so textbook MAC, which the other tests hold to it, is the reference.
   */
  @Property(tries = 40, seed = "4")
  void learningAndRestartsLoseNoSolution(@ForAll long seed) {
    Model model =
        switch (Math.floorMod(seed, 3)) {
          case 0 -> RandomModels.uniform(seed, 90, 2, 385, 3, 0.125);
          case 1 -> RandomModels.uniform(seed, 24, 10, 170, 2, 0.3);
          default -> RandomModels.uniform(seed, 50, 3, 150, 2, 0.34);
        };
    Set<List<Integer>> expected =
        Hyperjoin.compile(Problems.problem(model), BASE.withEngine(Engine.MAC)).stream()
            .map(Problems::values)
            .collect(Collectors.toSet());
    RandomModels.assertEngineFinds(expected, model, BASE, tiny(seed));
  }

  @Property(tries = 15, seed = "7")
  void groupsOfAlternativesKeepTheirSolutions(@ForAll long seed) {
    Model loose = RandomModels.uniform(seed, 15, 2, 3, 3, 0.125);
    List<Constraint> constraints = new ArrayList<>(loose.constraints());
    Random random = Draws.of(seed);
    for (int a = 0; a < 14; a++) {
      for (int b = 0; b < a; b++) {
        if (random.nextInt(70) > 0) {
          constraints.add(
              new Constraint.Extension(
                  "pair",
                  new int[] {a, b},
                  new Table(2, 1, new int[] {1, 1}, new int[0][], false)));
        }
      }
    }
    Model model = loose.withConstraints(constraints);
    RandomModels.assertEngineFinds(RandomModels.bruteForce(model), model, BASE, tiny(seed));
  }

  @Property(tries = 40, seed = "5")
  void allSevenPropagatorsExploreTheSameTree(@ForAll long seed) {
    Problem problem = Problems.problem(RandomModels.uniform(seed, 11, 3, 10, 5, 1.1));
    Set<List<Object>> traces = new HashSet<>();
    for (Propagation propagation : Propagation.values()) {
      List<Object> trace = new ArrayList<>();
      Options options =
          BASE.withEngine(Engine.MAC)
              .withPropagation(propagation)
              .withHeuristic(Heuristic.DOM_DDEG)
              .withMonitor(
                  new Monitor() {
                    @Override
                    public void statistic(String name, Object value) {
                      trace.add(name + value);
                    }
                  });
      trace.add(Hyperjoin.solve(problem, options));
      trace.add(Hyperjoin.count(problem, options));
      assertFalse(trace.contains("search nodes0"));
      traces.add(trace);
    }
    assertEquals(1, traces.size(), traces.toString());
  }

  @Property(tries = 150, seed = "6")
  void aGivenDecompositionChangesNoCount(@ForAll long seed) throws IOException {
    Model model = RandomModels.awkward(seed);
    Problem problem = Problems.problem(model);
    Path file = Files.createTempFile("tree", null);
    OutputFile.write(
        file,
        out ->
            Hypertree.of(problem, BASE)
                .write(seed % 2 == 0 ? Hypertree.Format.PACE : Hypertree.Format.JSON, out));
    int expected = RandomModels.bruteForce(model).size();
    for (Options options : settings()) {
      if (options.engine() != Engine.MAC && options.engine() != Engine.GBJ) {
        assertEquals(
            expected, Hyperjoin.count(problem, options.withDecomposition(file)).intValueExact());
        assertEquals(
            expected > 0,
            Hyperjoin.solve(problem, options.withDecomposition(file))
                .filter(found -> Hyperjoin.check(problem, found.asMap()).isEmpty())
                .isPresent());
      }
    }
    Files.delete(file);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "CJAS"})
  void aClauseOfTenThousandLiteralsIsCountedExactly(Engine engine) {
    Problem clause =
        Problems.parse(
            "p cnf 10000 1\n"
                + IntStream.rangeClosed(1, 10_000)
                    .mapToObj(i -> i + " ")
                    .collect(Collectors.joining())
                + "0\n");
    assertEquals(
        BigInteger.ONE.shiftLeft(10_000).subtract(BigInteger.ONE),
        Hyperjoin.compile(clause, BASE.withEngine(engine)).count());
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "CJAS", "JAS", "BTD"})
  void aChainOfAHundredThousandNodesDoesNotOverflowTheStack(Engine engine) {
    Problem chain =
        Problems.parse(
            "<instance format='XCSP3'><variables><array id='x' size='[100000]'>0"
                + " 1</array></variables><constraints><slide><list"
                + " collect='3'>x[]</list><extension><list>%0 %1"
                + " %2</list><supports>(0,0,0)(0,1,1)(1,0,1)(1,1,0)</supports></extension></slide></constraints></instance>");
    assertEquals(
        4,
        Hyperjoin.compile(chain, BASE.withEngine(engine)).stream()
            .filter(solution -> Hyperjoin.check(chain, solution.asMap()).isEmpty())
            .count());
  }

  @ParameterizedTest
  @EnumSource
  void everyEngineHonoursTheTimeLimit(Engine engine) {
    Problem hard = Problems.problem(RandomModels.uniform(1, 300, 2, 700, 3, 0.125));
    assertThrows(
        LimitException.class,
        () -> Hyperjoin.count(hard, BASE.withEngine(engine).withTimeLimit(Duration.ofMillis(100))));
  }

  @Test
  void aProblemBuiltInCodeReadsPlainly() {
    Problem bike =
        Problem.builder()
            .variable("motor", "none", "hub")
            .variable("gears", 3, 7, 11)
            .allow(
                "drive",
                List.of("motor", "gears"),
                List.of(List.of("none", "*"), List.of("hub", List.of(7, 11))))
            .forbid("stock", List.of("gears"), List.of(List.of(11)))
            .build();
    assertEquals(
        Map.of(
            "motor",
            Map.of("none", BigInteger.TWO, "hub", BigInteger.ONE),
            "gears",
            Map.of(3, BigInteger.ONE, 7, BigInteger.TWO)),
        Hyperjoin.compile(bike).domains());
  }
}
