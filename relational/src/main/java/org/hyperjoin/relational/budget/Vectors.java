package org.hyperjoin.relational.budget;

import java.util.Arrays;

/**
 * Numbers distinct vectors of longs, all of one length, in the order in which they come. A {@link
 * #range} of single numbers needs no table.
 */
final class Vectors {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private final int width;
  private long[] data;

  /** Open addressing: each slot holds a vector's number plus one, or 0. */
  private int[] slots = new int[2];

  private int size;

  /** Whether it is a range, which begins at the one number in {@link #data}. */
  private boolean isRange;

  Vectors(int width) {
    this.width = width;
    data = new long[width];
  }

  /** Holds each number from one to another, and can take no others. */
  static Vectors range(long low, long high) {
    Vectors range = new Vectors(1);
    range.isRange = true;
    range.data[0] = low;
    range.size = Math.toIntExact(high - low + 1);
    return range;
  }

  boolean isRange() {
    return isRange;
  }

  void get(int number, long[] vector) {
    for (int i = 0; i < width; i++) {
      vector[i] = isRange ? data[0] + number : data[number * width + i];
    }
  }

  int size() {
    return size;
  }

  /** The vectors end to end, unless it is a range. */
  long[] data() {
    return data;
  }

  /** The number of a vector, or -1. */
  int find(long[] vector) {
    if (isRange) {
      return vector[0] < data[0] || vector[0] >= data[0] + size ? -1 : (int) (vector[0] - data[0]);
    }
    return slots[slot(vector, 0)] - 1;
  }

  int intern(long[] vector) {
    if (isRange) {
      return (int) (vector[0] - data[0]);
    }
    int slot = slot(vector, 0);
    if (slots[slot] == 0) {
      if (2 * size == slots.length) {
        grow();
        slot = slot(vector, 0);
      }
      System.arraycopy(vector, 0, data, size * width, width);
      slots[slot] = ++size;
    }
    return slots[slot] - 1;
  }

  private void grow() {
    data = Arrays.copyOf(data, Math.multiplyExact(2, data.length));
    slots = new int[2 * slots.length];
    for (int number = 0; number < size; number++) {
      slots[slot(data, number * width)] = number + 1;
    }
  }

  private int slot(long[] vector, int at) {
    long hash = 0;
    for (int i = 0; i < width; i++) {
      hash = (Long.rotateLeft(hash, Integer.SIZE) + vector[at + i]) * GOLDEN;
    }
    int slot = (int) (hash >>> Long.numberOfLeadingZeros(slots.length - 1));
    while (slots[slot] != 0 && !holds(slots[slot] - 1, vector, at)) {
      slot = slot + 1 & slots.length - 1;
    }
    return slot;
  }

  private boolean holds(int number, long[] vector, int at) {
    for (int i = 0; i < width; i++) {
      if (data[number * width + i] != vector[at + i]) {
        return false;
      }
    }
    return true;
  }
}
