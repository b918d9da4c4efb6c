package org.hyperjoin.engine.search.propagator.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.ReversibleBitSet;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;

/**
 * Compact-Table (Demeulenaere et al.): the valid rows are a reversible sparse bit set, and a value
 * stays while its rows meet it. Rows may be ctuples.
 */
public final class CompactTable extends Propagator {
  /** The rows of each value of each column as bits, which constraints on one table share. */
  public record Index(int rows, boolean ground, long[][][] rowsOf) {
    public static Index of(Table table, int[] sizes) {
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

  /** In a longer table nearly every loss kills a row, so looking for those that do is time lost. */
  private static final int MOST_EXPLAINED_WORDS = 8;

  private final Index index;
  private final SeenDomains changes;
  private final IntArrayList lost = new IntArrayList();
  private final ReversibleBitSet valid;
  private final long[] mask;

  /** For each value, the word in which it last had a valid row. */
  private final int[][] residues;

  private boolean hasRun;

  public CompactTable(Site site, Index index) {
    super(site);
    this.index = index;
    changes = new SeenDomains(scope, domains);
    valid = new ReversibleBitSet(index.rows(), trail);
    mask = new long[Domains.words(index.rows())];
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
    if (valid.isEmpty()) {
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
      valid.clear(mask);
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
    meter.add(valid.liveWords());
    return byLosses ? valid.subtract(rows) : valid.intersect(rows);
  }

  private void addToMask(long[] rows) {
    meter.add(valid.liveWords() / 2);
    valid.collect(rows, mask);
  }

  private void filter(int column) {
    int variable = scope[column];
    meter.add(domains.size(variable));
    for (int value = domains.first(variable);
        value >= 0;
        value = domains.next(variable, value + 1)) {
      long[] rows = index.rowsOf()[column][value];
      if (!valid.meetsAt(rows, residues[column][value])) {
        int word = valid.meetingWord(rows);
        if (word >= 0) {
          residues[column][value] = word;
        } else {
          domains.remove(variable, value, id);
        }
      }
    }
    if (changes.lost(column) > 0) {
      changes.catchUp(column);
    }
  }

  @Override
  public boolean explainsDearly() {
    return true;
  }

  /** Names only the losses that kill a row of the removed value or, for a failure, any row. */
  @Override
  public void explain(int variable, int value, int place, IntArrayList literals) {
    if (mask.length > MOST_EXPLAINED_WORDS) {
      super.explain(variable, value, place, literals);
      return;
    }
    long[] open = new long[mask.length];
    if (variable == ANY) {
      Arrays.setAll(open, word -> -1L >>> Math.max(0, Long.SIZE * (word + 1) - index.rows()));
    } else {
      System.arraycopy(
          index.rowsOf()[Scopes.indexOf(scope, variable)][value], 0, open, 0, open.length);
    }
    for (int column = 0; column < scope.length; column++) {
      if (scope[column] != variable) {
        kill(column, place, open, literals);
      }
    }
    assert Arrays.stream(open).allMatch(word -> word == 0) : "each row had lost a value";
  }

  /**
   * Takes from the open rows those that a column had lost before a place, and adds the literals
   * that did it.
   */
  private void kill(int column, int place, long[] open, IntArrayList literals) {
    int variable = scope[column];
    long[][] rowsOf = index.rowsOf()[column];
    int assignment = domains.assignmentBefore(variable, place);
    long[] killed = open.clone();
    for (int value = 0; value < rowsOf.length; value++) {
      if (assignment == Domains.NO_LITERAL
          ? !wasLost(variable, value, place)
          : value == domains.first(variable)) {
        for (int word = 0; word < killed.length; word++) {
          killed[word] &= ~rowsOf[value][word];
        }
      }
    }
    meter.add((long) rowsOf.length * open.length);
    if (assignment == Domains.NO_LITERAL) {
      for (int value = 0; value < rowsOf.length; value++) {
        if (meet(killed, rowsOf[value])) {
          literals.add(domains.removed(variable, value));
        }
      }
    } else if (meet(killed, killed)) {
      literals.add(assignment);
    }
    for (int word = 0; word < open.length; word++) {
      open[word] &= ~killed[word];
    }
  }

  private boolean wasLost(int variable, int value, int place) {
    return !domains.contains(variable, value)
        && domains.place(domains.removed(variable, value)) < place;
  }

  private static boolean meet(long[] rows, long[] others) {
    for (int word = 0; word < rows.length; word++) {
      if ((rows[word] & others[word]) != 0) {
        return true;
      }
    }
    return false;
  }
}
