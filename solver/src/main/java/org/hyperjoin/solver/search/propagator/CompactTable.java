package org.hyperjoin.solver.search.propagator;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.solver.search.state.Domains;

/**
 * Compact-Table (Demeulenaere et al.): the valid rows are a reversible sparse bit set, and a value
 * stays while its rows meet it. Rows may be ctuples.
 */
final class CompactTable extends Propagator {
  /** The rows of each value of each column as bits, which constraints on one table share. */
  record Index(int rows, boolean ground, long[][][] rowsOf) {
    static Index of(Table table, int[] sizes) {
      long[][][] rowsOf = new long[sizes.length][][];
      for (int column = 0; column < sizes.length; column++) {
        rowsOf[column] = new long[sizes[column]][Domains.words(table.rows())];
      }
      for (int row = 0; row < table.rows(); row++) {
        enter(table, row, rowsOf);
      }
      return new Index(table.rows(), table.isGround(), rowsOf);
    }

    private static void enter(Table table, int row, long[][][] rowsOf) {
      int[] cells = table.cells();
      for (int column = 0, at = row * rowsOf.length; column < rowsOf.length; column++, at++) {
        if (cells[at] >= 0) {
          rowsOf[column][cells[at]][row >> 6] |= 1L << row;
        } else {
          for (int value : Ranges.values(table.ranges(cells[at], rowsOf[column].length))) {
            rowsOf[column][value][row >> 6] |= 1L << row;
          }
        }
      }
    }
  }

  private final Index index;
  private final SeenDomains changes;
  private final IntArrayList lost = new IntArrayList();
  private final long[] valid;
  private final long[] mask;

  /** The words of {@link #valid} that are not zero come first, and their number is reversible. */
  private final int[] order;

  private final int[] nonZero = new int[1];
  private final int[][] residues;
  private boolean hasRun;

  CompactTable(Site site, Index index) {
    super(site);
    this.index = index;
    changes = new SeenDomains(scope, domains);
    valid = new long[Domains.words(index.rows())];
    mask = new long[valid.length];
    order = Scopes.identity(valid.length);
    nonZero[0] = valid.length;
    Arrays.fill(valid, -1L);
    if (valid.length > 0) {
      valid[valid.length - 1] >>>= -index.rows();
    }
    residues = new int[scope.length][];
    for (int column = 0; column < scope.length; column++) {
      residues[column] = new int[domains.initialSize(scope[column])];
    }
  }

  @Override
  public boolean propagate(int changed) {
    boolean shrunk = !hasRun;
    hasRun = true;
    for (int column = 0; column < scope.length; column++) {
      if (changes.lost(column) > 0) {
        shrunk |= update(column);
      }
    }
    meter.add(scope.length);
    if (nonZero[0] == 0) {
      return domains.fail(id);
    }
    for (int column = 0; shrunk && column < scope.length; column++) {
      if (domains.size(scope[column]) > 1) {
        filter(column);
      }
    }
    return true;
  }

  /**
   * Drops the rows that a column's losses have made invalid, and returns whether there were any.
   */
  private boolean update(int column) {
    int variable = scope[column];
    long[][] rowsOf = index.rowsOf()[column];
    boolean byLosses = index.ground() && changes.lost(column) < domains.size(variable);
    long[] rows = mask;
    if (domains.size(variable) == 1) {
      rows = rowsOf[domains.first(variable)];
    } else {
      for (int i = 0; i < nonZero[0]; i++) {
        mask[order[i]] = 0;
      }
      if (byLosses) {
        changes.listLost(column, lost);
        for (int i = 0; i < lost.size(); i++) {
          addToMask(rowsOf[lost.getInt(i)]);
        }
      } else {
        for (int value = domains.first(variable);
            value >= 0;
            value = domains.next(variable, value + 1)) {
          addToMask(rowsOf[value]);
        }
      }
    }
    changes.catchUp(column);
    return intersect(rows, byLosses ? -1L : 0);
  }

  private void addToMask(long[] rows) {
    meter.add(nonZero[0] / 2);
    for (int i = 0; i < nonZero[0]; i++) {
      mask[order[i]] |= rows[order[i]];
    }
  }

  private boolean intersect(long[] rows, long inversion) {
    int count = nonZero[0];
    meter.add(count);
    boolean shrunk = false;
    for (int i = count - 1; i >= 0; i--) {
      int word = order[i];
      long kept = valid[word] & (rows[word] ^ inversion);
      if (kept != valid[word]) {
        shrunk = true;
        trail.set(valid, word, kept);
        if (kept == 0) {
          IntArrays.swap(order, i, --count);
        }
      }
    }
    trail.set(nonZero, 0, count);
    return shrunk;
  }

  private void filter(int column) {
    int variable = scope[column];
    meter.add(domains.size(variable));
    for (int value = domains.first(variable);
        value >= 0;
        value = domains.next(variable, value + 1)) {
      long[] rows = index.rowsOf()[column][value];
      int residue = residues[column][value];
      if ((valid[residue] & rows[residue]) == 0) {
        int i = nonZero[0] - 1;
        while (i >= 0 && (valid[order[i]] & rows[order[i]]) == 0) {
          i--;
        }
        if (i >= 0) {
          residues[column][value] = order[i];
        } else {
          domains.remove(variable, value, id);
        }
      }
    }
    if (changes.lost(column) > 0) {
      changes.catchUp(column);
    }
  }
}
