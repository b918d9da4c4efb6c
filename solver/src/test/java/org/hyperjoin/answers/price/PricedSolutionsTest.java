package org.hyperjoin.answers.price;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.Configuration;
import org.hyperjoin.Configurator;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Optimum;
import org.hyperjoin.OptionValue;
import org.hyperjoin.PriceList;
import org.hyperjoin.PriceRow;
import org.hyperjoin.Problem;
import org.hyperjoin.ProblemFormat;
import org.hyperjoin.Problems;
import org.hyperjoin.Quote;
import org.hyperjoin.Solution;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.model.Draws;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;

/**
 * Compares every question on products with formulas, percentages, tiers, grids and parts with brute
 * force.
 */
class PricedSolutionsTest {
  private static final Options OPTIONS = Options.defaults();

  /** From sheets or from code, and then perhaps through a compiled file. */
  private static Problem problem(RandomBlind blind, long seed) throws IOException {
    Random random = Draws.of(~seed);
    Problem problem = blind.inCode();
    if (random.nextBoolean()) {
      Path folder = Files.createTempDirectory("blind");
      try {
        problem = blind.asSheets(folder);
      } finally {
        Arrays.stream(folder.toFile().listFiles()).forEach(File::delete);
        Files.delete(folder);
      }
    }
    Policy policy =
        Policy.standard()
            .with(Tuning.MOST_TABULATED_PRICES, random.nextInt(3) * 20)
            .with(Tuning.FEWEST_IN_A_BUDGET, random.nextBoolean() ? 2 : 9)
            .with(Tuning.LEAST_BUDGET_ROOM, 0);
    // With so short a round the passes give way to pricing every solution.
    policy = seed % 3 == 0 ? policy.with(Tuning.FIRST_ROUND, 300) : policy;
    if (random.nextInt(3) == 0) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      Hyperjoin.write(
          Problems.under(policy, problem), ProblemFormat.COMPILED, Options.defaults(), out);
      problem = Hyperjoin.read(new ByteArrayInputStream(out.toByteArray()), "stored", OPTIONS);
    }
    return Problems.under(policy, problem);
  }

  private static Map<String, String> texts(Solution solution) {
    return solution.asMap().entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, value -> value.getValue().toString()));
  }

  private static Map<String, String> choices(RandomBlind blind, long seed) {
    Random random = Draws.of(31 * seed);
    Map<String, String> choices = new HashMap<>();
    blind.options.forEach(
        (option, values) -> choices.put(option, values.get(random.nextInt(values.size()))));
    choices.keySet().removeIf(option -> random.nextInt(5) > 0);
    return choices;
  }

  private static List<Map<String, String>> agreeing(
      List<Map<String, String>> products, Map<String, String> choices) {
    return products.stream()
        .filter(product -> product.entrySet().containsAll(choices.entrySet()))
        .toList();
  }

  @Property(tries = 120, seed = "1")
  void theProductsTheirPricesAndTheirPartsAreThoseOfBruteForce(@ForAll long seed)
      throws IOException {
    RandomBlind blind = new RandomBlind(seed);
    Problem problem = problem(blind, seed);
    List<Solution> all = Hyperjoin.compile(problem).stream().toList();
    assertEquals(blind.products().size(), all.size());
    assertEquals(
        Set.copyOf(blind.products()),
        all.stream().map(PricedSolutionsTest::texts).collect(Collectors.toSet()));
    for (Solution solution : all) {
      Quote quote = Quote.of(solution, PriceList.of(problem));
      BigDecimal price = blind.price(texts(solution));
      assertEquals(price, quote.total().orElseThrow().setScale(3));
      assertEquals(
          price,
          quote.lines().stream()
              .flatMap(line -> line.amount().stream())
              .reduce(BigDecimal.ZERO, BigDecimal::add)
              .setScale(3));
      assertEquals(
          blind.parts(texts(solution)),
          quote.parts().stream()
              .collect(
                  Collectors.toMap(
                      Quote.Part::number,
                      part -> part.quantity().setScale(6, RoundingMode.HALF_UP))));
      assertEquals(solution.asMap(), Quote.restore(problem, quote.reference()));
    }
  }

  @Property(tries = 200, seed = "2")
  void theBestProductsAreThoseOfBruteForce(@ForAll long seed) throws IOException {
    RandomBlind blind = new RandomBlind(seed);
    Problem problem = problem(blind, seed);
    Map<String, String> choices = choices(blind, seed);
    int wanted = 1 + Math.floorMod(seed, 3) * 3;
    for (boolean maximize : List.of(false, true)) {
      List<Optimum> best =
          Hyperjoin.optimize(
              problem.assume(choices),
              PriceList.of(problem),
              maximize,
              wanted,
              OPTIONS,
              incumbent -> {});
      assertEquals(
          agreeing(blind.products(), choices).stream()
              .map(blind::price)
              .sorted(maximize ? Comparator.reverseOrder() : Comparator.naturalOrder())
              .limit(wanted)
              .toList(),
          best.stream().map(optimum -> optimum.cost().setScale(3)).toList());
      assertEquals(
          best.size(),
          agreeing(
                  best.stream().map(optimum -> texts(optimum.solution())).distinct().toList(),
                  choices)
              .stream()
              .filter(blind.products()::contains)
              .count());
    }
  }

  @Property(tries = 300, seed = "3")
  void aClickHasThePricesAndTotalsOfBruteForce(@ForAll long seed) throws IOException {
    RandomBlind blind = new RandomBlind(seed);
    assertClick(blind, choices(blind, seed), Configurator.of(problem(blind, seed), OPTIONS));
  }

  @Property(tries = 12, seed = "4")
  void soHasAClickBySearch(@ForAll long seed) {
    RandomBlind blind = new RandomBlind(seed);
    assertClick(blind, choices(blind, seed), Configurator.searching(blind.inCode(), null, OPTIONS));
  }

  private static void assertClick(
      RandomBlind blind, Map<String, String> choices, Configurator configurator) {
    List<Map<String, String>> all = blind.products();
    Map<Map<String, String>, BigDecimal> prices =
        all.stream().collect(Collectors.toMap(product -> product, blind::price));
    Comparator<Map<String, String>> preferred =
        Comparator.<Map<String, String>>comparingLong(blind::lostDefaults)
            .thenComparing(prices::get);
    List<Map<String, String>> left = agreeing(all, choices);
    Optional<Configuration> click = configurator.click(choices);
    while (click.filter(Configuration::isPending).isPresent()) {
      click = configurator.complete(choices);
    }
    assertEquals(left.isEmpty(), click.isEmpty());
    if (click.isEmpty()) {
      return;
    }
    Configuration found = click.get();
    assertEquals(
        left.stream().map(prices::get).min(Comparator.naturalOrder()),
        found.from().map(price -> price.setScale(3)));
    assertEquals(
        left.stream().map(prices::get).max(Comparator.naturalOrder()),
        found.to().map(price -> price.setScale(3)));
    assertTrue(left.contains(texts(found.proposal())));
    assertEquals(0, preferred.compare(Collections.min(left, preferred), texts(found.proposal())));
    for (String option : found.options().keySet()) {
      for (Map.Entry<Object, Configuration.Value> value : found.options().get(option).entrySet()) {
        Map<String, String> clicked = new HashMap<>(choices);
        clicked.put(option, value.getKey().toString());
        List<Map<String, String>> then = agreeing(all, clicked);
        assertEquals(
            then.stream().map(prices::get).min(Comparator.naturalOrder()),
            value.getValue().from().map(price -> price.setScale(3)),
            clicked.toString());
        assertEquals(
            then.stream().min(preferred).map(prices::get),
            value.getValue().total().map(price -> price.setScale(3)),
            clicked.toString());
      }
    }
  }

  /** Of 0.09, 5% and 15% are 0.00 and 0.01. Of 0.10 they are 0.01 and 0.02. */
  @Test
  void twoDiscountsCanMakeTheGreaterSumTheCheaperProduct() {
    Problem problem =
        Problem.builder()
            .option(
                "pin",
                OptionValue.of("short").price(new BigDecimal("0.09")),
                OptionValue.of("long").price(new BigDecimal("0.10")))
            .option("colour", OptionValue.of("red"), OptionValue.of("blue"))
            .prices(
                PriceRow.percent("Sale", BigDecimal.valueOf(-5)),
                PriceRow.percent("Trade", BigDecimal.valueOf(-15)))
            .build();
    assertEquals(
        new BigDecimal("0.07"),
        Problems.minimize(problem, PriceList.of(problem), OPTIONS).orElseThrow().cost());
    Configuration found = Configurator.of(problem, OPTIONS).click(Map.of()).orElseThrow();
    assertEquals(
        "[0.07, 0.08, 0.07]",
        Stream.of(found.from(), found.to(), found.options().get("colour").get("blue").from())
            .map(Optional::orElseThrow)
            .toList()
            .toString());
  }
}
