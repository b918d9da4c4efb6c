package org.hyperjoin.sheets.product.rules;

import java.math.BigInteger;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Ratio;

/**
 * Rounds a {@link Quantity} by a division that cuts towards zero, in ways that keep it monotone.
 */
public final class Rounding {
  private Rounding() {}

  /**
   * In units of the last of some places, with a half going away from zero. The places may be
   * negative.
   */
  public static Expression nearest(Quantity number, int places, Model model) {
    BigInteger shift = BigInteger.TEN.pow(Math.abs(places));
    BigInteger common = places > 0 ? shift.gcd(number.scale()) : BigInteger.ONE;
    Ratio shifted =
        new Quantity(
                places > 0 ? Quantity.times(number.units(), shift.divide(common)) : number.units(),
                places > 0 ? number.scale().divide(common) : number.scale().multiply(shift),
                number.divisor())
            .ratio();
    Expression top = shifted.numerator();
    Expression bottom = shifted.denominator();
    if (isOne(bottom)) {
      return top;
    }
    Expression half =
        Span.of(top, model).least().signum() >= 0
            ? bottom
            : Expression.call(Operator.MUL, bottom, Quantity.signOf(top));
    return Expression.call(
        Operator.DIV,
        Expression.call(Operator.ADD, Quantity.times(top, BigInteger.TWO), half),
        Quantity.times(bottom, BigInteger.TWO));
  }

  private static boolean isOne(Expression term) {
    return term instanceof Expression.Constant constant && constant.value() == 1;
  }

  static Expression down(Quantity number, Model model) {
    Ratio ratio = number.ratio();
    return down(ratio.numerator(), ratio.denominator(), model);
  }

  static Expression up(Quantity number, Model model) {
    Ratio ratio = number.ratio();
    return isOne(ratio.denominator())
        ? ratio.numerator()
        : down(
            Expression.call(
                Operator.ADD, ratio.numerator(), ratio.denominator(), new Expression.Constant(-1)),
            ratio.denominator(),
            model);
  }

  /** A number that may be negative is first raised by whole steps. */
  private static Expression down(Expression top, Expression bottom, Model model) {
    BigInteger least = Span.of(top, model).least();
    if (isOne(bottom) || least.signum() >= 0) {
      return isOne(bottom) ? top : Expression.call(Operator.DIV, top, bottom);
    }
    BigInteger steps =
        least
            .negate()
            .divide(Span.of(bottom, model).least().max(BigInteger.ONE))
            .add(BigInteger.ONE);
    return Expression.call(
        Operator.ADD,
        Expression.call(
            Operator.DIV,
            Expression.call(Operator.ADD, top, Quantity.times(bottom, steps)),
            bottom),
        Quantity.constant(steps.negate()));
  }
}
