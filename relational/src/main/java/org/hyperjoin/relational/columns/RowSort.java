package org.hyperjoin.relational.columns;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.hyperjoin.model.base.Scopes;

/**
 * Sorts rows that are held as columns, one column at a time. Only the stretches of rows that agree
 * so far go on to the next column, and those that are left after the last are repeats.
 */
final class RowSort {
  /** Up to this number of rows, insertion sort is the fastest. */
  private static final int FEW_ROWS = 24;

  /** Counting sort scans the domain, which pays only if that is not much larger than the rows. */
  private static final long MOST_VALUES_PER_ROW = 16;

  /** For each place, the row that stands there. */
  private final int[] rows;

  /** The beginning and the end of each stretch that is still tied. */
  private IntArrayList ties = new IntArrayList();

  RowSort(int count) {
    rows = Scopes.identity(count);
    if (count > 1) {
      ties.add(0);
      ties.add(count);
    }
  }

  /** Sorts further by a column of values below a size, and returns it in the new order. */
  int[] by(int[] column, int size) {
    int[] keys = Scopes.pick(column, rows);
    IntArrayList left = new IntArrayList();
    for (int tie = 0; tie < ties.size(); tie += 2) {
      sort(keys, ties.getInt(tie), ties.getInt(tie + 1), size);
      addTies(keys, ties.getInt(tie), ties.getInt(tie + 1), left);
    }
    ties = left;
    return keys;
  }

  int[] rows() {
    return rows;
  }

  /** A sorted column without the rows that repeat the one before in all columns. */
  int[] withoutRepeats(int[] column) {
    if (ties.isEmpty()) {
      return column;
    }
    IntArrayList kept = new IntArrayList(column.length);
    int from = 0;
    for (int tie = 0; tie < ties.size(); tie += 2) {
      kept.addElements(kept.size(), column, from, ties.getInt(tie) + 1 - from);
      from = ties.getInt(tie + 1);
    }
    kept.addElements(kept.size(), column, from, column.length - from);
    return kept.toIntArray();
  }

  private static void addTies(int[] keys, int from, int to, IntArrayList left) {
    int first = from;
    for (int at = from + 1; at <= to; at++) {
      if (at == to || keys[at] != keys[first]) {
        if (at - first > 1) {
          left.add(first);
          left.add(at);
        }
        first = at;
      }
    }
  }

  private void sort(int[] keys, int from, int to, int size) {
    if (to - from <= FEW_ROWS) {
      insertionSort(keys, from, to);
    } else if (size <= MOST_VALUES_PER_ROW * (to - from)) {
      countingSort(keys, from, to, size);
    } else {
      long[] pairs = new long[to - from];
      for (int at = from; at < to; at++) {
        pairs[at - from] = (long) keys[at] << Integer.SIZE | rows[at];
      }
      Arrays.sort(pairs);
      for (int at = from; at < to; at++) {
        keys[at] = (int) (pairs[at - from] >> Integer.SIZE);
        rows[at] = (int) pairs[at - from];
      }
    }
  }

  private void insertionSort(int[] keys, int from, int to) {
    for (int next = from + 1; next < to; next++) {
      int key = keys[next];
      int row = rows[next];
      int at = next;
      for (; at > from && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        rows[at] = rows[at - 1];
      }
      keys[at] = key;
      rows[at] = row;
    }
  }

  private void countingSort(int[] keys, int from, int to, int size) {
    int[] next = starts(keys, from, to, size);
    int[] oldKeys = Arrays.copyOfRange(keys, from, to);
    int[] oldRows = Arrays.copyOfRange(rows, from, to);
    for (int at = 0; at < oldKeys.length; at++) {
      int place = next[oldKeys[at]]++;
      keys[place] = oldKeys[at];
      rows[place] = oldRows[at];
    }
  }

  /**
   * For each value below a size, where its rows begin once a stretch is sorted, and then the end.
   */
  static int[] starts(int[] keys, int from, int to, int size) {
    int[] starts = new int[size + 1];
    for (int at = from; at < to; at++) {
      starts[keys[at] + 1]++;
    }
    starts[0] = from;
    for (int value = 0; value < size; value++) {
      starts[value + 1] += starts[value];
    }
    return starts;
  }
}
