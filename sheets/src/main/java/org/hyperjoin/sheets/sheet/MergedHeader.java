package org.hyperjoin.sheets.sheet;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.base.Scopes;

/** Turns a header whose cells are merged over several rows or columns into a plain one. */
final class MergedHeader {
  private final List<Row> rows;
  private final int first;
  private final Predicate<String> isName;

  /** The last row that belongs to the header. */
  private int last;

  private MergedHeader(Grid grid, int first, Predicate<String> isName) {
    rows = grid.rows();
    this.first = first;
    this.isName = isName;
    last = first;
  }

  /** The grid with a header of one row at the same place, and one column for each name. */
  static Grid flattened(Grid grid, int place, Predicate<String> isName) {
    MergedHeader header = new MergedHeader(grid, place, isName);
    if (header.merges(place).findAny().isEmpty()) {
      return grid;
    }
    header.findLastRow();
    Cell[] names = header.names();
    int[] targets = header.targets(names);
    Grid flat = new Grid(grid.file(), grid.name(), grid.separator());
    for (Row row : header.rows) {
      if (row.index() == place) {
        Cell[] kept = new Cell[names.length];
        Arrays.setAll(
            kept,
            column ->
                targets[column] == column
                    ? names[column]
                    : Cell.EMPTY.in(Objects.requireNonNull(names[column].merge())));
        flat.add(row.line(), kept, kept.length, row.afterGap());
      } else if (row.index() < place || row.index() > header.last) {
        Cell[] cells = gathered(row, row.index() < place ? new int[0] : targets);
        flat.add(row.line(), cells, cells.length, row.afterGap());
      }
    }
    return flat;
  }

  private Stream<Cell.Merge> merges(int index) {
    Row row = rows.get(index);
    return IntStream.range(0, row.width())
        .mapToObj(column -> row.cell(column).merge())
        .filter(Objects::nonNull)
        .distinct();
  }

  /**
   * The next row belongs to the header if a name reaches into it, or spans several of its cells.
   */
  private void findLastRow() {
    boolean isKnown = rows.get(first).texts().stream().anyMatch(isName);
    while (last + 1 < rows.size()) {
      Row next = rows.get(last + 1);
      if (merges(last).noneMatch(merge -> merge.lastLine() >= next.line())) {
        if (merges(last)
                .noneMatch(merge -> owned(next, merge.firstColumn(), merge.lastColumn()) > 1)
            || (isKnown && next.texts().stream().noneMatch(isName))) {
          return;
        }
        if (!isKnown && looksLikeValues(next)) {
          throw new InputException(
              next.at(0)
                  + "this row may hold values, or the names of the columns under the merged cell"
                  + " above; give each column a name of its own in one row");
        }
      }
      last++;
    }
  }

  /** Names are no numbers, and do not come again in their columns. */
  private boolean looksLikeValues(Row row) {
    return IntStream.range(0, row.width())
        .filter(row::owns)
        .anyMatch(
            column ->
                Amount.isOne(row.text(column))
                    || rows.stream()
                        .skip(row.index() + 1L)
                        .anyMatch(below -> below.text(column).equals(row.text(column))));
  }

  private static long owned(Row row, int from, int to) {
    return IntStream.rangeClosed(from, to).filter(row::owns).count();
  }

  /**
   * Of the cells above each other, a known name counts first, and then the top one that stands over
   * this column alone. Below that one may be a unit, and above it a group.
   */
  private Cell[] names() {
    List<Row> own = rows.subList(first, last + 1);
    Cell[] names = new Cell[own.stream().mapToInt(Row::width).max().orElse(0)];
    Arrays.setAll(
        names,
        column ->
            own.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .min(
                    Comparator.comparing((Cell cell) -> !isName.test(cell.text()))
                        .thenComparingInt(MergedHeader::span))
                .orElse(Cell.EMPTY));
    return names;
  }

  private static int span(Cell cell) {
    Cell.Merge merge = cell.merge();
    return merge == null ? 1 : merge.lastColumn() - merge.firstColumn() + 1;
  }

  /**
   * The columns under one name become its first, unless a row has several cells there. A column
   * that has only a group's name and no cell goes too.
   */
  private int[] targets(Cell[] names) {
    int[] targets = Scopes.identity(names.length);
    int start = 0;
    while (start < names.length) {
      int from = start;
      int to = from;
      while (to + 1 < names.length && span(names[from]) > 1 && names[from].equals(names[to + 1])) {
        to++;
      }
      int end = to;
      if (end > from && rows.stream().skip(last + 1L).allMatch(row -> owned(row, from, end) < 2)) {
        Arrays.fill(targets, from, end + 1, from);
      }
      start = end + 1;
    }
    for (int column = 1; column < names.length; column++) {
      int own = column;
      Cell.Merge merge = names[column].merge();
      if (merge != null
          && merge.firstColumn() < column
          && rows.stream().skip(last + 1L).noneMatch(row -> row.owns(own))) {
        targets[column] = targets[column - 1];
      }
    }
    return targets;
  }

  private static Cell[] gathered(Row row, int[] targets) {
    Cell[] cells = new Cell[row.width()];
    Arrays.fill(cells, Cell.EMPTY);
    for (int column = 0; column < cells.length; column++) {
      int target = column < targets.length ? targets[column] : column;
      Cell cell = row.cell(column);
      Cell.Merge merge = cell.merge();
      if (cells[target].isEmpty()) {
        cells[target] =
            merge == null || target == column
                ? cell
                : cell.in(new Cell.Merge(merge.firstLine(), merge.lastLine(), target, target));
      }
    }
    return cells;
  }
}
