package org.hyperjoin.sheets.product.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Ratio;
import org.hyperjoin.model.base.Ranges;

/** Makes a formula of the amounts that the values of one option have. */
public final class OptionAmounts {
  /**
   * Amounts that rise evenly over at least this many values are a line, and not a step for each.
   */
  private static final int SHORTEST_LINE = 16;

  private OptionAmounts() {}

  /** The amount of an option's value, or 0 for a value that has none. */
  public static Ratio of(int option, Domain domain, Map<Integer, BigDecimal> amounts) {
    int decimals =
        amounts.values().stream()
            .mapToInt(amount -> amount.stripTrailingZeros().scale())
            .reduce(0, Math::max);
    int[] values = Ranges.values(domain.ranges());
    List<BigInteger> units =
        Arrays.stream(values)
            .mapToObj(
                value ->
                    amounts
                        .getOrDefault(value, BigDecimal.ZERO)
                        .movePointRight(decimals)
                        .toBigIntegerExact())
            .toList();
    Expression own = new Expression.Reference(option);
    IntArrayList ends = new IntArrayList();
    List<Expression> steps = new ArrayList<>();
    for (int from = 0; from < values.length; ) {
      BigInteger slope =
          from + 1 == values.length
              ? BigInteger.ZERO
              : units
                  .get(from + 1)
                  .subtract(units.get(from))
                  .divide(BigInteger.valueOf((long) values[from + 1] - values[from]));
      int to = endOfLine(values, units, from, slope);
      if (to - from < SHORTEST_LINE) {
        slope = BigInteger.ZERO;
        to = endOfLine(values, units, from, slope);
      }
      Expression offset =
          Ratio.constant(
              units.get(from).subtract(slope.multiply(BigInteger.valueOf(values[from]))));
      steps.add(
          slope.signum() == 0
              ? offset
              : Expression.call(Operator.ADD, Ratio.times(own, slope), offset));
      ends.add(values[to - 1]);
      from = to;
    }
    return new Ratio(lookUp(own, ends, steps), BigInteger.TEN.pow(decimals), null);
  }

  private static int endOfLine(int[] values, List<BigInteger> units, int from, BigInteger slope) {
    int to = from + 1;
    while (to < values.length
        && units
            .get(to)
            .subtract(units.get(from))
            .equals(slope.multiply(BigInteger.valueOf((long) values[to] - values[from])))) {
      to++;
    }
    return to;
  }

  /** A binary search, which keeps the formula shallow however many values there are. */
  private static Expression lookUp(Expression option, IntList ends, List<Expression> steps) {
    int half = steps.size() / 2;
    return half == 0
        ? steps.get(0)
        : Expression.call(
            Operator.IF,
            Expression.call(Operator.LE, option, new Expression.Constant(ends.getInt(half - 1))),
            lookUp(option, ends.subList(0, half), steps.subList(0, half)),
            lookUp(option, ends.subList(half, steps.size()), steps.subList(half, steps.size())));
  }
}
