package org.hyperjoin.relational.diagram;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.List;

/** Counts solutions exactly. */
public final class Counting implements Algebra<BigInteger> {
  @Override
  public BigInteger zero() {
    return BigInteger.ZERO;
  }

  @Override
  public BigInteger one() {
    return BigInteger.ONE;
  }

  @Override
  public BigInteger times(BigInteger left, BigInteger right) {
    return multiplied(left, right);
  }

  /** Makes no new number where a factor is one, as most are in a join on keys. */
  public static BigInteger multiplied(BigInteger left, BigInteger right) {
    return left.equals(BigInteger.ONE)
        ? right
        : right.equals(BigInteger.ONE) ? left : left.multiply(right);
  }

  @Override
  public BigInteger decide(int variable, IntList ends, List<BigInteger> parts) {
    BigInteger sum = BigInteger.ZERO;
    // Counts that fit an int, on lengths that add up to an int, fit a long together.
    long small = 0;
    int start = 0;
    for (int i = 0; i < parts.size(); i++) {
      BigInteger part = parts.get(i);
      int length = ends.getInt(i) - start;
      if (part.bitLength() < Integer.SIZE) {
        small += (long) part.intValue() * length;
      } else {
        sum = sum.add(length == 1 ? part : part.multiply(BigInteger.valueOf(length)));
      }
      start += length;
    }
    return small == 0 ? sum : sum.add(BigInteger.valueOf(small));
  }

  @Override
  public boolean isBlindTo(int variable) {
    return true;
  }

  @Override
  public boolean stopsAtFirst() {
    return false;
  }

  @Override
  public int bytes(BigInteger value) {
    return SMALL_VALUE_BYTES + value.bitLength() / Byte.SIZE;
  }

  /**
   * Long multiplication takes a step for each pair of words, and a unit of work is about as long as
   * four of those.
   */
  @Override
  public long workOfTimes(BigInteger left, BigInteger right) {
    return (long) (left.bitLength() / Long.SIZE) * (right.bitLength() / Long.SIZE) / 4;
  }
}
