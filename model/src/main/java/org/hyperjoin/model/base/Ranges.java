package org.hyperjoin.model.base;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Sets of ints held as ascending, disjoint, inclusive ranges: {@code low, high, low, high, ...}.
 */
public final class Ranges {
  private Ranges() {}

  /** The set of the given values, in any order and with repeats. */
  public static int[] of(int... values) {
    int[] sorted = values.clone();
    Arrays.sort(sorted);
    IntArrayList ranges = new IntArrayList();
    for (int value : sorted) {
      append(ranges, value, value);
    }
    return ranges.toIntArray();
  }

  public static int[] of(BitSet values) {
    IntArrayList ranges = new IntArrayList();
    for (int low = values.nextSetBit(0); low >= 0; low = values.nextSetBit(ranges.topInt() + 1)) {
      ranges.add(low);
      ranges.add(values.nextClearBit(low) - 1);
    }
    return ranges.toIntArray();
  }

  /** The union of ranges given in any order. */
  public static int[] union(IntList pairs) {
    long[] sorted = new long[pairs.size() / 2];
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = (long) pairs.getInt(2 * i) << 32 | (pairs.getInt(2 * i + 1) & 0xFFFFFFFFL);
    }
    Arrays.sort(sorted);
    IntArrayList ranges = new IntArrayList();
    for (long pair : sorted) {
      append(ranges, (int) (pair >> 32), (int) pair);
    }
    return ranges.toIntArray();
  }

  public static int[] union(int[] left, int[] right) {
    return union(IntArrayList.wrap(Scopes.concat(left, right)));
  }

  /** The values of one set that another lacks. */
  public static int[] minus(int[] left, int[] right) {
    return intersect(left, complement(right));
  }

  /** Adds a range that starts no earlier than the last one. */
  public static void append(IntArrayList ranges, int low, int high) {
    int last = ranges.size() - 1;
    if (last > 0 && low <= ranges.getInt(last) + 1L) {
      ranges.set(last, Math.max(high, ranges.getInt(last)));
    } else {
      ranges.add(low);
      ranges.add(high);
    }
  }

  public static boolean contains(int[] ranges, int value) {
    int at = Arrays.binarySearch(ranges, value);
    return at >= 0 || (~at & 1) == 1;
  }

  public static long size(int[] ranges) {
    long size = 0;
    for (int i = 0; i < ranges.length; i += 2) {
      size += (long) ranges[i + 1] - ranges[i] + 1;
    }
    return size;
  }

  public static int[] values(int[] ranges) {
    int[] values = new int[Math.toIntExact(size(ranges))];
    int next = 0;
    for (int i = 0; i < ranges.length; i += 2) {
      for (long value = ranges[i]; value <= ranges[i + 1]; value++) {
        values[next++] = (int) value;
      }
    }
    return values;
  }

  public static int[] intersect(int[] left, int[] right) {
    IntArrayList common = new IntArrayList();
    int i = 0;
    int j = 0;
    while (i < left.length && j < right.length) {
      int low = Math.max(left[i], right[j]);
      int high = Math.min(left[i + 1], right[j + 1]);
      if (low <= high) {
        append(common, low, high);
      }
      if (left[i + 1] < right[j + 1]) {
        i += 2;
      } else {
        j += 2;
      }
    }
    return common.toIntArray();
  }

  /** All other values. The least int is no value, because tables keep it for a star. */
  public static int[] complement(int[] ranges) {
    IntArrayList others = new IntArrayList();
    long from = -Integer.MAX_VALUE;
    for (int i = 0; i <= ranges.length; i += 2) {
      long to = i < ranges.length ? ranges[i] - 1L : Integer.MAX_VALUE;
      if (from <= to) {
        append(others, (int) from, (int) to);
      }
      from = i < ranges.length ? ranges[i + 1] + 1L : from;
    }
    return others.toIntArray();
  }

  /** The values from one bound to the other, either of which may lie beyond all values. */
  public static int[] between(long low, long high) {
    long from = Math.max(low, -Integer.MAX_VALUE);
    long to = Math.min(high, Integer.MAX_VALUE);
    return from > to ? new int[0] : new int[] {(int) from, (int) to};
  }
}
