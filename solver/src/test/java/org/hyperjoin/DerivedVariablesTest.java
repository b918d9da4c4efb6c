package org.hyperjoin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;

/**
 * Asks each question of circuits from which the passes have removed all that they can, and compares
 * with brute force.
 */
class DerivedVariablesTest {
  private static final Options OPTIONS = Options.defaults();

  /** Gates and clauses, from the source or from the compiled file. */
  private record Case(Model model, Solutions all, Set<List<Integer>> expected) {
    static Case of(long seed, Policy policy) throws IOException {
      Model model = RandomModels.circuit(seed);
      Solutions all = Hyperjoin.compile(Problems.under(policy, Problems.problem(model)));
      if (seed % 3 == 0) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        Hyperjoin.write(all.problem(), ProblemFormat.COMPILED, Options.defaults(), file);
        all =
            Hyperjoin.compile(
                Hyperjoin.read(new ByteArrayInputStream(file.toByteArray()), "stored", OPTIONS));
      }
      return new Case(model, all, RandomModels.bruteForce(model));
    }

    static Case of(long seed) throws IOException {
      return of(seed, deriving(seed));
    }

    String name(int variable) {
      return model.variables().get(variable).name();
    }
  }

  private static Policy deriving(long seed) {
    return (seed % 2 == 0 ? Policy.standard() : RandomModels.tiny(seed))
        .with(Tuning.CACHE_BYTES, 1 << 24)
        .with(Tuning.LARGEST_JOIN, Policy.LARGEST_JOIN_EVER)
        .with(Tuning.ROUNDS_BEFORE_DERIVING, 0)
        .with(Tuning.WORTHWHILE_SHRINKING, Double.MAX_VALUE)
        .with(Tuning.REPLANNING_GAIN, Double.MIN_NORMAL);
  }

  private static List<List<Integer>> listed(Stream<Solution> solutions) {
    return solutions.map(Problems::values).toList();
  }

  private static void assertCountsByValue(
      Case asked, Set<List<Integer>> expected, Solutions solutions) {
    Map<String, Map<Object, BigInteger>> domains = solutions.domains();
    for (int i = 0; i < asked.model.variables().size(); i++) {
      int variable = i;
      assertEquals(
          expected.stream()
              .collect(
                  Collectors.toMap(
                      values -> values.get(variable), values -> BigInteger.ONE, BigInteger::add)),
          domains.get(asked.name(i)));
    }
  }

  @Test
  void manyOfTheseProblemsDoLoseVariables() throws IOException {
    int deriving = 0;
    for (long seed = 0; seed < 100; seed++) {
      deriving += Case.of(seed * 7919).all.set.derivations().isEmpty() ? 0 : 1;
    }
    assertTrue(deriving > 30, deriving + " of 100");
  }

  /** A draw is the solution of a uniform rank, so it is uniform if each solution has one rank. */
  @Property(tries = 200, seed = "1")
  void eachSolutionHasExactlyOneRank(@ForAll long seed) throws IOException {
    Case asked = Case.of(seed);
    int count = asked.all.count().intValueExact();
    List<List<Integer>> ranked =
        listed(
            IntStream.rangeClosed(1, count)
                .boxed()
                .flatMap(rank -> asked.all.shard(rank, count).stream()));
    RandomModels.assertEachOnce(asked.expected, ranked);
    assertEquals(ranked, listed(asked.all.stream()));
    assertTrue(asked.expected.containsAll(listed(asked.all.sample(20, seed).stream())));
  }

  @Test
  void drawsFallEvenlyOnTheSolutionsOfAGate() {
    Solutions all =
        Hyperjoin.compile(
            Problems.under(
                deriving(0), Problems.parse("p cnf 4 4\n-3 1 0\n-3 2 0\n3 -1 -2 0\n3 4 0\n")));
    assertFalse(all.set.derivations().isEmpty());
    Map<List<Integer>, Long> draws =
        listed(all.sample(5_000, 1).stream()).stream()
            .collect(Collectors.groupingBy(values -> values, Collectors.counting()));
    assertEquals(5, draws.size());
    // Each count has a mean of 1,000 and a standard deviation of 28.
    draws.values().forEach(times -> assertEquals(1_000, (double) times, 120));
  }

  @Property(tries = 300, seed = "2")
  void valuesAreCountedByTheirFunctionsOrByAWholeCircuit(@ForAll long seed) throws IOException {
    Case asked =
        Case.of(seed, deriving(seed).with(Tuning.DERIVED_COUNTS_WORK, seed % 5 == 0 ? 1 : 1e9));
    assertCountsByValue(asked, asked.expected, asked.all);
  }

  @Property(tries = 200, seed = "3")
  void anyVariableCanBeChosen(@ForAll long seed) throws IOException {
    Case asked = Case.of(seed);
    int variable = Draws.of(seed).nextInt(4);
    int value = Long.bitCount(seed) % 2;
    Set<List<Integer>> expected =
        asked.expected.stream()
            .filter(values -> values.get(variable) == value)
            .collect(Collectors.toSet());
    Solutions chosen = asked.all.assume(asked.name(variable), value);
    RandomModels.assertEachOnce(expected, listed(chosen.stream()));
    assertCountsByValue(asked, expected, chosen);
    Problem problem = asked.all.problem().assume(asked.name(variable), value);
    assertEquals(expected.size(), Hyperjoin.count(problem, OPTIONS).intValueExact());
    assertEquals(
        expected.stream().map(values -> values.get(3)).collect(Collectors.toSet()),
        Set.copyOf(Hyperjoin.liveValues(problem, OPTIONS).get(asked.name(3))));
  }

  @Property(tries = 200, seed = "4")
  void anyVariablesCanBeShownAndWeighed(@ForAll long seed) throws IOException {
    Case asked = Case.of(seed);
    int[] shown = Draws.of(seed).ints(9, 0, asked.model.variables().size()).distinct().toArray();
    List<String> names = Arrays.stream(shown).mapToObj(asked::name).toList();
    Set<List<Integer>> expected =
        asked.expected.stream()
            .map(values -> Arrays.stream(shown).mapToObj(values::get).toList())
            .collect(Collectors.toSet());
    int weight = expected.stream().mapToInt(values -> values.get(0) == 1 ? 3 : 1).sum();
    for (Problem problem :
        List.of(
            asked.all.problem(), Problems.under(deriving(seed), Problems.problem(asked.model)))) {
      Problem weighted = problem.weigh(names.get(0), Map.of(1, Fraction.parse("3")));
      Solutions combinations = Hyperjoin.compile(weighted.project(names), OPTIONS);
      RandomModels.assertEachOnce(expected, listed(combinations.stream()));
      assertEquals(
          Fraction.parse(Integer.toString(weight)),
          Hyperjoin.weightedCount(combinations.problem(), OPTIONS));
      assertEquals(
          Fraction.parse(
              Integer.toString(
                  asked.expected.stream()
                      .mapToInt(values -> values.get(shown[0]) == 1 ? 3 : 1)
                      .sum())),
          Hyperjoin.weightedCount(Hyperjoin.compile(weighted).problem(), OPTIONS));
    }
  }

  @Property(tries = 60, seed = "5")
  void ctuplesAreThoseOfTheWholeProblem(@ForAll long seed) throws IOException {
    Case asked = Case.of(seed);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Hyperjoin.enumerate(
        asked.all.problem(), Options.defaults(), RowFormat.CTUPLES, Long.MAX_VALUE, out);
    List<List<Integer>> expanded = new ArrayList<>();
    out.toString(UTF_8)
        .lines()
        .skip(1)
        .forEach(
            line -> {
              String[] cells = line.split(",", -1);
              RandomModels.assignments(asked.model).stream()
                  .filter(
                      values ->
                          IntStream.range(0, cells.length)
                              .allMatch(i -> holds(cells[i], values.get(i))))
                  .forEach(expanded::add);
            });
    RandomModels.assertEachOnce(asked.expected, expanded);
  }

  private static boolean holds(String cell, int value) {
    return cell.equals("*")
        || Stream.of(cell.split("\\|"))
            .map(part -> part.split("\\.\\."))
            .anyMatch(
                ends ->
                    Integer.parseInt(ends[0]) <= value
                        && value <= Integer.parseInt(ends[ends.length - 1]));
  }

  @Property(tries = 200, seed = "6")
  void aConfiguratorCountsUnderChoicesOnAnyVariables(@ForAll long seed) throws IOException {
    Case asked = Case.of(seed, deriving(seed).with(Tuning.DERIVED_CLICK_WORK, 1e9));
    Map<Integer, Integer> wanted =
        Draws.of(seed)
            .ints(3, 0, 4)
            .distinct()
            .boxed()
            .collect(
                Collectors.toMap(variable -> variable, variable -> (int) (seed >>> variable & 1)));
    long expected =
        asked.expected.stream()
            .filter(
                values ->
                    wanted.keySet().stream()
                        .allMatch(variable -> values.get(variable).equals(wanted.get(variable))))
            .count();
    Map<String, Integer> choices =
        wanted.keySet().stream().collect(Collectors.toMap(asked::name, wanted::get));
    assertEquals(
        expected,
        Configurator.of(asked.all.problem(), OPTIONS)
            .click(choices)
            .map(found -> found.count().orElseThrow().longValueExact())
            .orElse(0L));
  }
}
