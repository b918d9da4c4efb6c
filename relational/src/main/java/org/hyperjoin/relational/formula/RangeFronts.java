package org.hyperjoin.relational.formula;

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
  private final OpenFormulas open;
  private final int variable;
  private final int size;

  /** Rows end to end, each with its cost last. Null where there are none. */
  private final long[] @Nullable [] tree;

  public RangeFronts(OpenFormulas open, int variable, int size) {
    this.open = open;
    this.variable = variable;
    this.size = size;
    tree = new long[2 * size][];
  }

  /** Offers a row, which is its arguments and then its cost, to the indices from one to another. */
  public void offer(int low, int high, long[] row) {
    for (int left = size + low, right = size + high + 1;
        left < right;
        left = (left + 1) >> 1, right >>= 1) {
      if ((left & 1) == 1) {
        tree[left] = with(tree[left], row, 0);
      }
      if ((right & 1) == 1) {
        tree[right - 1] = with(tree[right - 1], row, 0);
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
  public void lower(long[] costs, Meter meter) {
    int length = open.width + 1;
    long[] row = new long[length];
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
        System.arraycopy(rows, start, row, 0, length);
        open.add(variable, at - size, row, 0);
        costs[at - size] =
            Math.min(
                costs[at - size], row[open.width] + open.close(variable, Circuit.TRUE, row, 0));
      }
    }
  }
}
