package org.hyperjoin.relational.compress;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;

/**
 * Decision-tree compression into disjoint ctuples: Algorithm 8 of Habbas, Amroun and Singer, after
 * Katsirelos and Walsh. Taking all implied literals at a node leaves exactly the values that its
 * tuples use. If their product is not complete, the node splits on the most frequent value.
 */
public final class MaxFreq {
  private final Table table;
  private final Meter meter;
  private final int[] rows;
  private final int[][] frequencies;
  private final IntArrayList[] used;
  private final TableBuilder ctuples;

  private MaxFreq(Table table, int[] sizes, Meter meter) {
    this.table = table;
    this.meter = meter;
    rows = Scopes.identity(table.rows());
    frequencies = new int[sizes.length][];
    used = new IntArrayList[sizes.length];
    Arrays.setAll(frequencies, column -> new int[sizes[column]]);
    Arrays.setAll(used, column -> new IntArrayList());
    ctuples = new TableBuilder(sizes.length);
  }

  public static Table compress(Table tuples, int[] sizes, Meter meter) {
    MaxFreq tree = new MaxFreq(tuples, sizes, meter);
    IntArrayList pending = IntArrayList.of(tuples.rows(), 0);
    while (!pending.isEmpty()) {
      int from = pending.popInt();
      int to = pending.popInt();
      int middle = from == to ? to : tree.split(from, to);
      if (middle < to) {
        pending.addElements(pending.size(), new int[] {to, middle, middle, from});
      }
    }
    return tree.ctuples.build(true);
  }

  /**
   * Moves the rows with the chosen literal to the front, and returns their end. A complete node is
   * a ctuple.
   */
  private int split(int from, int to) {
    meter.add((long) (to - from) * used.length);
    double product = 1;
    int bestColumn = -1;
    int bestValue = -1;
    int bestFrequency = 0;
    for (int column = 0; column < used.length; column++) {
      used[column].clear();
      for (int i = from; i < to; i++) {
        if (frequencies[column][table.cell(rows[i], column)]++ == 0) {
          used[column].add(table.cell(rows[i], column));
        }
      }
      product *= used[column].size();
      for (int i = 0; i < used[column].size(); i++) {
        int value = used[column].getInt(i);
        int frequency = frequencies[column][value];
        frequencies[column][value] = 0;
        if (frequency < to - from
            && (frequency > bestFrequency
                || (frequency == bestFrequency && column == bestColumn && value < bestValue))) {
          bestColumn = column;
          bestValue = value;
          bestFrequency = frequency;
        }
      }
    }
    if (product == to - from) {
      ctuples.add(
          Arrays.stream(used)
              .mapToInt(values -> ctuples.cell(Ranges.of(values.toIntArray())))
              .toArray());
      return to;
    }
    int middle = from;
    for (int i = from; i < to; i++) {
      if (table.cell(rows[i], bestColumn) == bestValue) {
        IntArrays.swap(rows, i, middle++);
      }
    }
    return middle;
  }
}
