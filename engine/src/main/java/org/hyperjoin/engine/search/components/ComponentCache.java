package org.hyperjoin.engine.search.components;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.hyperjoin.model.base.SequenceTable;
import org.jspecify.annotations.Nullable;

/**
 * Results of sub-problems within a number of bytes. New and reused entries go into a young
 * generation. When that is full it becomes the old one, and of the former old one only the entries
 * that took the most work are kept. Safe to share between threads.
 */
public final class ComponentCache<T> {
  /**
   * The keys are dealt to 2^4 stripes, so that threads seldom wait for each other and memory grows
   * and is freed in small steps.
   */
  private static final int STRIPE_BITS = 4;

  /** A value's place in a list, and the work that it took. */
  private static final int BYTES_PER_ENTRY = 12;

  /**
   * At most one entry in this many outlives its generation, which leaves the next most of its room.
   */
  private static final int KEPT_ONE_IN = 8;

  private final List<Stripe> stripes = new ArrayList<>();
  private final long bytesPerGeneration;
  private final ToIntFunction<T> bytesOf;

  private static final class Generation<T> {
    final SequenceTable keys = new SequenceTable();
    final List<T> values = new ArrayList<>();

    /** The binary logarithm of each entry's work, or 0 once a younger generation has it. */
    final IntArrayList costs = new IntArrayList();

    long valueBytes;
  }

  private final class Stripe {
    private Generation<T> young = new Generation<>();
    private Generation<T> old = new Generation<>();
    private long hits;
    private long evictions;

    synchronized @Nullable T get(int[] key) {
      int number = young.keys.find(key, 0, key.length);
      if (number >= 0) {
        hits++;
        return young.values.get(number);
      }
      number = old.values.isEmpty() ? -1 : old.keys.find(key, 0, key.length);
      if (number < 0) {
        return null;
      }
      hits++;
      T value = old.values.get(number);
      put(key, value, old.costs.set(number, 0));
      return value;
    }

    synchronized void put(int[] key, T value, int cost) {
      enter(key, value, cost);
      if (young.keys.bytes() + young.valueBytes > bytesPerGeneration) {
        Generation<T> dropped = old;
        old = young;
        young = new Generation<>();
        evictions += dropped.values.size();
        rescue(dropped);
      }
    }

    private void enter(int[] key, T value, int cost) {
      int number = young.keys.intern(key);
      if (number == young.values.size()) {
        young.values.add(value);
        young.costs.add(cost);
        young.valueBytes += BYTES_PER_ENTRY + bytesOf.applyAsInt(value);
      } else {
        young.values.set(number, value);
      }
    }

    private void rescue(Generation<T> dropped) {
      int[] counts = new int[Long.SIZE + 1];
      dropped.costs.forEach((int cost) -> counts[cost]++);
      int least = counts.length;
      for (int room = dropped.values.size() / KEPT_ONE_IN;
          least > 1 && counts[least - 1] <= room;
          least--) {
        room -= counts[least - 1];
      }
      for (int number = 0;
          number < dropped.values.size()
              && young.keys.bytes() + young.valueBytes < bytesPerGeneration / 2;
          number++) {
        if (dropped.costs.getInt(number) >= least) {
          enter(dropped.keys.get(number), dropped.values.get(number), dropped.costs.getInt(number));
        }
      }
    }
  }

  /** Takes what a value occupies. */
  public ComponentCache(long mostBytes, ToIntFunction<T> bytesOf) {
    this.bytesOf = bytesOf;
    // A quarter: there are two generations, and an array may have just doubled.
    bytesPerGeneration = (mostBytes / 4) >> STRIPE_BITS;
    for (int i = 0; i < 1 << STRIPE_BITS; i++) {
      stripes.add(new Stripe());
    }
  }

  private Stripe stripe(int[] key) {
    return stripes.get(HashCommon.mix(Arrays.hashCode(key)) >>> (Integer.SIZE - STRIPE_BITS));
  }

  public @Nullable T get(int[] key) {
    return stripe(key).get(key);
  }

  /** Takes the work that it would cost to find the value again. */
  public void put(int[] key, T value, long work) {
    stripe(key).put(key, value, Long.SIZE - Long.numberOfLeadingZeros(work));
  }

  public long hits() {
    return stripes.stream().mapToLong(stripe -> stripe.hits).sum();
  }

  long evictions() {
    return stripes.stream().mapToLong(stripe -> stripe.evictions).sum();
  }
}
