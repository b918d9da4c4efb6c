package org.hyperjoin.optimiser.local;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.network.Binder;

/** Spells tables out as arrays with a cell for each combination of values, where that is small. */
final class Grids {
  /** A grid of this many cells takes 4 MiB. */
  private static final int MOST_CELLS = 1 << 20;

  /**
   * A grid may be this many times as large as its table is long, or the square of that if it is
   * short.
   */
  private static final int CELLS_PER_ROW = 64;

  /** In place of a column, where none is determined. */
  static final int NO_COLUMN = -1;

  /**
   * A table over the combinations of all its columns but one.
   *
   * @param values the value of that column for each, or its least where there is none
   * @param missing 1 for each that the table rules out, or nothing if it rules out none
   */
  record Grid(int[] values, int[] missing) {}

  private final Domain[] domains;
  private final Meter meter;
  private final Binder binder = new Binder(false);
  private final Map<List<Object>, Optional<Grid>> made = new HashMap<>();

  Grids(Domain[] domains, Meter meter) {
    this.domains = domains;
    this.meter = meter;
  }

  /** Nothing if the grid is too large, or if the other columns do not determine this one. */
  Optional<Grid> of(Constraint.Extension rule, int column) {
    int[] scope = rule.scope();
    double cells = 1;
    for (int i = 0; i < scope.length; i++) {
      cells *= i == column ? 1 : domains[scope[i]].size();
    }
    if (cells > Math.min(MOST_CELLS, (long) CELLS_PER_ROW * (rule.table().rows() + CELLS_PER_ROW))
        || (column != NO_COLUMN && !rule.table().allowed())
        || Arrays.stream(scope).distinct().count() < scope.length) {
      return Optional.empty();
    }
    List<Domain> own = Arrays.stream(scope).mapToObj(variable -> domains[variable]).toList();
    int count = (int) cells;
    return made.computeIfAbsent(
        List.of(rule.table(), own, column),
        fresh ->
            new Filling(
                    binder.bind(rule.table(), scope, variable -> domains[variable], -1).table(),
                    own,
                    column,
                    count)
                .grid());
  }

  /** The making of one grid from a table of value indices. */
  private final class Filling {
    private final Table table;
    private final List<Domain> columns;
    private final int result;

    /** For each cell, the index of the result plus one, or 0. */
    private final int[] found;

    /** Rows that overlap may take this many more steps, before the table is given up. */
    private long patience;

    Filling(Table table, List<Domain> columns, int result, int cells) {
      this.table = table;
      this.columns = columns;
      this.result = result;
      found = new int[cells];
      patience = 4L * cells + table.rows();
    }

    Optional<Grid> grid() {
      meter.spend(found.length + 4L * table.rows() * table.arity());
      for (int row = 0; row < table.rows(); row++) {
        int[] results =
            result == NO_COLUMN
                ? new int[2]
                : table.ranges(table.cell(row, result), columns.get(result).size());
        if (Ranges.size(results) != 1 || !fill(row, 0, 0, results[0] + 1)) {
          return Optional.empty();
        }
      }
      int[] missing =
          Arrays.stream(found).map(entry -> (entry > 0) == table.allowed() ? 0 : 1).toArray();
      return Optional.of(
          new Grid(
              Arrays.stream(found, 0, result == NO_COLUMN ? 0 : found.length)
                  .map(entry -> columns.get(result).value(Math.max(0, entry - 1)))
                  .toArray(),
              Arrays.stream(missing).anyMatch(cell -> cell > 0) ? missing : new int[0]));
    }

    /** Enters a row from a column on. Returns false where a cell would get two results. */
    private boolean fill(int row, int column, int cell, int entry) {
      if (column == table.arity()) {
        boolean agrees = found[cell] == 0 || found[cell] == entry;
        found[cell] = entry;
        return agrees && --patience >= 0;
      }
      if (column == result) {
        return fill(row, column + 1, cell, entry);
      }
      int size = columns.get(column).size();
      for (int index : Ranges.values(table.ranges(table.cell(row, column), size))) {
        if (!fill(row, column + 1, cell * size + index, entry)) {
          return false;
        }
      }
      return true;
    }
  }
}
