package org.hyperjoin.sheets.product.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Ratio;
import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * An exact number that depends on the options: its units over its scale, and over a divisor if it
 * has one. The scale and the divisor are always positive.
 */
public record Quantity(Expression units, BigInteger scale, @Nullable Expression divisor) {
  /** Constants in formulas are longs. */
  private static final int MOST_DIGITS = 18;

  /**
   * Amounts that rise evenly over at least this many values are a line, and not a step for each.
   */
  private static final int SHORTEST_LINE = 16;

  /**
   * A divisor whose bounds allow 0 is tried on this many combinations, which takes well under a
   * second.
   */
  private static final int MOST_TRIED = 200_000;

  public static Quantity of(BigDecimal number) {
    int decimals = Math.max(0, number.stripTrailingZeros().scale());
    return new Quantity(
        constant(number.movePointRight(decimals).toBigIntegerExact()),
        BigInteger.TEN.pow(decimals),
        null);
  }

  static Quantity whole(Expression units) {
    return new Quantity(units, BigInteger.ONE, null);
  }

  static Quantity of(Ratio ratio) {
    return ratio.denominator() instanceof Expression.Constant scale
        ? new Quantity(ratio.numerator(), BigInteger.valueOf(scale.value()), null)
        : new Quantity(ratio.numerator(), BigInteger.ONE, ratio.denominator());
  }

  static Expression constant(BigInteger number) {
    if (number.bitLength() >= Long.SIZE) {
      throw new LimitException(
          "the numbers in this rule need more than " + MOST_DIGITS + " digits; round them");
    }
    return new Expression.Constant(number.longValue());
  }

  /** The amount of an option's value, or 0 for a value that has none. */
  public static Quantity of(int option, Domain domain, Map<Integer, BigDecimal> amounts) {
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
          constant(units.get(from).subtract(slope.multiply(BigInteger.valueOf(values[from]))));
      steps.add(
          slope.signum() == 0 ? offset : Expression.call(Operator.ADD, times(own, slope), offset));
      ends.add(values[to - 1]);
      from = to;
    }
    return new Quantity(lookUp(own, ends, steps), BigInteger.TEN.pow(decimals), null);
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

  static Expression times(Expression term, BigInteger factor) {
    if (term instanceof Expression.Constant constant) {
      return constant(factor.multiply(BigInteger.valueOf(constant.value())));
    }
    return factor.equals(BigInteger.ONE)
        ? term
        : Expression.call(Operator.MUL, constant(factor), term);
  }

  private static Expression times(Expression term, List<Expression> factors) {
    return factors.isEmpty()
        ? term
        : new Expression.Call(
            Operator.MUL, Stream.concat(Stream.of(term), factors.stream()).toList());
  }

  private static @Nullable Expression productOf(List<Expression> factors) {
    return factors.isEmpty() ? null : times(factors.get(0), factors.subList(1, factors.size()));
  }

  /**
   * Applies an operation, such as a sum or a maximum, to the units of some terms over one
   * denominator.
   */
  static Quantity alike(List<Quantity> terms, Function<List<Expression>, Expression> operation) {
    BigInteger scale =
        terms.stream()
            .map(Quantity::scale)
            .reduce(BigInteger.ONE, (a, b) -> a.divide(a.gcd(b)).multiply(b));
    List<Expression> divisors =
        terms.stream().flatMap(term -> Stream.ofNullable(term.divisor)).distinct().toList();
    return new Quantity(
        operation.apply(
            terms.stream()
                .map(
                    term ->
                        times(
                            times(term.units, scale.divide(term.scale)),
                            divisors.stream()
                                .filter(other -> !other.equals(term.divisor))
                                .toList()))
                .toList()),
        scale,
        productOf(divisors));
  }

  static Quantity sum(List<Quantity> terms) {
    return alike(
        terms,
        all ->
            all.isEmpty()
                ? new Expression.Constant(0)
                : all.size() == 1 ? all.get(0) : new Expression.Call(Operator.ADD, all));
  }

  public static Quantity product(List<Quantity> factors) {
    return new Quantity(
        new Expression.Call(Operator.MUL, factors.stream().map(Quantity::units).toList()),
        factors.stream().map(Quantity::scale).reduce(BigInteger.ONE, BigInteger::multiply),
        productOf(factors.stream().flatMap(factor -> Stream.ofNullable(factor.divisor)).toList()));
  }

  /** Throws if some declared values make the other 0, whatever the rules say. */
  Quantity over(Quantity other, String written, Model model) {
    Span span = Span.of(other.units, model);
    int sign = span.least().signum() == span.greatest().signum() ? span.least().signum() : 0;
    double combinations =
        Arrays.stream(other.units.variables())
            .mapToDouble(option -> model.variables().get(option).domain().size())
            .reduce(1, (a, b) -> a * b);
    if (sign == 0
        && (combinations > MOST_TRIED
            || Span.anyValue(other.units, model, value -> value.signum() == 0))) {
      throw new InputException(
          "the divisor "
              + Words.quote(written)
              + " can be 0; multiply the other side instead, or divide by max(..., 1)");
    }
    boolean isConstant = span.least().equals(span.greatest());
    BigInteger bottom = isConstant ? scale.multiply(span.least().abs()) : scale;
    BigInteger common = bottom.gcd(other.scale);
    Expression top =
        times(
            times(
                units, other.scale.divide(common).multiply(BigInteger.valueOf(sign < 0 ? -1 : 1))),
            Stream.ofNullable(other.divisor).toList());
    List<Expression> divisors = new ArrayList<>(Stream.ofNullable(divisor).toList());
    if (!isConstant) {
      divisors.add(sign > 0 ? other.units : Expression.call(Operator.ABS, other.units));
    }
    return new Quantity(
        sign == 0 ? times(top, List.of(signOf(other.units))) : top,
        bottom.divide(common),
        productOf(divisors));
  }

  static Expression signOf(Expression term) {
    return Expression.call(
        Operator.MAX,
        new Expression.Constant(-1),
        Expression.call(Operator.MIN, new Expression.Constant(1), term));
  }

  Quantity negated() {
    return new Quantity(
        units instanceof Expression.Constant
            ? times(units, BigInteger.ONE.negate())
            : Expression.call(Operator.NEG, units),
        scale,
        divisor);
  }

  /** Its value, if that is a decimal which depends on no option and is written as one number. */
  public @Nullable BigDecimal constant() {
    try {
      return units instanceof Expression.Constant constant && divisor == null
          ? BigDecimal.valueOf(constant.value()).divide(new BigDecimal(scale))
          : null;
    } catch (ArithmeticException endless) {
      return null;
    }
  }

  public Expression compared(Operator comparison, Quantity other) {
    return alike(List.of(this, other), sides -> new Expression.Call(comparison, sides)).units;
  }

  public Ratio ratio() {
    return new Ratio(units, divisor == null ? constant(scale) : times(divisor, scale));
  }
}
