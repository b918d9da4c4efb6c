package org.hyperjoin.answers.price;

import static org.hyperjoin.model.Expression.Constant.ZERO;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.formula.PriceFormulas;
import org.hyperjoin.relational.network.Addend;
import org.jspecify.annotations.Nullable;

/**
 * What a pass is to make least: the sum before the percentages, or its negative, and on top a
 * penalty for each lost wish.
 *
 * @param costs the scaled cost of each variable's value indices, or null where it has none
 * @param floor no cost without penalties is less
 * @param penalty more than any two such costs differ by
 */
public record PriceGoal(
    long[] @Nullable [] costs, PriceFormulas formulas, int sign, long floor, long penalty) {
  /** Totals below this leave room to add two. */
  private static final long SAFE = 1L << 61;

  /** What does not fit a long throws an {@link ArithmeticException}. */
  static PriceGoal of(
      List<Addend> addends, List<Expression> formulas, Domain[] domains, int sign, long slack) {
    PriceFormulas signed =
        new PriceFormulas(
            formulas.stream()
                .map(formula -> sign > 0 ? formula : Expression.call(Operator.SUB, ZERO, formula))
                .toList(),
            domains);
    long[] @Nullable [] costs = new long[domains.length][];
    long floor = signed.least();
    long span = Math.addExact(Math.subtractExact(signed.greatest(), floor), slack + 1);
    for (Addend addend : addends) {
      costs[addend.variable()] =
          LongStream.range(0, addend.size()).map(index -> sign * addend.at(index)).toArray();
      floor += sign > 0 ? addend.least() : -addend.greatest();
      span = Math.addExact(span, addend.greatest() - addend.least());
    }
    return new PriceGoal(costs, signed, sign, floor, span).checked(0);
  }

  private PriceGoal checked(int wishes) {
    if (Math.abs((double) floor) + (double) penalty * (wishes + 1) >= (double) SAFE) {
      throw new ArithmeticException("the costs are too large");
    }
    return this;
  }

  /** Counts only the lost wishes. */
  public static PriceGoal ofNoPrices(int variables) {
    return new PriceGoal(new long[variables][], PriceFormulas.NONE, 1, 0, 1);
  }

  /** The same with a penalty on each value that a wish leaves out. */
  public PriceGoal wishing(List<Selection> wishes, Domain[] domains) {
    long[] @Nullable [] raised = costs.clone();
    for (Selection wish : wishes) {
      Domain domain = domains[wish.variable()];
      long[] own = raised[wish.variable()];
      raised[wish.variable()] =
          IntStream.range(0, domain.size())
              .mapToLong(
                  index ->
                      (own == null ? 0 : own[index])
                          + (Ranges.contains(wish.values(), domain.value(index)) ? 0 : penalty))
              .toArray();
    }
    return new PriceGoal(raised, formulas, sign, floor, penalty).checked(wishes.size());
  }

  long lost(long cost) {
    return (cost - floor) / penalty;
  }

  /** The scaled sum that a cost stands for. */
  long sum(long cost) {
    return sign * (floor + (cost - floor) % penalty);
  }
}
