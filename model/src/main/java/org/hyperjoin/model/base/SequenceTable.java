package org.hyperjoin.model.base;

import java.util.Arrays;

/**
 * Numbers distinct sequences of ints 0, 1, 2 and so on, and stores them end to end in one array. It
 * is the unique table of diagrams and circuits, the index of hash joins, and the key of every memo.
 */
public final class SequenceTable {

  /** The largest array that every JVM can make. */
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 16;

  private int[] data = new int[32];
  private int[] starts = new int[9];

  /** Open addressing: the hash in the high half, the number plus one in the low half. */
  private long[] slots = new long[16];

  private int size;
  private int indexed;

  /** Returns the number of the sequence, which is the former {@link #size} if it is new. */
  public int intern(int[] source, int from, int to) {
    int hash = hash(source, from, to);
    int slot = probe(hash, source, from, to);
    if (slots[slot] != 0) {
      return (int) slots[slot] - 1;
    }
    int number = append(source, from, to);
    slots[slot] = (long) hash << 32 | size;
    if (++indexed > slots.length / 2) {
      rehash();
    }
    return number;
  }

  /** Numbers a sequence without a look at the others. No later call will find it. */
  public int append(int[] source, int from, int to) {
    int start = starts[size];
    long end = (long) start + to - from;
    if (end > data.length) {
      data = Arrays.copyOf(data, grown(end));
    }
    System.arraycopy(source, from, data, start, to - from);
    if (size + 2 > starts.length) {
      starts = Arrays.copyOf(starts, grown(size + 2L));
    }
    starts[++size] = (int) end;
    return size - 1;
  }

  public int intern(int[] sequence) {
    return intern(sequence, 0, sequence.length);
  }

  /** Returns the number of the sequence, or -1. */
  public int find(int[] source, int from, int to) {
    return (int) slots[probe(hash(source, from, to), source, from, to)] - 1;
  }

  public int size() {
    return size;
  }

  /** The backing array, which the next {@code intern} may replace. */
  public int[] data() {
    return data;
  }

  public int start(int number) {
    return starts[number];
  }

  public int end(int number) {
    return starts[number + 1];
  }

  public int[] get(int number) {
    return Arrays.copyOfRange(data, start(number), end(number));
  }

  /** All sequences end to end. */
  public int[] toArray() {
    return Arrays.copyOf(data, starts[size]);
  }

  public long bytes() {
    return 4L * data.length + 4L * starts.length + 8L * slots.length;
  }

  private int probe(int hash, int[] source, int from, int to) {
    int mask = slots.length - 1;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      long entry = slots[slot];
      if (entry == 0
          || ((int) (entry >>> 32) == hash && matches((int) entry - 1, source, from, to))) {
        return slot;
      }
    }
  }

  private boolean matches(int number, int[] source, int from, int to) {
    int at = starts[number];
    if (starts[number + 1] - at != to - from) {
      return false;
    }
    for (int i = from; i < to; i++) {
      if (data[at++] != source[i]) {
        return false;
      }
    }
    return true;
  }

  private static int hash(int[] source, int from, int to) {
    long hash = (long) to - from;
    for (int i = from; i < to; i++) {
      hash = (hash + source[i]) * 0x9E3779B97F4A7C15L;
    }
    return (int) (hash >>> 32);
  }

  static int grown(long needed) {
    return (int) Math.min(MAX_LENGTH, 2L * fitting(needed));
  }

  static int fitting(long length) {
    if (length > MAX_LENGTH) {
      throw new OutOfMemoryError("a table outgrew the largest array");
    }
    return (int) length;
  }

  private void rehash() {
    if (slots.length == 1 << 30) {
      throw new OutOfMemoryError("a table outgrew the largest array");
    }
    long[] larger = new long[2 * slots.length];
    int mask = larger.length - 1;
    for (long entry : slots) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & mask;
        while (larger[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        larger[slot] = entry;
      }
    }
    slots = larger;
  }
}
