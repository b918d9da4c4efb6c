package org.hyperjoin.relational.circuit;

import java.math.BigInteger;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.hyperjoin.error.LimitException;
import org.jspecify.annotations.Nullable;

/** The ways to go through the solutions of a circuit: all, one shard, or draws. */
public final class Listings {
  /** Gives the values of the next solution in a reused array, or null after the last. */
  public interface Rows {
    int @Nullable [] next();

    /** Hands each solution to a visitor until it returns false. */
    default void visit(Predicate<int[]> visitor) {
      int[] values = next();
      while (values != null && visitor.test(values)) {
        values = next();
      }
    }
  }

  private Listings() {}

  public static Rows all(Circuit circuit) {
    Cursor cursor = new Cursor(circuit);
    return () -> cursor.next() ? cursor.values() : null;
  }

  /** The solution that a cursor stands on, and then those to which it moves. */
  public static Rows startingWith(int[] values, BooleanSupplier move) {
    boolean[] begun = {false};
    return () -> {
      boolean has = !begun[0] || move.getAsBoolean();
      begun[0] = true;
      return has ? values : null;
    };
  }

  /**
   * Part {@code index}, from 1, of {@code parts} consecutive parts of {@link #all}. It jumps to its
   * start.
   */
  public static Rows shard(Ranking counts, long index, long parts) {
    BigInteger from =
        counts.total().multiply(BigInteger.valueOf(index - 1)).divide(BigInteger.valueOf(parts));
    BigInteger to =
        counts.total().multiply(BigInteger.valueOf(index)).divide(BigInteger.valueOf(parts));
    long size = to.subtract(from).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
    return size == 0 ? () -> null : limited(size, counts.from(from));
  }

  /** Independent and exactly uniform draws: each is the solution of a uniform rank. */
  public static Rows sample(Ranking counts, long draws, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int bits = counts.total().bitLength();
    byte[] bytes = new byte[bits / Byte.SIZE + 1];
    return limited(
        bits == 0 ? 0 : draws,
        () -> {
          BigInteger rank;
          do {
            random.nextBytes(bytes);
            rank = new BigInteger(1, bytes).shiftRight(bytes.length * Byte.SIZE - bits);
          } while (rank.compareTo(counts.total()) >= 0);
          return counts.from(rank).next();
        });
  }

  private static Rows limited(long size, Rows rows) {
    long[] passed = {0};
    return () -> passed[0]++ < size ? rows.next() : null;
  }

  /** Refuses a circuit whose shards and samples would not fit those of another process. */
  public static void requireRepeatable(Circuit circuit) {
    if (!circuit.isRepeatable() && !circuit.isEmpty()) {
      throw new LimitException(
          LimitException.Kind.MEMORY,
          "shards and samples would differ from those of other runs, unless all use one compiled"
              + " file: in compiling, "
              + LimitException.outOfMemory().getMessage());
    }
  }
}
