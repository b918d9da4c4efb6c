package org.hyperjoin.relational.circuit;

import java.math.BigInteger;
import java.util.SplittableRandom;

/**
 * Draws solutions independently and exactly uniformly: a uniform rank, and the solution of that
 * rank.
 */
public final class Sampler {
  private final Counts counts;
  private final Cursor cursor;
  private final SplittableRandom random;

  /** The circuit must have a solution. */
  public Sampler(Circuit circuit, Counts counts, long seed) {
    this.counts = counts;
    cursor = new Cursor(circuit);
    random = new SplittableRandom(seed);
  }

  /** The values of the next solution. The array is reused. */
  public int[] next() {
    int bits = counts.total().bitLength();
    byte[] bytes = new byte[bits / Byte.SIZE + 1];
    BigInteger rank;
    do {
      random.nextBytes(bytes);
      rank = new BigInteger(1, bytes).shiftRight(bytes.length * Byte.SIZE - bits);
    } while (rank.compareTo(counts.total()) >= 0);
    cursor.seek(rank, counts);
    return cursor.values();
  }
}
