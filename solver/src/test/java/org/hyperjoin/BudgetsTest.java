package org.hyperjoin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.check.Checker;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;

/** Asks every question of random products with limits on sums, and compares with brute force. */
class BudgetsTest {
  private static final Options OPTIONS = Options.defaults();
  private static final int SIZE = 6;

  /** S stands for a comparison of a sum, and C for a test of one option. */
  private static final List<String> SHAPES =
      List.of(
          "S",
          "S",
          "S",
          "if C then S",
          "if C and C then S else S",
          "S or S",
          "not (S)",
          "if S then C else C",
          "S and S or C");

  private static final List<String> RELATIONS =
      List.of("<=", "<=", "<=", ">=", "<", ">", "=", "!=");

  /** A product, all its solutions, and choices that are made in it. */
  private record Case(Problem problem, Set<List<Integer>> all, Map<String, Object> choices) {
    static Case of(long seed) {
      Random random = Draws.of(seed);
      Problem problem = carrying(product(random).build(), seed);
      Map<String, Object> choices = new TreeMap<>();
      random
          .ints(random.nextInt(3), 0, SIZE)
          .forEach(option -> choices.put("o" + option, random.nextInt(2)));
      return new Case(problem, RandomModels.bruteForce(Problems.model(problem)), choices);
    }

    /** Those that agree with the choices of all options but one. */
    List<List<Integer>> agreeing(String lifted) {
      return all.stream()
          .filter(
              values ->
                  choices.keySet().stream()
                      .allMatch(
                          name ->
                              name.equals(lifted)
                                  || values.get(name.charAt(1) - '0').equals(choices.get(name))))
          .toList();
    }

    BigDecimal price(List<Integer> values) {
      Costs costs = ((Objective.PriceTags) Problems.model(problem).objective()).costs();
      return new Checker(RandomModels.array(values)).cost(costs).setScale(0);
    }
  }

  /** Every sum becomes a budget, whatever route the rest takes. */
  private static Problem carrying(Problem problem, long seed) {
    Policy policy = seed % 2 == 0 ? Policy.standard() : RandomModels.tiny(seed);
    for (Tuning ample :
        List.of(
            Tuning.LARGEST_JOIN,
            Tuning.CACHE_BYTES,
            Tuning.BUDGET_WORK,
            Tuning.MOST_BUDGET_VALUES,
            Tuning.FIRST_ROUND,
            Tuning.FORMULA_WORK)) {
      policy = policy.with(ample, Policy.standard().real(ample));
    }
    return Problems.under(
        policy
            .with(Tuning.FEWEST_IN_A_BUDGET, 2)
            .with(Tuning.LEAST_BUDGET_ROOM, 0)
            .with(Tuning.MOST_BUDGETS, 9),
        problem);
  }

  private static ProblemBuilder product(Random random) {
    ProblemBuilder builder = Problem.builder();
    for (int option = 0; option < SIZE; option++) {
      // Now and then the last option is a length, whose ranges are cut into blocks.
      OptionValue[] values =
          new OptionValue
              [option == SIZE - 1 && random.nextInt(6) == 0 ? 45 : 2 + random.nextInt(2)];
      Arrays.setAll(
          values,
          value ->
              OptionValue.of("" + value)
                  .price(BigDecimal.valueOf(random.nextInt(-5, 40)))
                  .attribute("kg", BigDecimal.valueOf(random.nextInt(-4, 16) * 5, 1))
                  .attribute("amps", BigDecimal.valueOf(random.nextInt(3) * random.nextInt(5))));
      values[1] = random.nextBoolean() ? values[1].asDefault() : values[1];
      builder.option("o" + option, values);
    }
    for (int rules = random.nextInt(4); rules > 0; rules--) {
      builder.rule(filled("C or C", random));
    }
    for (int rules = 1 + random.nextInt(2); rules > 0; rules--) {
      builder.rule(filled(SHAPES.get(random.nextInt(SHAPES.size())), random));
    }
    return builder;
  }

