package org.hyperjoin.sheets.sheet;

import java.util.List;
import java.util.stream.IntStream;

/** A row of a grid. It is only a view, so that a long sheet needs no object for each. */
public record Row(Grid grid, int index) {
  public int line() {
    return grid.line(index);
  }

  /** Whether an empty row stands above it. */
  public boolean afterGap() {
    return grid.isAfterGap(index);
  }

  /** The columns up to the last cell that holds anything. */
  public int width() {
    return grid.width(index);
  }

  /** A cell, which is empty beyond either end of the row. */
  public Cell cell(int column) {
    return grid.cell(grid.code(index, column));
  }

  public String text(int column) {
    return cell(column).text();
  }

  public List<String> texts() {
    return IntStream.range(0, width()).mapToObj(this::text).toList();
  }

  /** Whether a cell holds anything, and does not merely continue a merged one. */
  public boolean owns(int column) {
    return grid.owns(index, column);
  }

  /** How many cells hold anything. A merged one counts once. */
  public int filled() {
    int filled = 0;
    for (int column = 0; column < width(); column++) {
      Cell.Merge merge = cell(column).merge();
      filled += cell(column).isEmpty() || (merge != null && merge.firstColumn() < column) ? 0 : 1;
    }
    return filled;
  }

  /** The beginning of a message about a cell. */
  public String at(int column) {
    return grid.at(line(), column);
  }
}
