package org.hyperjoin.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/** An immutable set of ints. A value's index is its place in ascending order. */
public final class Domain {
  public static final Domain BOOLEAN = range(0, 1);

  /**
   * With more ranges, a binary search among them is slower than two reads of a {@link Scattered}.
   */
  private static final int MOST_SEARCHED = 64;

  /** A bit for each int that a domain spans is worth its room if one in this many is a value. */
  private static final int SPARSEST = 256;

  /**
   * A domain of many short ranges, as the symbols of a long column are.
   *
   * @param bits which ints from the least value on are values
   * @param before the number of the values before each word of the bits
   */
  private record Scattered(int[] values, long[] bits, int[] before) {}

  private final @Nullable Scattered scattered;
  private final int[] ranges;

  /** The index of the first value of each range, and then the size. */
  private final int[] firsts;

  private final int hash;

  private Domain(int[] ranges) {
    long size = Ranges.size(ranges);
    if (size > Limits.DOMAIN_SIZE) {
      throw new LimitException(
          "a domain of "
              + size
              + " values is over the limit of "
              + Limits.DOMAIN_SIZE
              + "; narrow its range");
    }
    this.ranges = ranges;
    firsts = new int[ranges.length / 2 + 1];
    for (int i = 1; i < firsts.length; i++) {
      firsts[i] = firsts[i - 1] + ranges[2 * i - 1] - ranges[2 * i - 2] + 1;
    }
    hash = Arrays.hashCode(ranges);
    scattered =
        firsts.length > MOST_SEARCHED
                && size < (long) SPARSEST * firsts.length
                && span() < SPARSEST * size
                && span() <= Integer.MAX_VALUE
            ? scatter()
            : null;
  }

  private long span() {
    return (long) ranges[ranges.length - 1] - ranges[0] + 1;
  }

  private Scattered scatter() {
    int[] values = Ranges.values(ranges);
    long[] bits = new long[(int) (span() / Long.SIZE) + 1];
    for (int value : values) {
      bits[(value - ranges[0]) / Long.SIZE] |= 1L << (value - ranges[0]);
    }
    int[] before = new int[bits.length];
    for (int word = 1; word < bits.length; word++) {
      before[word] = before[word - 1] + Long.bitCount(bits[word - 1]);
    }
    return new Scattered(values, bits, before);
  }

  public static Domain range(int low, int high) {
    return new Domain(low > high ? new int[0] : new int[] {low, high});
  }

  public static Domain of(int... values) {
    return new Domain(Ranges.of(values));
  }

  /** The domain of a set in the form of {@link Ranges}. */
  public static Domain ofRanges(int[] ranges) {
    return new Domain(ranges);
  }

  public int[] ranges() {
    return ranges;
  }

  public int size() {
    return firsts[firsts.length - 1];
  }

  public int value(int index) {
    if (ranges.length == 2) {
      return ranges[0] + index;
    }
    if (scattered != null) {
      return scattered.values()[index];
    }
    int at = Arrays.binarySearch(firsts, index);
    int range = at >= 0 ? at : ~at - 1;
    return ranges[2 * range] + index - firsts[range];
  }

  /** The index of a value, or -1. */
  public int indexOf(int value) {
    if (ranges.length == 2) {
      return value < ranges[0] || value > ranges[1] ? -1 : value - ranges[0];
    }
    if (scattered != null && value >= ranges[0] && value <= ranges[ranges.length - 1]) {
      int place = value - ranges[0];
      long word = scattered.bits()[place / Long.SIZE];
      return (word >>> place & 1) == 0
          ? -1
          : scattered.before()[place / Long.SIZE] + Long.bitCount(word & ((1L << place) - 1));
    }
    int at = Arrays.binarySearch(ranges, value);
    if (at < 0 && (~at & 1) == 0) {
      return -1;
    }
    int range = (at >= 0 ? at : ~at) / 2;
    return firsts[range] + value - ranges[2 * range];
  }

  /** The indices of those of the values that the domain has. Both are {@link Ranges}. */
  public int[] indicesOf(int[] values) {
    int[] common = Ranges.intersect(ranges, values);
    IntArrayList indices = new IntArrayList();
    for (int i = 0; i < common.length; i += 2) {
      Ranges.append(indices, indexOf(common[i]), indexOf(common[i + 1]));
    }
    return indices.toIntArray();
  }

  /** The values at the given indices. Both are {@link Ranges}. */
  public int[] valuesAt(int[] indices) {
    int[] spans = new int[indices.length];
    for (int i = 0; i < spans.length; i++) {
      spans[i] = value(indices[i]);
    }
    return Ranges.intersect(ranges, spans);
  }

  /** Whether each value is its own index. */
  public boolean isIdentity() {
    return ranges.length == 2 && ranges[0] == 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Domain domain && Arrays.equals(ranges, domain.ranges);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