  private static String filled(String shape, Random random) {
    return Pattern.compile("[SC]")
        .matcher(shape)
        .replaceAll(
            hole ->
                hole.group().equals("C")
                    ? "o" + random.nextInt(SIZE) + " != " + random.nextInt(2)
                    : List.of("total(kg)", "2 * total(amps)", "total(kg) + o0 * o1.amps - 3 * o2")
                            .get(random.nextInt(3))
                        + " "
                        + RELATIONS.get(random.nextInt(RELATIONS.size()))
                        + " "
                        + random.nextInt(8, 26)
                        + (random.nextInt(4) == 0 ? " + o3.kg" : ""));
  }

  private static List<List<Integer>> rows(Stream<Solution> solutions) {
    return solutions.map(Problems::values).toList();
  }

  private static Problem stored(Solutions all) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Hyperjoin.write(all.problem(), ProblemFormat.COMPILED, Options.defaults(), out);
    return Hyperjoin.read(new ByteArrayInputStream(out.toByteArray()), "stored", OPTIONS);
  }

  @Test
  void mostOfTheRandomProductsKeepABudget() {
    long kept =
        LongStream.range(0, 50)
            .filter(seed -> !Hyperjoin.compile(Case.of(seed).problem()).set.budgets().isEmpty())
            .count();
    assertTrue(kept > 40, kept + " of 50");
  }

  @Property(tries = 200, seed = "1")
  void countsListingsShardsAndValuesAreThoseOfBruteForce(@ForAll long seed) throws IOException {
    Case known = Case.of(seed);
    List<List<Integer>> expected = known.agreeing("");
    Problem narrowed = known.problem().assume(known.choices());
    assertEquals(expected.size(), Hyperjoin.count(narrowed, OPTIONS).intValueExact());
    assertEquals(
        !expected.isEmpty(),
        Hyperjoin.solve(narrowed, OPTIONS)
            .map(Problems::values)
            .filter(expected::contains)
            .isPresent());
    Solutions all =
        seed % 3 == 0
            ? Hyperjoin.compile(narrowed)
            : Hyperjoin.compile(stored(Hyperjoin.compile(known.problem()))).assume(known.choices());
    List<List<Integer>> listed = rows(all.stream());
    RandomModels.assertEachOnce(Set.copyOf(expected), listed);
    assertEquals(expected.isEmpty(), all.isEmpty());
    int parts = 2 + Math.floorMod(seed, 7);
    assertEquals(
        listed,
        rows(
            IntStream.rangeClosed(1, parts)
                .boxed()
                .flatMap(part -> all.shard(part, parts).stream())));
    assertTrue(expected.containsAll(rows(all.sample(20, seed).stream())));
    Map<String, List<Object>> live = Hyperjoin.liveValues(narrowed, OPTIONS);
    all.domains()
        .forEach(
            (name, counts) -> {
              Map<Object, BigInteger> own = new HashMap<>();
              expected.forEach(
                  values ->
                      own.merge(values.get(name.charAt(1) - '0'), BigInteger.ONE, BigInteger::add));
              assertEquals(own, counts);
              assertEquals(own.keySet(), Set.copyOf(live.get(name)));
            });
    assertEquals(
        expected.stream().map(values -> values.subList(0, 3)).distinct().count(),
        Hyperjoin.count(narrowed.project(List.of("o0", "o1", "o2")), OPTIONS).longValueExact());
  }

  @Property(tries = 200, seed = "2")
  void theBestProductsAreThoseOfBruteForce(@ForAll long seed) throws IOException {
    Case known = Case.of(seed);
    Random random = Draws.of(seed);
    boolean maximize = random.nextBoolean();
    int wanted = 1 + random.nextInt(3) * random.nextInt(9);
    Problem problem =
        random.nextBoolean() ? known.problem() : stored(Hyperjoin.compile(known.problem()));
    List<Optimum> best =
        Hyperjoin.optimize(
            problem.assume(known.choices()),
            PriceList.of(problem),
            maximize,
            wanted,
            OPTIONS,
            found -> {});
    List<List<Integer>> found = rows(best.stream().map(Optimum::solution));
    assertEquals(
        known.agreeing("").stream()
            .map(known::price)
            .sorted(maximize ? Comparator.reverseOrder() : Comparator.naturalOrder())
            .limit(wanted)
            .toList(),
        found.stream().map(known::price).toList());
    assertEquals(
        found.size(), found.stream().distinct().filter(known.agreeing("")::contains).count());
  }

  @Property(tries = 300, seed = "3")
  void aClickGivesEachValueTheLeastPriceOfBruteForce(@ForAll long seed) {
    Case known = Case.of(seed);
    List<List<Integer>> left = known.agreeing("");
    Configurator clicks = Configurator.of(known.problem(), OPTIONS);
    Configuration answer = clicks.click(known.choices()).orElse(null);
    assertEquals(left.isEmpty(), answer == null);
    assertEquals(left.isEmpty(), clicks.explain(known.choices()).isPresent());
    if (answer == null || !clicks.counts()) {
      return;
    }
    answer.count().ifPresent(count -> assertEquals(left.size(), count.intValueExact()));
    assertEquals(left.stream().map(known::price).min(Comparator.naturalOrder()), answer.from());
    assertEquals(left.stream().map(known::price).max(Comparator.naturalOrder()), answer.to());
    answer
        .options()
        .forEach(
            (name, states) ->
                states.forEach(
                    (value, state) ->
                        assertEquals(
                            known.agreeing(name).stream()
                                .filter(values -> values.get(name.charAt(1) - '0').equals(value))
                                .map(known::price)
                                .min(Comparator.naturalOrder()),
                            state.from())));
    List<Selection> defaults = Problems.model(known.problem()).defaults();
    Comparator<List<Integer>> preferred =
        Comparator.<List<Integer>>comparingLong(
                values ->
                    defaults.stream().filter(wish -> values.get(wish.variable()) != 1).count())
            .thenComparing(known::price);
    List<Integer> proposal = Problems.values(answer.proposal());
    assertTrue(left.contains(proposal));
    assertEquals(0, preferred.compare(Collections.min(left, preferred), proposal));
  }

  @Property(tries = 100, seed = "4")
  void aRepairUndoesAsFewChoicesAsBruteForceMust(@ForAll long seed) {
    Case known = Case.of(seed);
    Map<String, Object> choices = Map.of("o1", 0, "o2", 1, "o3", 0, "o4", 1);
    OptionalLong fewest =
        known.all().stream()
            .filter(values -> values.get(0) == 1)
            .mapToLong(
                values ->
                    IntStream.rangeClosed(1, 4)
                        .filter(option -> values.get(option) != (option + 1) % 2)
                        .count())
            .min();
    Repair repair = Configurator.of(known.problem(), OPTIONS).repair(choices, Map.of("o0", 1));
    assertEquals(
        fewest, repair.isPossible() ? OptionalLong.of(repair.undo().size()) : OptionalLong.empty());
  }

  @Property(tries = 60, seed = "5")
  void aDifferenceHasTheCountsOfBruteForceAndTrueExamples(@ForAll long seed) {
    Case old = Case.of(seed);
    Random random = Draws.of(seed);
    Problem changed = carrying(product(random).rule(filled("S", random)).build(), seed);
    Set<List<Integer>> kept = RandomModels.bruteForce(Problems.model(changed));
    Difference difference = Hyperjoin.diff(old.problem(), changed, OPTIONS);
    assertEquals(kept.size(), difference.kept().intValueExact());
    assertEquals(old.all().size() - kept.size(), difference.removed().count().intValueExact());
    assertEquals(kept.size() == old.all().size(), difference.removed().examples().isEmpty());
    rows(difference.removed().examples().stream())
        .forEach(values -> assertTrue(old.all().contains(values) && !kept.contains(values)));
  }

  /** The counts pass 2^64, and are those of the binomial theorem. */
  @Test
  void countsOfManyDigitsAreExact() {
    int size = 150;
    ProblemBuilder builder = Problem.builder();
    List<String> names = IntStream.range(0, size).mapToObj(i -> "x" + i).toList();
    names.forEach(name -> builder.variable(name, 0, 1));
    Solutions all =
        Hyperjoin.compile(
            builder.sum("c", names, Collections.nCopies(size, 7), "=", 7 * 70).build());
    BigInteger ways = BigInteger.ONE;
    for (int i = 1; i <= 70; i++) {
      ways = ways.multiply(BigInteger.valueOf(size + 1 - i)).divide(BigInteger.valueOf(i));
    }
    assertEquals(2, all.set.budgets().size());
    assertEquals(ways, all.count());
    assertEquals(
        ways.multiply(BigInteger.valueOf(70)).divide(BigInteger.valueOf(size)),
        all.domains().get("x77").get(1));
  }
}
