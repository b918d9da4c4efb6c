package org.hyperjoin.answers.space;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.Configuration;
import org.hyperjoin.Configurator;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Optimum;
import org.hyperjoin.PriceList;
import org.hyperjoin.PriceListBuilder;
import org.hyperjoin.Problem;
import org.hyperjoin.Problems;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.options.Monitor;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Whatever a problem keeps from earlier questions, each later one gets the answer of brute force.
 */
class SpacesTest {
  private static final Options OPTIONS = Options.defaults();

  /** Counts the circuits that are made. */
  private static final class Circuits implements Monitor {
    final AtomicInteger made = new AtomicInteger();

    @Override
    public void statistic(String name, Object value) {
      made.addAndGet(name.equals("circuit edges") ? 1 : 0);
    }
  }

  /** Prices on single values, and for half of all seeds one on a pair. */
  private static PriceList prices(Problem problem, Random random) {
    PriceListBuilder prices = PriceList.builder(problem);
    Supplier<BigDecimal> amount = () -> BigDecimal.valueOf(random.nextInt(20) - 5);
    problem.variables().forEach(name -> prices.price(name, 1, amount.get()));
    if (random.nextBoolean()) {
      prices.price(Map.of("x[0]", 1, "x[1]", 0), amount.get());
    }
    return prices.build();
  }

  @Property(tries = 300, seed = "1")
  void anyOrderOfQuestionsGetsTheAnswersOfBruteForce(@ForAll long seed) {
    Random random = Draws.of(seed);
    Model model = RandomModels.circuit(seed);
    Set<List<Integer>> all = RandomModels.bruteForce(model);
    Problem given = Problems.routedInAmpleHeap(Problems.problem(model), seed);
    List<String> names = given.variables();
    int base = random.nextInt(3);
    Problem kept = (base == 2 ? given : given.assume(names.get(3), base)).keepingSolutions();
    List<PriceList> lists = List.of(prices(kept, random), prices(kept, random));
    for (int left = random.nextInt(12); left > 0; left--) {
      int chosen = random.nextInt(3);
      int value = random.nextInt(3);
      List<List<Integer>> expected =
          all.stream()
              .filter(
                  row ->
                      (base == 2 || row.get(3) == base) && (value == 2 || row.get(chosen) == value))
              .toList();
      ask(
          value == 2 ? kept : kept.assume(names.get(chosen), value),
          expected,
          lists.get(random.nextInt(2)),
          random);
    }
  }

  private static void ask(
      Problem problem, List<List<Integer>> expected, PriceList prices, Random random) {
    List<String> names = problem.variables();
    int shown = 1 + random.nextInt(3);
    Set<List<Integer>> projected =
        expected.stream().map(row -> row.subList(0, shown)).collect(Collectors.toSet());
    Supplier<Optional<BigDecimal>> least =
        () ->
            Hyperjoin.compile(Problems.fresh(problem)).stream()
                .map(row -> prices.costsOf(row).get(0))
                .min(Comparator.naturalOrder());
    switch (random.nextInt(8)) {
      case 0 -> assertEquals(expected.size(), Hyperjoin.count(problem, OPTIONS).intValueExact());
      case 1 ->
          assertEquals(
              projected.size(),
              Hyperjoin.count(problem.project(names.subList(0, shown)), OPTIONS).intValueExact());
      case 2 ->
          RandomModels.assertEachOnce(
              Set.copyOf(expected),
              Hyperjoin.compile(problem).stream().map(Problems::values).toList());
      case 3 ->
          RandomModels.assertEachOnce(
              projected,
              Hyperjoin.compile(problem.project(names.subList(0, shown))).stream()
                  .map(Problems::values)
                  .toList());
      case 4 ->
          assertEquals(
              expected.stream().map(row -> row.get(shown)).distinct().sorted().toList(),
              Hyperjoin.liveValues(problem, OPTIONS).get(names.get(shown)));
      case 5 ->
          assertEquals(
              expected.isEmpty() ? Optional.empty() : Optional.of(true),
              Hyperjoin.solve(problem, OPTIONS)
                  .map(row -> expected.contains(Problems.values(row))));
      case 6 ->
          assertEquals(least.get(), Problems.minimize(problem, prices, OPTIONS).map(Optimum::cost));
      default ->
          assertEquals(
              least.get().map(BigDecimal::intValueExact),
              Configurator.of(problem, prices, OPTIONS)
                  .click(Map.of())
                  .flatMap(Configuration::from)
                  .map(BigDecimal::intValueExact));
    }
  }

  @Property(tries = 150, seed = "2")
  void aSampleIsTheSameWhateverWasAskedBefore(@ForAll long seed) {
    Random random = Draws.of(seed);
    Problem given = Problems.routedInAmpleHeap(Problems.problem(RandomModels.circuit(seed)), seed);
    Problem kept = given.keepingSolutions();
    Configurator.of(kept, prices(kept, random), OPTIONS);
    Hyperjoin.lint(kept, OPTIONS);
    Hyperjoin.count(kept, OPTIONS);
    assertEquals(
        Hyperjoin.compile(given).sample(5, 1).stream().toList(),
        Hyperjoin.compile(kept).sample(5, 1).stream().toList());
  }

  @Test
  void oneCircuitServesTheClicksAndEveryOtherQuestion() {
    Path examples = Path.of(System.getProperty("hyperjoin.root"), "examples");
    Problem laptop = Hyperjoin.read(examples.resolve("laptop")).keepingSolutions();
    PriceList prices = PriceList.builder(laptop).price("panel", "oled", BigDecimal.TEN).build();
    Circuits circuits = new Circuits();
    Options heard = OPTIONS.withMonitor(circuits);
    Configurator.of(laptop.forCustomers(), heard);
    Configurator.of(laptop, prices, heard);
    Problem chosen = laptop.assume("memory", 32);
    assertEquals(Hyperjoin.count(chosen, heard), Hyperjoin.compile(chosen, heard).count());
    Problems.maximize(chosen, prices, heard);
    assertEquals(1, circuits.made.get());
  }

  @Test
  void aSecondCountCompilesForTheOthers() {
    Problem kept = Problems.parse("p cnf 3 1\n1 2 3 0\n").keepingSolutions();
    Circuits circuits = new Circuits();
    List<Integer> made = new ArrayList<>();
    for (String variable : kept.variables()) {
      assertEquals(
          3,
          Hyperjoin.count(kept.assume(variable, 0), OPTIONS.withMonitor(circuits)).intValueExact());
      made.add(circuits.made.get());
    }
    assertEquals(List.of(0, 1, 1), made);
  }

  @ParameterizedTest
  @CsvSource({"c p show 1 2 0, 4", "c MUST MULTIPLY BY 2**3, 56", "c nothing, 7"})
  void theCompiledSolutionsCountAsTheProblemDoes(String line, int count) {
    Problem problem = Problems.parse("p cnf 3 1\n" + line + "\n1 2 3 0\n");
    assertEquals(
        List.of(count, count),
        List.of(
            Hyperjoin.count(problem, OPTIONS).intValueExact(),
            Hyperjoin.compile(problem).count().intValueExact()));
  }
}
