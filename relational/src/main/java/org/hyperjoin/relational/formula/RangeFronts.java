package org.hyperjoin.relational.formula;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.circuit.Circuit;
import org.jspecify.annotations.Nullable;

/**
 * For each value of a variable, the least cost of all that goes with it, where that includes
 * formulas which still lack the value. A segment tree holds, for whole ranges, the rows of
 * arguments and cost that no other beats. So each value meets a few rows, and not each value of the
 * other variables.
 */
public final class RangeFronts {
  /**
   * So few values are priced one by one. Their rows may be many, as where both sides of an area are
   * known.
   */
  private static final int FEW_VALUES = 16;

  private final long[] costs;
  private final long[] scratch;
  private final OpenFormulas open;
  private final int variable;
  private final int size;

  /** Rows end to end, each with its cost last. Null where there are none. */
  private final long[] @Nullable [] tree;

  /**
   * The rows of each range, by its ends. Many edges have the same range, so few go on to the tree.
   */
  private final Long2ObjectOpenHashMap<long[]> offered = new Long2ObjectOpenHashMap<>();

  /** Takes the cost of each value index, which it lowers. */
  public RangeFronts(OpenFormulas open, int variable, long[] costs) {
    this.costs = costs;
    scratch = new long[open.width];
    this.open = open;
    this.variable = variable;
    size = costs.length;
    tree = new long[2 * size][];
  }

  /** Offers a row, which is its arguments and then its cost, to the indices from one to another. */
  public void offer(int low, int high, long[] row) {
    if (size <= FEW_VALUES || low == high) {
      for (int index = low; index <= high; index++) {
        pay(index, row, 0);
      }
      return;
    }
    long ends = (long) low << Integer.SIZE | high;
    long[] rows = offered.get(ends);
    long[] more = with(rows, row, 0);
    if (more != rows) {
      offered.put(ends, more);
    }
  }

  private void plant(int low, int high, long[] rows, int start) {
    for (int left = size + low, right = size + high + 1;
        left < right;
        left = (left + 1) >> 1, right >>= 1) {
      if ((left & 1) == 1) {
        tree[left] = with(tree[left], rows, start);
      }
      if ((right & 1) == 1) {
        tree[right - 1] = with(tree[right - 1], rows, start);
      }
    }
  }

  /** Never changes the rows that it is given, so that nodes can share them. */
  private long[] with(long @Nullable [] rows, long[] source, int at) {
    int length = open.width + 1;
    if (rows == null) {
      return Arrays.copyOfRange(source, at, at + length);
    }
    for (int start = 0; start < rows.length; start += length) {
      if (beats(rows, start, source, at)) {
        return rows;
      }
    }
    long[] kept = Arrays.copyOfRange(source, at, at + length + rows.length);
    int end = length;
    for (int start = 0; start < rows.length; start += length) {
      if (!beats(source, at, rows, start)) {
        System.arraycopy(rows, start, kept, end, length);
        end += length;
      }
    }
    return end == kept.length ? kept : Arrays.copyOf(kept, end);
  }

  private boolean beats(long[] one, int first, long[] other, int second) {
    for (int i = open.width; i >= 0; i--) {
      if (one[first + i] > other[second + i]) {
        return false;
      }
    }
    return true;
  }

  /** Lowers the cost of each index to that of its best row. */
  public void finish(Meter meter) {
    int length = open.width + 1;

    offered.forEach(
        (ends, rows) -> {
          meter.spend(32L * rows.length);
          for (int start = 0; start < rows.length; start += length) {
            plant((int) (ends >> Integer.SIZE), (int) ends, rows, start);
          }
        });
    for (int at = 1; at < tree.length; at++) {
      long[] own = tree[at];
      long[] rows = tree[at / 2] == null ? own : tree[at / 2];
      for (int start = 0;
          own != null && tree[at / 2] != null && start < own.length;
          start += length) {
        rows = with(rows, own, start);
      }
      tree[at] = rows;
      meter.spend(rows == null ? 1 : 4L * rows.length);
      for (int start = 0; at >= size && rows != null && start < rows.length; start += length) {
        pay(at - size, rows, start);
      }
    }
  }

  private void pay(int index, long[] rows, int start) {
    System.arraycopy(rows, start, scratch, 0, scratch.length);
    open.add(variable, index, scratch, 0);
    costs[index] =
        Math.min(
            costs[index],
            rows[start + scratch.length] + open.close(variable, Circuit.TRUE, scratch, 0));
  }
}
