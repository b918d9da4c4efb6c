package org.hyperjoin.model;

import static org.hyperjoin.model.Expression.Constant.ONE;
import static org.hyperjoin.model.Expression.Constant.ZERO;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.base.Rational;
import org.jspecify.annotations.Nullable;

/**
 * An exact number that depends on the variables: its units over its scale, and over a divisor if it
 * has one. The scale and the divisor are always positive.
 */
public record Ratio(Expression units, BigInteger scale, @Nullable Expression divisor) {
  /** Constants in formulas are longs. */
  private static final int MOST_DIGITS = 18;

  public static Ratio of(BigDecimal number) {
    int decimals = Math.max(0, number.stripTrailingZeros().scale());
    return new Ratio(
        constant(number.movePointRight(decimals).toBigIntegerExact()),
        BigInteger.TEN.pow(decimals),
        null);
  }

  /** The denominator must be positive. */
  public static Ratio of(Expression units, Expression denominator) {
    return denominator instanceof Expression.Constant scale
        ? new Ratio(units, BigInteger.valueOf(scale.value()), null)
        : new Ratio(units, BigInteger.ONE, denominator);
  }

  /** A multiple of a term. */
  public static Ratio of(Rational factor, Expression term) {
    return new Ratio(times(term, factor.numerator()), factor.denominator(), null);
  }

  public static Ratio whole(Expression units) {
    return new Ratio(units, BigInteger.ONE, null);
  }

  public static Expression constant(BigInteger number) {
    if (number.bitLength() >= Long.SIZE) {
      throw tooManyDigits();
    }
    return new Expression.Constant(number.longValue());
  }

  public static LimitException tooManyDigits() {
    return new LimitException(
        "the numbers in this rule need more than " + MOST_DIGITS + " digits; round them");
  }

  public static Expression times(Expression term, BigInteger factor) {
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
  public static Ratio alike(List<Ratio> terms, Function<List<Expression>, Expression> operation) {
    BigInteger scale =
        terms.stream()
            .map(Ratio::scale)
            .reduce(BigInteger.ONE, (a, b) -> a.divide(a.gcd(b)).multiply(b));
    List<Expression> divisors =
        terms.stream().flatMap(term -> Stream.ofNullable(term.divisor)).distinct().toList();
    return new Ratio(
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

  public static Ratio sum(List<Ratio> terms) {
    return alike(
        terms,
        all ->
            all.isEmpty()
                ? ZERO
                : all.size() == 1 ? all.get(0) : new Expression.Call(Operator.ADD, all));
  }

  public static Ratio product(List<Ratio> factors) {
    return new Ratio(
        new Expression.Call(Operator.MUL, factors.stream().map(Ratio::units).toList()),
        factors.stream().map(Ratio::scale).reduce(BigInteger.ONE, BigInteger::multiply),
        productOf(factors.stream().flatMap(factor -> Stream.ofNullable(factor.divisor)).toList()));
  }

  public static Expression signOf(Expression term) {
    return Expression.call(
        Operator.MAX, new Expression.Constant(-1), Expression.call(Operator.MIN, ONE, term));
  }

  public Ratio negated() {
    return new Ratio(
        units instanceof Expression.Constant
            ? times(units, BigInteger.ONE.negate())
            : Expression.call(Operator.NEG, units),
        scale,
        divisor);
  }

  /** Its value, if that is a decimal which depends on no variable and is written as one number. */
  public @Nullable BigDecimal constant() {
    try {
      return units instanceof Expression.Constant constant && divisor == null
          ? BigDecimal.valueOf(constant.value()).divide(new BigDecimal(scale))
          : null;
    } catch (ArithmeticException endless) {
      return null;
    }
  }

  public Expression compared(Operator comparison, Ratio other) {
    return alike(List.of(this, other), sides -> new Expression.Call(comparison, sides)).units;
  }

  /** The quotient by another that is never 0. Its sign is 1 or -1, or 0 if it is not known. */
  public Ratio over(Ratio other, int sign) {
    BigInteger bottom =
        other.units instanceof Expression.Constant constant
            ? scale.multiply(BigInteger.valueOf(constant.value()).abs())
            : scale;
    BigInteger common = bottom.gcd(other.scale);
    Expression top =
        times(
            times(
                units, other.scale.divide(common).multiply(BigInteger.valueOf(sign < 0 ? -1 : 1))),
            Stream.ofNullable(other.divisor).toList());
    List<Expression> divisors = new ArrayList<>(Stream.ofNullable(divisor).toList());
    if (!(other.units instanceof Expression.Constant)) {
      divisors.add(sign > 0 ? other.units : Expression.call(Operator.ABS, other.units));
    }
    return new Ratio(
        sign == 0 ? times(top, List.of(signOf(other.units))) : top,
        bottom.divide(common),
        productOf(divisors));
  }

  /** What the units are divided by. */
  public Expression denominator() {
    return divisor == null ? constant(scale) : times(divisor, scale);
  }
}
