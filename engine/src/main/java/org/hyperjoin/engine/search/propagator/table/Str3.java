package org.hyperjoin.engine.search.propagator.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.state.ReversibleInt;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Scopes;

/**
 * STR3 (Lecoutre, Likitvivatanavong and Yap). Each value has the list of its tuples, with a
 * separator past which all are invalid, and depends on one valid tuple. Only a value whose tuple
 * has just become invalid seeks another, so along a branch no part of a list is read twice.
 */
public final class Str3 extends Propagator {
  /** The rows of each value of each column, which constraints on one table share. */
  public record Index(int rows, int[][][] rowsOf) {
    public static Index of(Table tuples, int[] sizes) {
      int[][][] rowsOf = new int[sizes.length][][];
      for (int column = 0; column < sizes.length; column++) {
        int[] counts = new int[sizes[column]];
        for (int row = 0; row < tuples.rows(); row++) {
          counts[tuples.cell(row, column)]++;
        }
        rowsOf[column] = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int row = tuples.rows() - 1; row >= 0; row--) {
          rowsOf[column][tuples.cell(row, column)][--counts[tuples.cell(row, column)]] = row;
        }
      }
      return new Index(tuples.rows(), rowsOf);
    }
  }

  private static final int NONE = -1;

  private final int[][][] rowsOf;
  private final SeenDomains changes;
  private final IntArrayList lost = new IntArrayList();

  /** The invalid rows as a sparse set: those at places below its reversible size. */
  private final int[] invalid;

  private final int[] places;
  private final ReversibleInt invalidCount = new ReversibleInt(0, trail);

  /** Reversible: for each value, the last place in its list that may hold a valid row. */
  private final int[][] separators;

  /** The values that depend on each row, linked as {@code value * arity + column}. Not restored. */
  private final int[] firstDependent;

  private final int[][] nextDependent;
  private boolean hasRun;

  public Str3(Site site, Index index) {
    super(site);
    rowsOf = index.rowsOf();
    changes = new SeenDomains(scope, domains);
    invalid = Scopes.identity(index.rows());
    places = Scopes.identity(index.rows());
    separators = new int[scope.length][];
    nextDependent = new int[scope.length][];
    firstDependent = new int[index.rows()];
    Arrays.fill(firstDependent, NONE);
    for (int column = 0; column < scope.length; column++) {
      separators[column] =
          Arrays.stream(rowsOf[column]).mapToInt(rows -> rows.length - 1).toArray();
      nextDependent[column] = new int[rowsOf[column].length];
      for (int value = 0; value < rowsOf[column].length; value++) {
        if (separators[column][value] >= 0) {
          depend(column, value, rowsOf[column][value][separators[column][value]]);
        }
      }
    }
  }

  private void depend(int column, int value, int row) {
    nextDependent[column][value] = firstDependent[row];
    firstDependent[row] = value * scope.length + column;
  }

  @Override
  public boolean propagate(int changed) {
    if (!hasRun && !removeValuesWithoutRows()) {
      return false;
    }
    int before = invalidCount.get();
    int count = before;
    for (int column = 0; column < scope.length; column++) {
      if (changes.lost(column) > 0) {
        changes.listLost(column, lost);
        changes.catchUp(column);
        for (int i = 0; i < lost.size(); i++) {
          count = invalidate(column, lost.getInt(i), count);
        }
      }
    }
    invalidCount.set(count);
    for (int place = before; place < count; place++) {
      if (!moveDependents(invalid[place])) {
        return false;
      }
    }
    return true;
  }

  private boolean removeValuesWithoutRows() {
    hasRun = true;
    for (int column = 0; column < scope.length; column++) {
      for (int value = 0; value < rowsOf[column].length; value++) {
        if (rowsOf[column][value].length == 0 && !domains.remove(scope[column], value, id)) {
          return false;
        }
      }
    }
    return true;
  }

  private int invalidate(int column, int value, int known) {
    int count = known;
    meter.add(separators[column][value] + 1);
    for (int at = separators[column][value]; at >= 0; at--) {
      int row = rowsOf[column][value][at];
      if (places[row] >= count) {
        invalid[places[row]] = invalid[count];
        places[invalid[count]] = places[row];
        invalid[count] = row;
        places[row] = count++;
      }
    }
    return count;
  }

  /**
   * A value that finds no other row stays with this one, which is valid again when the value is.
   */
  private boolean moveDependents(int row) {
    boolean consistent = true;
    int dependent = firstDependent[row];
    firstDependent[row] = NONE;
    while (dependent != NONE) {
      int column = dependent % scope.length;
      int value = dependent / scope.length;
      dependent = nextDependent[column][value];
      int support = row;
      if (consistent && domains.contains(scope[column], value)) {
        int at = separators[column][value];
        while (at >= 0 && places[rowsOf[column][value][at]] < invalidCount.get()) {
          at--;
        }
        if (at < 0) {
          consistent = domains.remove(scope[column], value, id);
        } else {
          trail.set(separators[column], value, at);
          support = rowsOf[column][value][at];
        }
      }
      depend(column, value, support);
    }
    return consistent;
  }
}
