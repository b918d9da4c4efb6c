package org.hyperjoin.model;

import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.base.Ranges;

/**
 * An immutable list of rows, stored in one array. A cell holds a value, {@link #ANY}, or a set of
 * values, so a row is a ctuple. Rows may repeat and overlap. A table has no scope, so that many
 * constraints can share it.
 */
public final class Table {
  /** The cell that stands for every value. The cells just above it stand for this table's sets. */
  public static final int ANY = Integer.MIN_VALUE;

  private final int arity;
  private final int rows;
  private final int[] cells;
  private final int[][] sets;
  private final boolean allowed;
  private final int least;
  private final int[] greatest;

  /**
   * Takes over the arrays.
   *
   * @param cells the rows end to end; the array may be longer than they need
   * @param sets the {@link Ranges} that set cells refer to
   * @param allowed whether the rows are the supports, and not the conflicts
   */
  public Table(int arity, int rows, int[] cells, int[][] sets, boolean allowed) {
    this.arity = arity;
    this.rows = rows;
    this.cells = cells;
    this.sets = sets;
    this.allowed = allowed;
    greatest = new int[arity];
    int lowest = 0;
    for (int row = 0; row < rows; row++) {
      lowest = Math.min(lowest, measure(row));
    }
    least = lowest;
  }

  public static Table plain(int arity, int rows, int[] cells) {
    return new Table(arity, rows, cells, new int[0][], true);
  }

  private int measure(int row) {
    int lowest = 0;
    for (int column = 0, at = row * arity; column < arity; column++, at++) {
      int cell = cells[at];
      if (cell > greatest[column]) {
        greatest[column] = cell;
      }
      if (cell < lowest) {
        lowest = cell;
      }
    }
    return lowest;
  }

  public int arity() {
    return arity;
  }

  public int rows() {
    return rows;
  }

  public int[] cells() {
    return cells;
  }

  public int[][] sets() {
    return sets;
  }

  public boolean allowed() {
    return allowed;
  }

  public int cell(int row, int column) {
    return cells[row * arity + column];
  }

  public int[] row(int row) {
    return Arrays.copyOfRange(cells, row * arity, (row + 1) * arity);
  }

  /** The table of some of the rows. */
  public Table only(List<Integer> some) {
    return new Table(
        arity,
        some.size(),
        some.stream().flatMapToInt(row -> Arrays.stream(row(row))).toArray(),
        sets,
        allowed);
  }

  public boolean isValue(int cell) {
    return cell > ANY + sets.length;
  }

  /** Whether every cell holds a single value. */
  public boolean isGround() {
    return isValue(least);
  }

  /** The {@link Ranges} of a cell that is not {@link #ANY}. */
  public int[] ranges(int cell) {
    return isValue(cell) ? new int[] {cell, cell} : sets[cell - ANY - 1];
  }

  /** The {@link Ranges} of a cell in a column of indices below the size. */
  public int[] ranges(int cell, int size) {
    return cell == ANY ? new int[] {0, size - 1} : ranges(cell);
  }

  public boolean accepts(int cell, int value) {
    return isValue(cell)
        ? cell == value
        : cell == ANY || Ranges.contains(sets[cell - ANY - 1], value);
  }

  /** Whether the table is ground and each of its values is an index below its column's size. */
  public boolean fits(int[] sizes) {
    for (int column = 0; column < arity; column++) {
      if (greatest[column] >= sizes[column]) {
        return false;
      }
    }
    return least >= 0;
  }
}
