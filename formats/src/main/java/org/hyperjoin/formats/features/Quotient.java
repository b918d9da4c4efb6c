package org.hyperjoin.formats.features;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Rational;

/**
 * An exact number as a fraction of two integer formulas. It has no value where {@code below} is 0.
 */
record Quotient(Expression above, Expression below) {
  static final Expression ZERO = new Expression.Constant(0);
  static final Expression ONE = new Expression.Constant(1);

  static Quotient of(Rational value, Expression factor) {
    return new Quotient(times(constant(value.numerator()), factor), constant(value.denominator()));
  }

  /** Terms over constants share their least common denominator, so that a long sum stays linear. */
  static Quotient sum(List<Quotient> terms) {
    BigInteger common = BigInteger.ONE;
    for (Quotient term : terms) {
      if (term.below instanceof Expression.Constant below && below.value() != 0) {
        BigInteger own = BigInteger.valueOf(below.value()).abs();
        common = common.multiply(own.divide(common.gcd(own)));
      }
    }
    List<Expression> scaled = new ArrayList<>(List.of(ZERO));
    List<Quotient> others = new ArrayList<>();
    for (Quotient term : terms) {
      if (term.below instanceof Expression.Constant below && below.value() != 0) {
        scaled.add(times(constant(common.divide(BigInteger.valueOf(below.value()))), term.above));
      } else {
        others.add(term);
      }
    }
    Quotient sum = new Quotient(new Expression.Call(Operator.ADD, scaled), constant(common));
    FeatureModel.requireDepth(2 * others.size());
    for (Quotient other : others) {
      sum =
          new Quotient(
              Expression.call(
                  Operator.ADD, times(sum.above, other.below), times(other.above, sum.below)),
              times(sum.below, other.below));
    }
    return sum;
  }

  Quotient negated() {
    return new Quotient(times(new Expression.Constant(-1), above), below);
  }

  Quotient times(Quotient other) {
    return new Quotient(times(above, other.above), times(below, other.below));
  }

  /** A divisor without a value must leave the quotient without one. */
  Quotient over(Quotient divisor) {
    Expression guard =
        divisor.below instanceof Expression.Constant constant && constant.value() != 0
            ? ONE
            : divisor.below;
    return times(new Quotient(times(divisor.below, guard), times(divisor.above, guard)));
  }

  /** The test that it has a value, which stands in a comparison with another's. */
  Expression compared(Operator comparison, Quotient other) {
    Quotient difference = sum(List.of(this, other.negated()));
    if (difference.below instanceof Expression.Constant constant && constant.value() > 0) {
      return Expression.call(comparison, difference.above, ZERO);
    }
    // The product has the sign of the quotient.
    return Expression.call(
        Operator.AND,
        Expression.call(Operator.NE, difference.below, ZERO),
        Expression.call(comparison, times(difference.above, difference.below), ZERO));
  }

  private static Expression times(Expression left, Expression right) {
    if (left instanceof Expression.Constant first && right instanceof Expression.Constant second) {
      return constant(
          BigInteger.valueOf(first.value()).multiply(BigInteger.valueOf(second.value())));
    }
    return left.equals(ONE)
        ? right
        : right.equals(ONE) ? left : Expression.call(Operator.MUL, left, right);
  }

  private static Expression constant(BigInteger value) {
    return new Expression.Constant(Words.longInteger(value.toString()));
  }
}
