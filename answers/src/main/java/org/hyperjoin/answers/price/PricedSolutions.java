package org.hyperjoin.answers.price;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.check.Checker;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.network.Addend;
import org.jspecify.annotations.Nullable;

/**
 * All solutions of a problem, compiled together with some price lists. Safe to share between
 * threads.
 */
public final class PricedSolutions {
  /** Solutions with so many values in all are priced one by one in about a second. */
  private static final int MOST_LISTED_CELLS = 4_000_000;

  public final SolutionSet all;
  public final PriceGoal cheap;
  public final PriceGoal dear;
  final List<Rate> rates;
  private final Costs costs;

  /** Null if there is no price or no solution. */
  private final @Nullable Scaling scaling;

  /**
   * Readies a circuit for passes with its prices, if it has any. Amounts that do not fit a long
   * throw an {@link ArithmeticException}.
   */
  public PricedSolutions(SolutionSet all, @Nullable PricedNetwork priced, Meter meter) {
    this.all = all.prepared(meter);
    costs = Costs.sum(priced == null ? List.of() : priced.lists());
    if (priced == null || all.unlimited().isEmpty()) {
      scaling = null;
      rates = List.of(new Rate(List.of(), List.of(), 0));
      cheap = PriceGoal.ofNoPrices(all.domains().length);
      dear = cheap;
      return;
    }
    Scaling scaling =
        new Scaling(
            priced.network(),
            priced.prices(),
            costs.ceiling(),
            List.of(),
            false,
            costs.isPlain() ? 0 : PriceFormula.decimals(costs));
    this.scaling = scaling;
    rates = Rate.all(all, priced.rest().percentages(), scaling.decimals, meter);
    long slack = rates.stream().mapToLong(Rate::slack).max().orElse(0);
    List<Addend> addends = scaling.costed.costsOver(all.domains());
    List<Expression> formulas =
        priced.rest().formulas().stream()
            .map(formula -> PriceFormula.scaled(formula, scaling.decimals))
            .toList();
    cheap = PriceGoal.of(addends, formulas, all.domains(), 1, slack);
    dear = PriceGoal.of(addends, formulas, all.domains(), -1, slack);
  }

  public boolean hasPrices() {
    return scaling != null;
  }

  /** Whether a question takes one pass over the circuit itself. */
  public boolean isPlain() {
    return rates.size() == 1 && cheap.formulas().isEmpty() && all.budgets().isEmpty();
  }

  /** The price that a goal's cost stands for. */
  BigDecimal price(PriceGoal goal, Rate rate, long cost) {
    return scaling == null ? BigDecimal.ZERO : rate.price(scaling.price(goal.sum(cost)));
  }

  BigDecimal priceOf(int[] values) {
    return new Checker(values).cost(costs);
  }

  /** The values of the {@code wanted} cheapest or dearest solutions, the best first. */
  public List<int[]> best(boolean maximize, List<Selection> choices, int wanted, Meter meter) {
    PriceGoal goal = maximize ? dear : cheap;
    return ranked(
        rates.stream()
            .flatMap(
                rate ->
                    all
                        .best(
                            goal.costs(),
                            goal.formulas(),
                            rate.and(choices),
                            wanted,
                            rate.slack(),
                            meter)
                        .stream()),
        maximize,
        wanted,
        meter);
  }

  /** The same by pricing every solution, unless they are too many. */
  public Optional<List<int[]>> bestOfFew(
      boolean maximize, List<Selection> choices, int wanted, Meter meter) {
    List<int[]> listed = new ArrayList<>();
    int most = MOST_LISTED_CELLS / (1 + all.domains().length);
    all.narrowed(choices)
        .rows(meter)
        .visit(values -> listed.add(values.clone()) && listed.size() <= most);
    return listed.size() > most
        ? Optional.empty()
        : Optional.of(ranked(listed.stream(), maximize, wanted, meter));
  }

  private List<int[]> ranked(Stream<int[]> solutions, boolean maximize, int wanted, Meter meter) {
    record Found(int[] values, BigDecimal price) {}
    return solutions
        .map(
            values -> {
              meter.watch(values.length);
              return new Found(values, maximize ? priceOf(values).negate() : priceOf(values));
            })
        .sorted(Comparator.comparing(Found::price))
        .limit(wanted)
        .map(Found::values)
        .toList();
  }
}
