package org.hyperjoin;

import java.util.Arrays;
import java.util.List;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.circuit.Listings;

/**
 * Reads a {@link Listing} into arrays, one for each column, with no object for a row. Not safe for
 * use by several threads.
 */
public final class RowBatches {
  private final Problem problem;
  private final int[] variables;
  private final Listings.Rows rows;
  private final Meter meter;

  // For each column, the value that it has had since some row. Most columns keep theirs for many
  // rows.
  private final int[] current;
  private final int[] since;
  private boolean ended;

  RowBatches(Problem problem, int[] variables, Listings.Rows rows, Meter meter) {
    this.problem = problem;
    this.variables = variables;
    this.rows = rows;
    this.meter = meter;
    current = new int[variables.length];
    since = new int[variables.length];
  }

  /**
   * Fills the first {@code most} places of each column, and returns how many rows that was. Fewer
   * than were asked for are the last. An integer stands for itself, and text is given as its place
   * in {@link #symbols}.
   */
  public int next(int[][] columns, int most) {
    Arrays.fill(since, 0);
    int row = 0;
    for (; row < most && !ended; row++) {
      int[] values = rows.next();
      if (values == null) {
        ended = true;
        break;
      }
      note(values, row, columns);
    }
    for (int column = 0; column < variables.length; column++) {
      Arrays.fill(columns[column], since[column], row, current[column]);
    }
    meter.add((variables.length + 1L) * row);
    return row;
  }

  private void note(int[] values, int row, int[][] columns) {
    for (int column = 0; column < variables.length; column++) {
      if (values[variables[column]] != current[column]) {
        Arrays.fill(columns[column], since[column], row, current[column]);
        current[column] = values[variables[column]];
        since[column] = row;
      }
    }
  }

  /** The texts that the columns of text refer to. */
  public List<String> symbols() {
    return problem.head().symbols();
  }

  /**
   * The opposite way: columns seen as rows, as {@link ProblemBuilder#allow} takes them. Nothing is
   * copied.
   *
   * @param cells for each column, the distinct cells that it has
   * @param columns for each column, every row's place among those cells
   * @throws InputException if the columns differ in length
   */
  public static List<List<Object>> asRows(List<? extends List<?>> cells, int[][] columns) {
    return new CodedRows(cells, columns);
  }
}
