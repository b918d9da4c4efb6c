package org.hyperjoin.model.terms;

/**
 * The integers between two ends, either of which may be missing. An end that is too large to
 * compute with is moved outward, so a result always holds all the true values.
 */
public record Interval(long low, long high) {
  /** Stands for a missing end. It is far beyond any value, and millions of it still fit a long. */
  static final long OPEN = 1L << 40;

  public static final Interval ALL = new Interval(-OPEN, OPEN);
  public static final Interval TRUTH = new Interval(0, 1);

  public Interval {
    low = Math.max(-OPEN, Math.min(OPEN - 1, low));
    high = Math.min(OPEN, Math.max(1 - OPEN, high));
  }

  public static Interval of(long value) {
    return new Interval(value, value);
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

  boolean holds(long value) {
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

  Interval plus(Interval other) {
    return new Interval(
        hasLow() && other.hasLow() ? low + other.low : -OPEN,
        hasHigh() && other.hasHigh() ? high + other.high : OPEN);
  }

  /** A product of doubles is exact as far as {@link #OPEN}, and the conversion saturates. */
  Interval times(Interval other) {
    Interval product = of((long) ((double) low * (double) other.low));
    product = product.hull(of((long) ((double) low * (double) other.high)));
    product = product.hull(of((long) ((double) high * (double) other.low)));
    return product.hull(of((long) ((double) high * (double) other.high)));
  }

  /** The integers whose product with a number other than 0 lies in this interval. */
  Interval over(long factor) {
    return factor < 0
        ? negated().over(-factor)
        : new Interval(
            hasLow() ? -Math.floorDiv(-low, factor) : -OPEN,
            hasHigh() ? Math.floorDiv(high, factor) : OPEN);
  }

  Interval absolute() {
    return new Interval(Math.max(0, Math.max(low, -high)), Math.max(high, -low));
  }

  /** The integers that are no further from 0 than some of these. */
  Interval mirrored() {
    return hull(negated());
  }

  Interval min(Interval other) {
    return new Interval(Math.min(low, other.low), Math.min(high, other.high));
  }

  Interval max(Interval other) {
    return new Interval(Math.max(low, other.low), Math.max(high, other.high));
  }
}
