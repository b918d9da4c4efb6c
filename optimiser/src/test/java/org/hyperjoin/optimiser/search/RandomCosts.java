package org.hyperjoin.optimiser.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.translation.Translation;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.check.Checker;
import org.hyperjoin.options.Monitor;
import org.hyperjoin.relational.network.Addend;
import org.hyperjoin.relational.network.CostedNetwork;

/** A wcsp problem as the descents take it, with its answers by brute force. */
public final class RandomCosts {
  public final Run run;
  private final Model model;
  private final Costs costs;
  private final Translation.Priced priced;

  public RandomCosts(String wcsp, long seed) {
    this(wcsp, RandomModels.tiny(seed));
  }

  public RandomCosts(String wcsp, Policy policy) {
    model = RandomModels.model("random.wcsp", wcsp);
    costs = ((Objective.Sum) model.objective()).costs();
    run = RandomModels.run(model, policy, Monitor.SILENT);
    priced = Translation.price(RandomModels.network(model), costs, false, run);
  }

  /**
   * Costs on single variables, pairs and triples, some of which are forbidden. Each scope lies
   * among so many neighbours.
   */
  public static String text(Random random, int[] sizes, int functions, int span) {
    StringBuilder text =
        new StringBuilder("random " + sizes.length + " 14 " + functions + " 1000\n");
    Arrays.stream(sizes).forEach(size -> text.append(size).append(' '));
    for (int function = 0; function < functions; function++) {
      int first = random.nextInt(sizes.length - span + 1);
      int[] scope =
          random
              .ints(first, first + span)
              .distinct()
              .limit(List.of(1, 2, 2, 2, 3).get(random.nextInt(5)))
              .toArray();
      List<String> rows =
          Stream.generate(
                  () ->
                      Arrays.stream(scope)
                          .mapToObj(variable -> random.nextInt(sizes[variable]) + " ")
                          .collect(Collectors.joining()))
              .limit(9)
              .distinct()
              .toList();
      text.append('\n').append(scope.length);
      Arrays.stream(scope).forEach(variable -> text.append(' ').append(variable));
      text.append(' ').append(random.nextInt(4)).append(' ').append(rows.size());
      rows.forEach(
          row ->
              text.append('\n')
                  .append(row)
                  .append(random.nextInt(20) == 0 ? 1000 : random.nextInt(9)));
    }
    return text + "\n";
  }

  public boolean isPlainlyUnsatisfiable() {
    return priced.network().isPlainlyUnsatisfiable();
  }

  public CostedNetwork costed() {
    return new CostedNetwork(
        priced.network(),
        priced.pricing().amounts().entrySet().stream()
            .map(
                entry ->
                    Addend.listed(
                        entry.getKey(),
                        entry.getValue().stream().mapToLong(BigDecimal::longValueExact).toArray()))
            .toList());
  }

  /** The costs of so many best solutions. */
  public List<Long> least(int wanted) {
    return solutions().map(this::cost).sorted().limit(wanted).toList();
  }

  /** Incumbents that fail the test if they hear a bound above the optimum. */
  public Incumbents incumbents(int wanted) {
    List<Long> least = least(1);
    return new Incumbents(
        wanted,
        Incumbents.UNLIMITED,
        (found, bound) -> assertTrue(bound + constant() <= least.get(0)));
  }

  public void offerWorst(Incumbents incumbents) {
    solutions()
        .max(Comparator.comparingLong(this::cost))
        .ifPresent(values -> incumbents.offer(cost(values) - constant(), values));
  }

  /** The incumbents claim the expected costs, and their values have them. */
  public void assertHolds(List<Long> expected, Incumbents incumbents) {
    assertEquals(
        expected, incumbents.best().stream().map(found -> found.cost() + constant()).toList());
    assertEquals(expected, incumbents.best().stream().map(found -> cost(found.values())).toList());
  }

  private Stream<int[]> solutions() {
    return RandomModels.bruteForce(model).stream().map(RandomModels::array);
  }

  private long cost(int[] values) {
    return new Checker(values).cost(costs).longValueExact();
  }

  private long constant() {
    return priced.pricing().constant().longValueExact();
  }
}
