package org.hyperjoin.model.base;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;

/** An exact fraction in lowest terms, with a positive denominator. */
public record Rational(BigInteger numerator, BigInteger denominator) {
  public static final Rational ONE = new Rational(BigInteger.ONE, BigInteger.ONE);

  /** A larger exponent would be a slip, and could fill the heap with digits. */
  private static final int LARGEST_EXPONENT = 10_000;

  public Rational {
    if (denominator.signum() == 0) {
      throw new InputException("a fraction cannot have the denominator 0");
    }
    BigInteger common =
        numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
    numerator = numerator.divide(common);
    denominator = denominator.divide(common);
  }

  public static Rational of(BigDecimal decimal) {
    if (Math.abs((long) decimal.scale()) > LARGEST_EXPONENT) {
      throw new LimitException("a number's exponent is over the limit of " + LARGEST_EXPONENT);
    }
    BigInteger power = BigInteger.TEN.pow(Math.abs(decimal.scale()));
    return decimal.scale() < 0
        ? new Rational(decimal.unscaledValue().multiply(power), BigInteger.ONE)
        : new Rational(decimal.unscaledValue(), power);
  }

  /** Reads a decimal, which may have an exponent, or two with a slash between them. */
  public static Rational parse(String text) {
    int slash = text.indexOf('/');
    try {
      Rational above = of(new BigDecimal(slash < 0 ? text : text.substring(0, slash)));
      Rational below = slash < 0 ? ONE : of(new BigDecimal(text.substring(slash + 1)));
      return new Rational(
          above.numerator.multiply(below.denominator), above.denominator.multiply(below.numerator));
    } catch (NumberFormatException notNumber) {
      throw new InputException(
          "expected a number such as 0.25, 1e-3 or 1/3 but found " + Spelling.quote(text));
    }
  }

  /** The least common denominator. */
  public static BigInteger commonDenominator(Collection<Rational> fractions) {
    BigInteger common = BigInteger.ONE;
    for (Rational fraction : fractions) {
      common = common.multiply(fraction.denominator.divide(common.gcd(fraction.denominator)));
    }
    return common;
  }

  /** The numerator over a multiple of the denominator. */
  public BigInteger over(BigInteger multiple) {
    return numerator.multiply(multiple.divide(denominator));
  }

  public Rational times(Rational other) {
    return new Rational(
        numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  /** The exact decimal without trailing zeros, or {@code a/b} where no decimal is exact. */
  @Override
  public String toString() {
    try {
      return new BigDecimal(numerator).divide(new BigDecimal(denominator)).toPlainString();
    } catch (ArithmeticException endless) {
      return numerator + "/" + denominator;
    }
  }
}
