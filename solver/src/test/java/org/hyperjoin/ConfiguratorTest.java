package org.hyperjoin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfiguratorTest {
  private static final Options OPTIONS = Options.defaults();
  private static final List<String> NAMES = RandomProduct.OPTIONS;

  /** Each pair has three solutions, so the counts pass the greatest long at 40 pairs. */
  @ParameterizedTest
  @ValueSource(ints = {39, 40, 41, 90})
  void aClickCountsExactlyOnBothSidesOfTheGreatestLong(int pairs) {
    ProblemBuilder builder = Problem.builder();
    for (int pair = 0; pair < pairs; pair++) {
      builder.variable("a" + pair, 0, 1).variable("b" + pair, 0, 1);
      builder.forbid("not both", List.of("a" + pair, "b" + pair), List.of(List.of(1, 1)));
    }
    Configurator configurator = Configurator.of(builder.build(), OPTIONS);
    for (int pair = 0; pair < pairs; pair++) {
      assertEquals(
          BigInteger.valueOf(3).pow(pairs - 1).shiftLeft(1),
          configurator.click(Map.of("a" + pair, 0)).orElseThrow().count().orElseThrow());
    }
  }

  /** The places of the chosen values, by option. */
  private static Map<Integer, Set<Integer>> choices(Random random, int most) {
    Map<Integer, Set<Integer>> choices = new TreeMap<>();
    random
        .ints(random.nextInt(most + 1), 0, NAMES.size())
        .forEach(
            option ->
                choices.put(
                    option,
                    random
                        .ints(1 + random.nextInt(4) / 3, 0, RandomProduct.VALUES.get(option).size())
                        .boxed()
                        .collect(Collectors.toSet())));
    return choices;
  }

  private static Map<String, List<String>> named(Map<Integer, Set<Integer>> choices) {
    return choices.keySet().stream()
        .collect(
            Collectors.toMap(
                NAMES::get,
                option ->
                    choices.get(option).stream()
                        .map(RandomProduct.VALUES.get(option)::get)
                        .toList()));
  }

  private static long broken(
      int[] product, Map<Integer, Set<Integer>> choices, Set<Integer> lifted) {
    return choices.keySet().stream()
        .filter(
            option -> !lifted.contains(option) && !choices.get(option).contains(product[option]))
        .count();
  }

  private static List<Configurator> bothKinds(Problem problem) {
    return List.of(
        Configurator.of(problem, OPTIONS), Configurator.searching(problem, null, OPTIONS));
  }

  /** Asks until nothing is pending. Each time prices at least one more value. */
  static Optional<Configuration> completed(Configurator configurator, Map<String, ?> choices) {
    Optional<Configuration> click = configurator.click(choices);
    while (click.filter(Configuration::isPending).isPresent()) {
      click = configurator.complete(choices);
    }
    return click;
  }

  @Property(tries = 200, seed = "1")
  void configureSaysWhatBruteForceDoes(@ForAll long seed) throws IOException {
    RandomProduct product = new RandomProduct(seed);
    Map<Integer, Set<Integer>> choices = choices(Draws.of(~seed), 3);
    List<int[]> left =
        product.products().stream().filter(each -> broken(each, choices, Set.of()) == 0).toList();
    for (Configurator configurator : bothKinds(Problems.routed(product.asWorkbook(), seed))) {
      Optional<Configuration> answer = completed(configurator, named(choices));
      assertEquals(
          List.of(left.isEmpty(), left.isEmpty()),
          List.of(answer.isEmpty(), configurator.explain(named(choices)).isPresent()));
      if (answer.isEmpty()) {
        continue;
      }
      Configuration found = answer.get();
      found.count().ifPresent(count -> assertEquals(BigInteger.valueOf(left.size()), count));
      assertEquals(
          left.stream().map(product::price).min(Comparator.naturalOrder()),
          found.from().map(price -> price.setScale(2)));
      assertEquals(
          left.stream().map(product::price).max(Comparator.naturalOrder()),
          found.to().map(price -> price.setScale(2)));
      Comparator<int[]> better =
          Comparator.<int[]>comparingLong(
                  each ->
                      IntStream.range(0, each.length)
                          .filter(option -> each[option] != product.defaults[option])
                          .count())
              .thenComparing(product::price);
      int[] proposal = RandomProduct.places(found.proposal());
      assertTrue(left.stream().anyMatch(each -> Arrays.equals(each, proposal)));
      assertEquals(0, better.compare(Collections.min(left, better), proposal));
      IntStream.range(0, NAMES.size())
          .forEach(
              option ->
                  assertValues(
                      product,
                      choices,
                      option,
                      List.copyOf(found.options().get(NAMES.get(option)).values())));
    }
  }

  private static void assertValues(
      RandomProduct product,
      Map<Integer, Set<Integer>> choices,
      int option,
      List<Configuration.Value> values) {
    Map<Integer, BigDecimal> from =
        product.products().stream()
            .filter(each -> broken(each, choices, Set.of(option)) == 0)
            .collect(Collectors.toMap(each -> each[option], product::price, BigDecimal::min));
    for (int value = 0; value < RandomProduct.VALUES.get(option).size(); value++) {
      assertEquals(
          choices.getOrDefault(option, Set.of()).contains(value)
              ? "CHOSEN"
              : !from.containsKey(value) ? "BLOCKED" : from.size() == 1 ? "FORCED" : "OPEN",
          values.get(value).state().name());
      assertEquals(
          Optional.ofNullable(from.get(value)),
          values.get(value).from().map(price -> price.setScale(2)));
    }
  }

  @Property(tries = 200, seed = "2")
  void repairUndoesTheFewestChoices(@ForAll long seed) throws IOException {
    RandomProduct product = new RandomProduct(seed);
    Random random = Draws.of(~seed);
    Map<Integer, Set<Integer>> choices = choices(random, 8);
    Map<Integer, Set<Integer>> wish = choices(random, 2);
    List<int[]> wished =
        product.products().stream().filter(each -> broken(each, wish, Set.of()) == 0).toList();
    for (Configurator configurator : bothKinds(Problems.routed(product.asWorkbook(), seed))) {
      Repair repair = configurator.repair(named(choices), named(wish));
      assertEquals(!wished.isEmpty(), repair.isPossible());
      assertEquals(
          wished.stream().mapToLong(each -> broken(each, choices, wish.keySet())).min().orElse(0),
          repair.undo().size());
      Set<Integer> lifted =
          Stream.concat(wish.keySet().stream(), repair.undo().stream().map(NAMES::indexOf))
              .collect(Collectors.toSet());
      assertEquals(
          repair.isPossible(),
          wished.stream().anyMatch(each -> broken(each, choices, lifted) == 0));
      assertEquals(repair.isPossible() && repair.undo().isEmpty(), repair.reasons().isEmpty());
    }
  }

  private static Set<List<Integer>> combinations(
      Collection<List<Integer>> solutions, int strength) {
    return solutions.stream()
        .flatMap(
            values ->
                IntStream.range(0, 1 << values.size())
                    .filter(mask -> Integer.bitCount(mask) == Math.min(strength, values.size()))
                    .mapToObj(
                        mask ->
                            IntStream.range(0, values.size())
                                .mapToObj(
                                    i -> (mask >> i & 1) == 1 ? values.get(i) : Integer.MIN_VALUE)
                                .toList()))
        .collect(Collectors.toSet());
  }

  @Property(tries = 300, seed = "3")
  void aCoverMissesNoCombination(@ForAll long seed) throws IOException {
    Random random = Draws.of(seed);
    int strength = 1 + random.nextInt(4);
    Model model =
        List.of(
                RandomModels.awkward(seed),
                RandomModels.circuit(seed),
                RandomModels.uniform(seed, 7, 3, 9, 3, 0.3))
            .get(random.nextInt(3));
    Set<List<Integer>> all = RandomModels.bruteForce(model);
    List<List<Integer>> cover =
        Covering.of(Problems.routed(Problems.problem(model), seed), strength)
            .build(OPTIONS)
            .stream()
            .map(Problems::values)
            .toList();
    assertTrue(all.containsAll(cover));
    assertEquals(cover.size(), Set.copyOf(cover).size());
    assertEquals(combinations(all, strength), combinations(cover, strength));
    RandomProduct product = new RandomProduct(seed);
    assertEquals(
        combinations(
            product.products().stream().map(each -> Arrays.stream(each).boxed().toList()).toList(),
            strength),
        combinations(
            Covering.of(product.asWorkbook(), strength).build(OPTIONS).stream()
                .map(each -> Arrays.stream(RandomProduct.places(each)).boxed().toList())
                .toList(),
            strength));
  }

  private static Set<Map<String, Object>> over(Problem problem, Set<String> shared) {
    Model model = Problems.model(problem);
    return RandomModels.bruteForce(model).stream()
        .map(
            values -> {
              Map<String, Object> map =
                  new HashMap<>(new Solution(problem, RandomModels.array(values)).asMap());
              map.keySet().retainAll(shared);
              return map;
            })
        .collect(Collectors.toSet());
  }

  private static void assertChange(
      Set<Map<String, Object>> own, Set<Map<String, Object>> other, Difference.Change change) {
    List<Map<String, Object>> only = own.stream().filter(each -> !other.contains(each)).toList();
    assertEquals(only.size(), change.count().intValueExact());
    assertEquals(only.isEmpty(), change.examples().isEmpty());
    assertTrue(only.containsAll(change.examples().stream().map(Solution::asMap).toList()));
    assertEquals(
        own.stream()
            .flatMap(each -> each.entrySet().stream())
            .filter(value -> other.stream().noneMatch(each -> each.entrySet().contains(value)))
            .collect(Collectors.toSet()),
        change.values().entrySet().stream()
            .flatMap(
                values ->
                    values.getValue().stream().map(value -> Map.entry(values.getKey(), value)))
            .collect(Collectors.toSet()));
  }

  @Property(tries = 400, seed = "4")
  void diffCountsOverTheSharedVariablesAsBruteForceDoes(@ForAll long seed) throws IOException {
    Random random = Draws.of(seed);
    List<Problem> two = new ArrayList<>();
    for (int kind = random.nextInt(3); two.size() < 2; kind = random.nextInt(20) == 0 ? 0 : kind) {
      two.add(
          kind == 2
              ? new RandomProduct(random.nextLong()).asWorkbook()
              : Problems.problem(
                  kind == 0
                      ? RandomModels.awkward(random.nextLong())
                      : RandomModels.circuit(random.nextLong())));
    }
    Set<String> shared =
        two.get(0).variables().stream()
            .filter(two.get(1).variables()::contains)
            .collect(Collectors.toSet());
    Set<Map<String, Object>> before = over(two.get(0), shared);
    Set<Map<String, Object>> after = over(two.get(1), shared);
    Difference difference = Hyperjoin.diff(two.get(0), two.get(1), OPTIONS);
    assertEquals(
        before.stream().filter(after::contains).count(), difference.kept().longValueExact());
    assertChange(before, after, difference.removed());
    assertChange(after, before, difference.added());
    assertEquals(
        two.get(1).variables().stream().filter(name -> !shared.contains(name)).toList(),
        difference.added().variables());
  }

  @Test
  void theStoredSampleKeepsItsTreeOfFeatures() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/version-4-bike.hjc")) {
      Problem bike = Hyperjoin.read(in, "sample", OPTIONS);
      assertEquals(
          List.of(Optional.empty(), Optional.of(bike.variables().get(0))),
          List.of(
              Display.of(bike).parent(bike.variables().get(0)),
              Display.of(bike).parent(bike.variables().get(1))));
    }
  }
}
