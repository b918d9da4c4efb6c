package org.hyperjoin;

import java.math.BigInteger;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.base.Rational;

/**
 * An exact fraction in lowest terms, such as a weight or a weighted count.
 *
 * @param numerator carries the sign
 * @param denominator is positive
 */
public record Fraction(BigInteger numerator, BigInteger denominator) {
  /**
   * Reduces the fraction.
   *
   * @throws InputException if the denominator is 0
   */
  public Fraction {
    Rational lowest = new Rational(numerator, denominator);
    numerator = lowest.numerator();
    denominator = lowest.denominator();
  }

  /**
   * Reads text such as {@code 0.25}, {@code -1e-3} or {@code 1/3}.
   *
   * @throws InputException if it is no number
   */
  public static Fraction parse(String text) {
    return of(Rational.parse(text));
  }

  static Fraction of(Rational rational) {
    return new Fraction(rational.numerator(), rational.denominator());
  }

  Rational rational() {
    return new Rational(numerator, denominator);
  }

  /** The exact decimal without trailing zeros, or {@code a/b} where no decimal is exact. */
  @Override
  public String toString() {
    return rational().toString();
  }
}
