package org.hyperjoin.sheets.product.rules;

import java.math.BigInteger;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Ratio;
import org.hyperjoin.model.terms.Interval;

/** Rounds a {@link Ratio} by a division that cuts towards zero, in ways that keep it monotone. */
public final class Rounding {
  private Rounding() {}

  /**
   * In units of the last of some places, with a half going away from zero. The places may be
   * negative.
   */
  public static Expression nearest(Ratio number, int places, Model model) {
    BigInteger shift = BigInteger.TEN.pow(Math.abs(places));
    BigInteger common = places > 0 ? shift.gcd(number.scale()) : BigInteger.ONE;
    Ratio shifted =
        new Ratio(
            places > 0 ? Ratio.times(number.units(), shift.divide(common)) : number.units(),
            places > 0 ? number.scale().divide(common) : number.scale().multiply(shift),
            number.divisor());
    Expression top = shifted.units();
    Expression bottom = shifted.denominator();
    if (isOne(bottom)) {
      return top;
    }
    Expression half =
        RuleBounds.of(top, model).low() >= 0
            ? bottom
            : Expression.call(Operator.MUL, bottom, Ratio.signOf(top));
    return Expression.call(
        Operator.DIV,
        Expression.call(Operator.ADD, Ratio.times(top, BigInteger.TWO), half),
        Ratio.times(bottom, BigInteger.TWO));
  }

  private static boolean isOne(Expression term) {
    return term instanceof Expression.Constant constant && constant.value() == 1;
  }

  static Expression down(Ratio ratio, Model model) {
    return down(ratio.units(), ratio.denominator(), model);
  }

  static Expression up(Ratio ratio, Model model) {
    return isOne(ratio.denominator())
        ? ratio.units()
        : down(
            Expression.call(
                Operator.ADD, ratio.units(), ratio.denominator(), new Expression.Constant(-1)),
            ratio.denominator(),
            model);
  }

  /** A number that may be negative is first raised by whole steps. */
  private static Expression down(Expression top, Expression bottom, Model model) {
    Interval span = RuleBounds.of(top, model);
    if (isOne(bottom) || span.low() >= 0) {
      return isOne(bottom) ? top : Expression.call(Operator.DIV, top, bottom);
    }
    if (!span.hasLow()) {
      throw Ratio.tooManyDigits();
    }
    BigInteger steps =
        BigInteger.valueOf(1 - span.low() / Math.max(1, RuleBounds.of(bottom, model).low()));
    return Expression.call(
        Operator.ADD,
        Expression.call(
            Operator.DIV, Expression.call(Operator.ADD, top, Ratio.times(bottom, steps)), bottom),
        Ratio.constant(steps.negate()));
  }
}
