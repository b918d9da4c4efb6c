package org.hyperjoin.model.terms;

import java.math.BigInteger;
import org.hyperjoin.model.Operator;

/**
 * The integers between two ends, either of which may be missing. All bounds of terms are computed
 * here. An end that does not fit a long is moved outward, so a result always holds all the true
 * values, and {@link #isBounded} says whether it has overflowed.
 */
public record Interval(long low, long high) {
  /** Stands for a missing end. */
  private static final long OPEN = Long.MAX_VALUE;

  /** A larger exponent of any base but 0 and 1 is beyond all bounds. */
  private static final int LARGEST_EXPONENT = 64;

  public static final Interval ALL = new Interval(-OPEN, OPEN);
  public static final Interval TRUTH = new Interval(0, 1);

  public Interval {
    low = Math.max(-OPEN, Math.min(OPEN - 1, low));
    high = Math.min(OPEN, Math.max(1 - OPEN, high));
  }

  public static Interval of(long value) {
    return new Interval(value, value);
  }

  public static Interval of(BigInteger value) {
    return of(value.bitLength() < Long.SIZE ? value.longValue() : value.signum() * OPEN);
  }

  /**
   * Holds the results of an operator on numbers, where there are any. One that takes a single
   * operand ignores the right one.
   */
  public static Interval apply(Operator operator, Interval left, Interval right) {
    return switch (operator) {
      case NEG -> left.negated();
      case ABS -> left.absolute();
      case SQR -> left.absolute().times(left.absolute());
      case ADD -> left.plus(right);
      case SUB -> left.plus(right.negated());
      case DIST -> left.plus(right.negated()).absolute();
      case MUL -> left.times(right);
      case DIV -> left.quotient(right);
      case MOD -> left.remainder(right);
      case POW -> left.power(right);
      case MIN -> new Interval(Math.min(left.low, right.low), Math.min(left.high, right.high));
      case MAX -> new Interval(Math.max(left.low, right.low), Math.max(left.high, right.high));
      default -> TRUTH;
    };
  }

  public static Interval atLeast(long low) {
    return new Interval(low, OPEN);
  }

  public static Interval atMost(long high) {
    return new Interval(-OPEN, high);
  }

  public boolean hasLow() {
    return low > -OPEN;
  }

  public boolean hasHigh() {
    return high < OPEN;
  }

  public boolean isBounded() {
    return hasLow() && hasHigh();
  }

  public boolean isEmpty() {
    return low > high;
  }

  public boolean holds(long value) {
    return low <= value && value <= high;
  }

  public Interval meet(Interval other) {
    return new Interval(Math.max(low, other.low), Math.min(high, other.high));
  }

  /** The least interval that holds both. */
  public Interval hull(Interval other) {
    return isEmpty() || other.isEmpty()
        ? (isEmpty() ? other : this)
        : new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  Interval negated() {
    return new Interval(-high, -low);
  }

  public Interval plus(Interval other) {
    return new Interval(
        hasLow() && other.hasLow() ? sum(low, other.low) : -OPEN,
        hasHigh() && other.hasHigh() ? sum(high, other.high) : OPEN);
  }

  private static long sum(long a, long b) {
    long sum = a + b;
    return ((a ^ sum) & (b ^ sum)) < 0 ? Long.signum(a) * OPEN : sum;
  }

  private static long product(long a, long b) {
    long product = a * b;
    return Math.multiplyHigh(a, b) == product >> (Long.SIZE - 1)
        ? product
        : (a < 0 == b < 0 ? OPEN : -OPEN);
  }

  private static long quotient(long a, long b) {
    return Math.abs(a) == OPEN ? a * Long.signum(b) : a / b;
  }

  private static Interval around(long a, long b, long c, long d) {
    return new Interval(
        Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
  }

  private Interval times(Interval other) {
    return around(
        product(low, other.low),
        product(low, other.high),
        product(high, other.low),
        product(high, other.high));
  }

  /** A quotient is cut toward 0, and a divisor is never 0 itself. */
  private Interval quotient(Interval divisor) {
    long least = divisor.low == 0 ? 1 : divisor.low;
    long most = divisor.high == 0 ? -1 : divisor.high;
    return least < 0 != most < 0
        ? mirrored()
        : around(
            quotient(low, least), quotient(low, most), quotient(high, least), quotient(high, most));
  }

  /** A remainder has the sign of the dividend. */
  private Interval remainder(Interval divisor) {
    if (isBounded()
        && divisor.low == divisor.high
        && divisor.low != 0
        && low / divisor.low == high / divisor.low) {
      return new Interval(low % divisor.low, high % divisor.low);
    }
    return hull(of(0)).meet(divisor.absolute().plus(of(-1)).mirrored());
  }

  private Interval power(Interval exponent) {
    Interval result = TRUTH;
    for (int i = 0; i < Math.min(LARGEST_EXPONENT, exponent.high); i++) {
      result = result.hull(result.times(this));
    }
    return result;
  }

  /** The integers whose product with a number other than 0 lies in this interval. */
  Interval over(long factor) {
    return factor < 0
        ? negated().over(-factor)
        : new Interval(
            hasLow() ? -Math.floorDiv(-low, factor) : -OPEN,
            hasHigh() ? Math.floorDiv(high, factor) : OPEN);
  }

  private Interval absolute() {
    return new Interval(Math.max(0, Math.max(low, -high)), Math.max(high, -low));
  }

  /** The integers that are no further from 0 than some of these. */
  Interval mirrored() {
    return hull(negated());
  }
}
