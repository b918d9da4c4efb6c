package org.hyperjoin.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.SequenceTable;

/** Collects the rows of a {@link Table}. */
public final class TableBuilder {
  private final int arity;
  private final IntArrayList cells = new IntArrayList();
  private final SequenceTable sets = new SequenceTable();
  private int rows;

  public TableBuilder(int arity) {
    this.arity = arity;
  }

  /** The cell that stands for a set of values, given as {@link Ranges}. */
  public int cell(int[] ranges) {
    return ranges.length == 2 && ranges[0] == ranges[1]
        ? ranges[0]
        : Table.ANY + 1 + sets.intern(ranges);
  }

  /** The cell for a set of indices below the size. */
  public int cell(int[] ranges, int size) {
    return size > 1 && Ranges.size(ranges) == size ? Table.ANY : cell(ranges);
  }

  public void add(int... row) {
    assert row.length == arity;
    cells.addElements(cells.size(), row);
    rows++;
  }

  /** The table of some rows that were laid end to end elsewhere, with the sets of this builder. */
  public Table build(int count, int[] all, boolean allowed) {
    int[][] ranges = new int[sets.size()][];
    for (int i = 0; i < ranges.length; i++) {
      ranges[i] = sets.get(i);
    }
    return new Table(arity, count, all, ranges, allowed);
  }

  public int rows() {
    return rows;
  }

  public Table build(boolean allowed) {
    return build(rows, cells.toIntArray(), allowed);
  }
}
