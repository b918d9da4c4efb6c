package org.hyperjoin.answers.price;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.circuit.Cheapest;
import org.hyperjoin.relational.circuit.EdgeCosts;
import org.jspecify.annotations.Nullable;

/**
 * The best price under some choices, and that with each value. The fewest lost wishes come first.
 * Each {@link Rate} gets its own passes. Where rounding may favour a slightly worse sum, the
 * solutions with such sums are listed and priced one by one.
 */
public final class BestPrices {
  /** More sums than this are not tried one by one, to see whether rounding favours any. */
  private static final long MOST_TRIED = 1_000;

  private record Rank(long lost, BigDecimal price) {}

  /**
   * For each variable and value index, a cost that is {@link EdgeCosts#NONE} just if the value is
   * in no solution, and else its price.
   */
  public record ByValue(long[][] costs, BiFunction<Integer, Integer, BigDecimal> price) {}

  private final PricedSolutions priced;
  private final PriceGoal goal;
  private final List<Selection> choices;
  private final Meter meter;
  private final List<Cheapest> passes;
  private @Nullable Rank best;
  private Supplier<int[]> values = () -> new int[0];

  public BestPrices(PricedSolutions priced, PriceGoal goal, List<Selection> choices, Meter meter) {
    this.priced = priced;
    this.goal = goal;
    this.choices = choices;
    this.meter = meter;
    passes =
        priced.rates.stream()
            .map(
                rate ->
                    priced.all.cheapest(goal.costs(), goal.formulas(), rate.and(choices), meter))
            .toList();
    for (int i = 0; i < passes.size(); i++) {
      Rate rate = priced.rates.get(i);
      long cost = passes.get(i).total();
      if (cost != EdgeCosts.NONE && beats(bestCase(rate, cost), best)) {
        int[] exact = bestCase(rate, cost).equals(rank(rate, cost)) ? null : exactly(rate, choices);
        Rank own =
            exact == null ? rank(rate, cost) : new Rank(goal.lost(cost), priced.priceOf(exact));
        if (beats(own, best)) {
          best = own;
          values = exact == null ? passes.get(i)::values : () -> exact;
        }
      }
    }
  }

  /** Nothing if there is no solution. */
  public Optional<BigDecimal> price() {
    return Optional.ofNullable(best).map(Rank::price);
  }

  /** A best solution, of which there must be one. */
  public int[] values() {
    return values.get();
  }

  private Rank rank(Rate rate, long cost) {
    return new Rank(goal.lost(cost), priced.price(goal, rate, cost));
  }

  private boolean beats(Rank one, @Nullable Rank other) {
    return other == null
        || one.lost() < other.lost()
        || (one.lost() == other.lost() && goal.sign() * one.price().compareTo(other.price()) < 0);
  }

  /** The best that rounding may make of a cost, or of a slightly greater one. */
  private Rank bestCase(Rate rate, long cost) {
    Rank bestCase = rank(rate, cost);
    if (rate.slack() > MOST_TRIED) {
      return new Rank(
          bestCase.lost(),
          bestCase.price().subtract(rate.error().multiply(BigDecimal.valueOf(goal.sign()))));
    }
    for (long more = 1; more <= rate.slack(); more++) {
      Rank near = rank(rate, cost + more);
      bestCase = beats(near, bestCase) ? near : bestCase;
    }
    return bestCase;
  }

  private int[] exactly(Rate rate, List<Selection> chosen) {
    return priced
        .all
        .best(goal.costs(), goal.formulas(), rate.and(chosen), 1, rate.slack(), meter)
        .stream()
        .min(
            Comparator.comparing(
                each -> priced.priceOf(each).multiply(BigDecimal.valueOf(goal.sign()))))
        .orElseThrow();
  }

  /** For the first so many variables, each judged as if its own choice were lifted. */
  public ByValue byValue(int variables) {
    List<long[][]> costs = passes.stream().map(Cheapest::byValue).toList();
    if (costs.size() == 1 && priced.rates.get(0).slack() == 0) {
      return new ByValue(
          costs.get(0),
          (variable, index) ->
              priced.price(goal, priced.rates.get(0), costs.get(0)[variable][index]));
    }
    long[][] least = new long[variables][];
    BigDecimal[][] prices = new BigDecimal[variables][];
    for (int variable = 0; variable < variables; variable++) {
      least[variable] = new long[priced.all.domains()[variable].size()];
      prices[variable] = new BigDecimal[least[variable].length];
      for (int index = 0; index < least[variable].length; index++) {
        Rank own = bestOf(costs, variable, index);
        least[variable][index] = own == null ? EdgeCosts.NONE : 0;
        prices[variable][index] = own == null ? BigDecimal.ZERO : own.price();
      }
    }
    return new ByValue(least, (variable, index) -> prices[variable][index]);
  }

  private @Nullable Rank bestOf(List<long[][]> costs, int variable, int index) {
    Rank own = null;
    for (int i = 0; i < costs.size(); i++) {
      long cost = costs.get(i)[variable][index];
      Rank rank = cost == EdgeCosts.NONE ? null : rank(priced.rates.get(i), cost);
      own = rank != null && beats(rank, own) ? rank : own;
    }
    for (int i = 0; i < costs.size(); i++) {
      Rate rate = priced.rates.get(i);
      long cost = costs.get(i)[variable][index];
      if (rate.slack() > 0 && cost != EdgeCosts.NONE && beats(bestCase(rate, cost), own)) {
        int value = priced.all.domains()[variable].value(index);
        Rank rank =
            new Rank(
                goal.lost(cost),
                priced.priceOf(
                    exactly(rate, Selection.of(variable, value, value).replacing(choices))));
        own = beats(rank, own) ? rank : own;
      }
    }
    return own;
  }
}
