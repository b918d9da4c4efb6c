package org.hyperjoin.answers.compress;

import java.math.BigInteger;
import java.util.Map;
import java.util.function.Supplier;
import org.hyperjoin.relational.network.Network;

/**
 * The tables of a network after compression.
 *
 * @param before the size of the allowed tuples of each constraint, by its number
 * @param after the size of what replaces them; -1 stands for tables that serve several constraints
 * @param encoded gives plain tables with the same solutions, each once
 */
public record Compressed(
    Map<Integer, Size> before, Map<Integer, Size> after, Supplier<Network> encoded) {
  /** A number of tuples or entries, and the number of values stored in them. */
  public record Size(BigInteger entries, BigInteger values) {
    public static final Size ZERO = of(0, 0);

    static Size of(long entries, long values) {
      return new Size(BigInteger.valueOf(entries), BigInteger.valueOf(values));
    }

    public Size plus(Size other) {
      return new Size(entries.add(other.entries), values.add(other.values));
    }
  }
}
