package org.hyperjoin.relational.join;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.hyperjoin.model.base.Meter;

/**
 * For each value of some columns, the ctuples that hold it, so that 64 ctuples are tested at a
 * time.
 */
final class CtupleIndex {
  private final List<Int2ObjectOpenHashMap<BitSet>> holders = new ArrayList<>();
  private final int count;
  private final Meter meter;

  CtupleIndex(List<BitSet[]> ctuples, int[] columns, Meter meter) {
    this.meter = meter;
    count = ctuples.size();
    for (int column : columns) {
      Int2ObjectOpenHashMap<BitSet> byValue = new Int2ObjectOpenHashMap<>();
      for (int number = 0; number < count; number++) {
        BitSet set = ctuples.get(number)[column];
        for (int value = set.nextSetBit(0); value >= 0; value = set.nextSetBit(value + 1)) {
          byValue.computeIfAbsent(value, fresh -> new BitSet()).set(number);
        }
      }
      holders.add(byValue);
    }
  }

  /** The ctuples that share a value with the given one in each of its given columns. */
  BitSet meeting(BitSet[] ctuple, int[] columns) {
    BitSet meeting = all();
    BitSet none = new BitSet();
    for (int i = 0; i < columns.length && !meeting.isEmpty(); i++) {
      BitSet any = new BitSet();
      BitSet set = ctuple[columns[i]];
      for (int value = set.nextSetBit(0); value >= 0; value = set.nextSetBit(value + 1)) {
        any.or(holders.get(i).getOrDefault(value, none));
      }
      meeting.and(any);
    }
    return meeting;
  }

  /** How many ctuples include one of their own number. */
  int countIncluding(BitSet[] ctuple) {
    BitSet including = all();
    for (int column = 0; column < ctuple.length; column++) {
      for (int value = ctuple[column].nextSetBit(0);
          value >= 0;
          value = ctuple[column].nextSetBit(value + 1)) {
        including.and(holders.get(column).get(value));
      }
    }
    return including.cardinality();
  }

  private BitSet all() {
    meter.add((1 + count / Long.SIZE) * (long) holders.size());
    BitSet all = new BitSet(count);
    all.set(0, count);
    return all;
  }
}
