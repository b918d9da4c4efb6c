package org.hyperjoin.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import org.hyperjoin.model.check.Checker;

/** An exact number that depends on the variables. Its denominator is always positive. */
public record Ratio(Expression numerator, Expression denominator) {
  /**
   * A number that no decimal holds is shown with so many places, which is a square millimetre in
   * square metres.
   */
  private static final int PLACES = 6;

  /** Its value in a solution, which is exact unless its decimals never end. */
  public BigDecimal in(Checker solution) {
    return sum(List.of(this), solution);
  }

  /** The same for a sum, of which only the whole is rounded. */
  public static BigDecimal sum(List<Ratio> numbers, Checker solution) {
    BigDecimal top = BigDecimal.ZERO;
    BigDecimal bottom = BigDecimal.ONE;
    for (Ratio number : numbers) {
      BigDecimal below = new BigDecimal(Objects.requireNonNull(solution.value(number.denominator)));
      top =
          top.multiply(below)
              .add(
                  bottom.multiply(
                      new BigDecimal(Objects.requireNonNull(solution.value(number.numerator)))));
      bottom = bottom.multiply(below);
    }
    try {
      return top.divide(bottom).stripTrailingZeros();
    } catch (ArithmeticException endless) {
      return top.divide(bottom, PLACES, RoundingMode.HALF_UP).stripTrailingZeros();
    }
  }
}
