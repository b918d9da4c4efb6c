package org.hyperjoin.solver.search.components;

import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.model.base.SequenceTable;
import org.jspecify.annotations.Nullable;

/**
 * Results of sub-problems within a number of bytes. New and reused entries go into a young
 * generation. When that is full it becomes the old one, and the former old one is dropped.
 */
public final class ComponentCache<T> {

  /** A large integer of a few hundred bits, with its headers and its place in a list. */
  private static final int BYTES_PER_VALUE = 96;

  private static final class Generation<T> {
    final SequenceTable keys = new SequenceTable();
    final List<T> values = new ArrayList<>();

    @Nullable T get(int[] key) {
      int number = keys.find(key, 0, key.length);
      return number < 0 ? null : values.get(number);
    }
  }

  private final long mostBytes;
  private Generation<T> young = new Generation<>();
  private Generation<T> old = new Generation<>();
  private long hits;
  private long evictions;

  public ComponentCache(long mostBytes) {
    this.mostBytes = mostBytes;
  }

  public @Nullable T get(int[] key) {
    T value = young.get(key);
    if (value == null) {
      value = old.get(key);
      if (value != null) {
        put(key, value);
      }
    }
    hits += value == null ? 0 : 1;
    return value;
  }

  public void put(int[] key, T value) {
    int number = young.keys.intern(key);
    if (number == young.values.size()) {
      young.values.add(value);
    } else {
      young.values.set(number, value);
    }
    // A quarter: there are two generations, and an array may have just doubled.
    if (young.keys.bytes() + (long) BYTES_PER_VALUE * young.values.size() > mostBytes / 4) {
      evictions += old.values.size();
      old = young;
      young = new Generation<>();
    }
  }

  public long hits() {
    return hits;
  }

  long evictions() {
    return evictions;
  }
}
