package org.hyperjoin.relational.circuit;

import java.math.BigInteger;
import java.util.function.LongFunction;
import org.hyperjoin.error.LimitException;
import org.jspecify.annotations.Nullable;

/** The ways to go through the solutions of a circuit: all, one shard, or draws. */
public final class Listings {
  /** Gives the values of the next solution in a reused array, or null after the last. */
  public interface Rows {
    int @Nullable [] next();
  }

  private Listings() {}

  public static Rows all(Circuit circuit) {
    Cursor cursor = new Cursor(circuit);
    return () -> cursor.next() ? cursor.values() : null;
  }

  /**
   * Part {@code index}, from 1, of {@code parts} consecutive parts of {@link #all}. It jumps to its
   * start.
   */
  public static Rows shard(Circuit circuit, Counts counts, long index, long parts) {
    BigInteger from =
        counts.total().multiply(BigInteger.valueOf(index - 1)).divide(BigInteger.valueOf(parts));
    BigInteger to =
        counts.total().multiply(BigInteger.valueOf(index)).divide(BigInteger.valueOf(parts));
    Cursor cursor = new Cursor(circuit);
    return limited(
        to.subtract(from).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue(),
        passed -> {
          if (passed == 0) {
            cursor.seek(from, counts);
          } else {
            cursor.next();
          }
          return cursor.values();
        });
  }

  public static Rows sample(Circuit circuit, Counts counts, long draws, long seed) {
    Sampler sampler = new Sampler(circuit, counts, seed);
    return limited(circuit.isEmpty() ? 0 : draws, passed -> sampler.next());
  }

  private static Rows limited(long size, LongFunction<int[]> after) {
    long[] passed = {0};
    return () -> passed[0] < size ? after.apply(passed[0]++) : null;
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
