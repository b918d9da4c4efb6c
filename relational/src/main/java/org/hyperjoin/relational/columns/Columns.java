package org.hyperjoin.relational.columns;

import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.Arrays;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.jspecify.annotations.Nullable;

/**
 * Rows of value indices, as one array for each variable.
 *
 * @param weights a value of an algebra for each row, or null if all are its one; rows with weights
 *     are distinct
 * @param isSorted whether the rows are distinct and ascend, the first column being the most
 *     significant
 */
record Columns<T>(
    int[] scope, int[][] values, int rows, @Nullable ObjectArrayList<T> weights, boolean isSorted) {
  /** The work of moving a cell to a place that is not in the processor's cache. */
  private static final long CELL_WORK = 4;

  /** Takes a table of allowed tuples. */
  static <T> Columns<T> of(int[] scope, Table table) {
    int[][] values = new int[scope.length][table.rows()];
    for (int column = 0; column < values.length; column++) {
      copyColumn(table.cells(), column, values.length, values[column]);
    }
    return new Columns<>(scope, values, table.rows(), null, false);
  }

  private static void copyColumn(int[] cells, int column, int arity, int[] target) {
    for (int row = 0; row < target.length; row++) {
      target[row] = cells[row * arity + column];
    }
  }

  /**
   * The rows on some of the variables, sorted by them in that order. With weights it must be all.
   */
  Columns<T> sortedBy(int[] variables, int[] domainSizes, Meter meter) {
    if (isSorted && Arrays.equals(variables, scope)) {
      return this;
    }
    meter.spend(CELL_WORK * rows * variables.length);
    RowSort sort = new RowSort(rows);
    int[][] sorted = new int[variables.length][];
    for (int column = 0; column < sorted.length; column++) {
      sorted[column] =
          sort.by(values[Scopes.indexOf(scope, variables[column])], domainSizes[variables[column]]);
    }
    Arrays.setAll(sorted, column -> sort.withoutRepeats(sorted[column]));
    ObjectArrayList<T> moved = null;
    if (weights != null) {
      moved = new ObjectArrayList<>(rows);
      for (int row : sort.rows()) {
        moved.add(weights.get(row));
      }
    }
    return new Columns<>(
        variables, sorted, sorted.length == 0 ? Math.min(1, rows) : sorted[0].length, moved, true);
  }

  /**
   * The rows that agree with the variables that have a value, on those that have a negative one.
   */
  <W> Columns<W> agreeingWith(int[] assignment) {
    int[] open = Arrays.stream(scope).filter(variable -> assignment[variable] < 0).toArray();
    int[] agreeing = Scopes.identity(rows);
    for (int column = 0; column < scope.length; column++) {
      int[] own = values[column];
      int value = assignment[scope[column]];
      agreeing =
          value < 0 ? agreeing : Arrays.stream(agreeing).filter(row -> own[row] == value).toArray();
    }
    int[][] rest = new int[open.length][];
    for (int column = 0; column < open.length; column++) {
      rest[column] = Scopes.pick(values[Scopes.indexOf(scope, open[column])], agreeing);
    }
    return new Columns<>(open, rest, agreeing.length, null, isSorted);
  }

  Table toTable() {
    int[] cells = new int[rows * scope.length];
    Arrays.setAll(cells, at -> values[at % scope.length][at / scope.length]);
    return Table.plain(scope.length, rows, cells);
  }
}
