package org.hyperjoin.relational.compress;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;

/**
 * Mines closed frequent itemsets as LCM does (Uno, Kiyomi and Arimura): by prefix-preserving
 * closure extension with occurrence deliver, which meets each closed set once and stores none to do
 * so.
 */
public final class ClosedItemsets {
  /**
   * There can be exponentially many, so mining ends at this number of them, or when its work is
   * spent.
   */
  private static final int MOST_ITEMSETS = 20_000;

  /** A few seconds, after which further itemsets hardly add to the gain. */
  private static final long MOST_WORK = 200_000_000;

  /** Ascending items, and the number of transactions that hold them all. */
  public record Itemset(int[] items, int support) {
    long surface() {
      return (long) items.length * support;
    }
  }

  private final int[][] transactions;
  private final int minSupport;
  private final Meter meter;
  private final long lastWork;
  private final List<Itemset> found = new ArrayList<>();

  private ClosedItemsets(int[][] transactions, int minSupport, Meter meter) {
    this.transactions = transactions;
    this.minSupport = minSupport;
    this.meter = meter;
    lastWork = meter.work() + MOST_WORK;
  }

  /** The closed sets that are not empty, by falling surface: size times support. */
  public static List<Itemset> mine(int[][] transactions, int minSupport, Meter meter) {
    ClosedItemsets miner = new ClosedItemsets(transactions, minSupport, meter);
    if (transactions.length >= minSupport) {
      miner.extend(new int[0], -1, IntArrayList.wrap(Scopes.identity(transactions.length)));
    }
    miner.found.sort(Comparator.comparingLong(itemset -> -itemset.surface()));
    return miner.found;
  }

  /** Closes a set with one more item, and goes on if the closure gained no smaller item. */
  private void extend(int[] parent, int core, IntList occurrences) {
    if (found.size() >= MOST_ITEMSETS || meter.work() > lastWork) {
      return;
    }
    Int2ObjectOpenHashMap<IntList> delivered = new Int2ObjectOpenHashMap<>();
    for (int i = 0; i < occurrences.size(); i++) {
      int transaction = occurrences.getInt(i);
      meter.add(4L * transactions[transaction].length);
      for (int item : transactions[transaction]) {
        delivered.computeIfAbsent(item, fresh -> new IntArrayList()).add(transaction);
      }
    }
    int[] items = Scopes.sorted(delivered.keySet().toIntArray());
    int[] closure =
        Arrays.stream(items)
            .filter(item -> delivered.get(item).size() == occurrences.size())
            .toArray();
    if (Arrays.stream(closure)
        .anyMatch(item -> item < core && Arrays.binarySearch(parent, item) < 0)) {
      return;
    }
    if (closure.length > 0) {
      found.add(new Itemset(closure, occurrences.size()));
    }
    for (int item : items) {
      IntList next = delivered.remove(item);
      if (item > core && next.size() >= minSupport && next.size() < occurrences.size()) {
        extend(closure, item, next);
      }
    }
  }
}
