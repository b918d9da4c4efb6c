package org.hyperjoin.answers.price;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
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
    record Found(int[] values, BigDecimal price) {}
    PriceGoal goal = maximize ? dear : cheap;
    return rates.stream()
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
                    .stream())
        .map(values -> new Found(values, maximize ? priceOf(values).negate() : priceOf(values)))
        .sorted(Comparator.comparing(Found::price))
        .limit(wanted)
        .map(Found::values)
        .toList();
  }
}
