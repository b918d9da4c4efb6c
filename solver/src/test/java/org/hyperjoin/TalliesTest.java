package org.hyperjoin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Choice;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;

/** Projections, weights and live values against brute force, by every route that answers them. */
class TalliesTest {
  private static Model model(long seed) {
    return switch (Math.floorMod(seed, 5)) {
      case 0 -> RandomModels.awkward(seed);
      case 1 -> RandomModels.uniform(seed, 7, 3, 8, 2, 0.3);
      case 2 -> RandomModels.uniform(seed, 12, 2, 25, 3, 0.125);
      default -> RandomModels.circuit(seed);
    };
  }

  private static Problem viaCnf(Problem problem) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Hyperjoin.write(problem, ProblemFormat.CNF, Options.defaults(), out);
    return Problems.parse(out.toString(UTF_8));
  }

  private static Problem viaCompiledFile(Problem problem) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Hyperjoin.write(problem, ProblemFormat.COMPILED, Options.defaults(), out);
    return Hyperjoin.read(new ByteArrayInputStream(out.toByteArray()), "input", Options.defaults());
  }

  @Property(tries = 500, seed = "1")
  void projectedAndWeightedCountsAreThoseOfBruteForce(@ForAll long seed) throws IOException {
    Model model = model(seed);
    Random random = Draws.of(~seed);
    int share = random.nextInt(5);
    int[] shown =
        IntStream.range(0, model.variables().size())
            .filter(variable -> random.nextInt(4) < share)
            .toArray();
    Problem problem =
        Problems.routed(Problems.problem(model), seed)
            .project(
                Arrays.stream(shown)
                    .mapToObj(variable -> model.variables().get(variable).name())
                    .toList());
    Set<List<Integer>> expected =
        RandomModels.bruteForce(model).stream()
            .map(values -> Arrays.stream(shown).mapToObj(values::get).toList())
            .collect(Collectors.toSet());
    Map<Choice, Integer> sixths = new HashMap<>();
    Problem weighted = problem;
    for (int left = random.nextInt(8); left > 0; left--) {
      int variable = random.nextInt(model.variables().size());
      Choice choice =
          new Choice(
              variable,
              model.domains()[variable].value(random.nextInt(model.domains()[variable].size())));
      sixths.put(choice, random.nextInt(-6, 9));
      weighted =
          weighted.weigh(
              model.variables().get(variable).name(),
              Map.of(choice.value(), Fraction.parse(sixths.get(choice) + "/6")));
    }
    Fraction weight =
        new Fraction(
            BigInteger.valueOf(
                expected.stream()
                    .mapToLong(
                        values ->
                            IntStream.range(0, shown.length)
                                .mapToLong(
                                    i ->
                                        sixths.getOrDefault(new Choice(shown[i], values.get(i)), 6))
                                .reduce(1, (a, b) -> a * b))
                    .sum()),
            BigInteger.valueOf(6).pow(shown.length));
    for (Options options :
        List.of(
            Options.defaults(),
            Options.defaults()
                .withEngine(Engine.values()[random.nextInt(Engine.values().length)]))) {
      assertEquals(expected.size(), Hyperjoin.count(problem, options).intValueExact());
      assertEquals(weight, Hyperjoin.weightedCount(weighted, options));
      RandomModels.assertEachOnce(
          expected, Hyperjoin.compile(problem, options).stream().map(Problems::values).toList());
    }
    Problem cramped = Problems.under(RandomModels.tiny(seed), weighted);
    assertEquals(weight, Hyperjoin.weightedCount(cramped, Options.defaults()));
    assertEquals(
        weight, Hyperjoin.weightedCount(Hyperjoin.compile(cramped).problem(), Options.defaults()));
    assertEquals(weight, Hyperjoin.weightedCount(viaCompiledFile(weighted), Options.defaults()));
    assertEquals(weight, Hyperjoin.weightedCount(viaCnf(weighted), Options.defaults()));
  }

  @Property(tries = 300, seed = "2")
  void liveValuesAreThoseOfSomeSolutionClickAfterClick(@ForAll long seed) {
    Model model = model(seed);
    Random random = Draws.of(~seed);
    Set<List<Integer>> all = RandomModels.bruteForce(model);
    Problem whole =
        seed % 7 == 0
            ? Hyperjoin.compile(Problems.routed(Problems.problem(model), seed)).problem()
            : Problems.routed(Problems.problem(model), seed);
    for (int click = 0; click < 6; click++) {
      Problem problem = whole;
      Stream<List<Integer>> left = all.stream();
      for (int variable : random.ints(random.nextInt(4), 0, model.variables().size()).toArray()) {
        int value =
            model.domains()[variable].value(random.nextInt(model.domains()[variable].size()));
        problem = problem.assume(model.variables().get(variable).name(), value);
        left = left.filter(values -> values.get(variable) == value);
      }
      List<List<Integer>> solutions = left.toList();
      assertEquals(
          IntStream.range(0, model.variables().size())
              .mapToObj(
                  variable ->
                      solutions.stream()
                          .map(values -> values.get(variable))
                          .distinct()
                          .sorted()
                          .toList())
              .toList(),
          List.copyOf(Hyperjoin.liveValues(problem, Options.defaults()).values()));
    }
  }

  @Test
  void aPlainCountNeverPassesOverWeights() {
    Problem problem = Problems.parse("p cnf 1 0\nc p weight 1 0.25 0\nc p weight -1 0.5 0\n");
    assertThrows(InputException.class, () -> Hyperjoin.count(problem, Options.defaults()));
    assertEquals(
        List.of("2", "0.75"),
        Stream.of(
                Hyperjoin.count(problem.withoutWeights(), Options.defaults()),
                Hyperjoin.weightedCount(problem, Options.defaults()))
            .map(Object::toString)
            .toList());
  }

  @Test
  void aGateWhoseValuesWeighAlikeIsWeighedThoughThePassesRemoveIt() {
    Problem problem =
        Problems.parse(
            "p cnf 3 3\n"
                + "c p weight 3 0.25 0\n"
                + "c p weight -3 0.25 0\n"
                + "c p weight 1 0.3 0\n"
                + "c p weight -1 0.9 0\n"
                + "-3 1 0\n"
                + "-3 2 0\n"
                + "3 -1 -2 0\n");
    // The gate follows its inputs, so the sum is 0.25 * (0.3 + 0.9) * 2.
    assertEquals(
        Fraction.parse("0.6"),
        Hyperjoin.weightedCount(
            Problems.under(Policy.standard().with(Tuning.CHEAP_WITHOUT_PASSES, 0), problem),
            Options.defaults()));
  }
}
