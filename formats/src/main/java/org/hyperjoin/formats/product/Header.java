package org.hyperjoin.formats.product;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.sheet.Cells;
import org.hyperjoin.formats.sheet.Grid;
import org.hyperjoin.formats.sheet.PriceColumns;
import org.hyperjoin.formats.sheet.Row;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.base.Spelling;

/**
 * The row that names a sheet's columns, and the rows below it. Titles and repeated headers are left
 * out.
 */
final class Header {
  /** A header that lies further down is not looked for. */
  static final int MOST_TITLE_ROWS = 10;

  private static final Set<String> NUMBERINGS = Set.of("no", "no.", "nr", "nr.", "#");

  final Grid grid;
  final Row row;
  final List<Row> body = new ArrayList<>();

  /** The header is the first row with a known name, unless that is a title above a wider header. */
  Header(Grid grid, Predicate<String> isName, Mistakes mistakes) {
    this.grid = grid;
    if (grid.rows().isEmpty()) {
      throw new InputException(grid.file() + ":1: the file is empty");
    }
    List<Row> top = grid.rows().subList(0, Math.min(grid.rows().size(), MOST_TITLE_ROWS + 1));
    List<Row> naming = top.stream().filter(each -> each.texts().stream().anyMatch(isName)).toList();
    row =
        Stream.of(
                naming.stream().filter(Header::isWide),
                naming.stream()
                    .limit(1)
                    .filter(one -> top.stream().skip(top.indexOf(one)).noneMatch(Header::isWide)),
                top.stream().filter(Header::isWide),
                top.stream())
            .flatMap(rows -> rows)
            .findFirst()
            .orElseThrow();
    int place = top.indexOf(row);
    top.stream()
        .limit(place)
        .filter(title -> isWide(title) && !title.text(0).startsWith("#"))
        .forEach(
            title ->
                mistakes.warn(
                    grid.at(title.line(), 0) + "this row is taken for a title and skipped"));
    for (int i = place + 1; i < grid.rows().size(); i++) {
      Row next = grid.rows().get(i);
      boolean isTitle =
          isWide(row)
              && i + 1 < grid.rows().size()
              && repeats(grid.rows().get(i + 1))
              && top.subList(0, place).stream()
                  .anyMatch(
                      title ->
                          title.texts().equals(next.texts()) || (next.afterGap() && !isWide(next)));
      if (!isTitle && !repeats(next)) {
        body.add(next);
      }
    }
  }

  private static boolean isWide(Row row) {
    return row.texts().stream().filter(cell -> !cell.isEmpty()).count() > 1;
  }

  private boolean repeats(Row other) {
    for (int column = 0; column < Math.max(width(), other.width()); column++) {
      if (!other.text(column).equalsIgnoreCase(row.text(column))) {
        return false;
      }
    }
    return true;
  }

  int width() {
    return row.width();
  }

  String name(int column) {
    return Cells.unguard(row.text(column));
  }

  /** The beginning of a message about a column's name. */
  String at(int column) {
    return grid.at(row.line(), column);
  }

  static boolean isRemark(String name) {
    return PriceColumns.isRemark(name) || NUMBERINGS.contains(Spelling.loose(name));
  }

  /** The one column whose name passes a test, or -1. */
  int column(Predicate<String> test) {
    int[] found = IntStream.range(0, width()).filter(column -> test.test(name(column))).toArray();
    if (found.length > 1) {
      throw new InputException(
          at(found[1])
              + "both "
              + Words.quote(name(found[0]))
              + " and "
              + Words.quote(name(found[1]))
              + " could be meant; rename or delete one");
    }
    return found.length == 0 ? -1 : found[0];
  }

  int column(String name) {
    return column(written -> Spelling.loose(written).equals(name));
  }

  /** Reports the first cell of each column that has no name. */
  void requireNames(Mistakes mistakes) {
    BitSet reported = new BitSet();
    for (Row each : body) {
      for (int column = 0; column < each.width(); column++) {
        if (row.text(column).isEmpty()
            && !each.texts().get(column).isEmpty()
            && !reported.get(column)) {
          reported.set(column);
          mistakes.add(
              grid.at(each.line(), column)
                  + "this cell is under no name; name its column 'Comment' if it is a remark"
                  + (grid.separator() == Grid.WORKSHEET
                      ? ""
                      : ", or put text with a separator in quotes"));
        }
      }
    }
  }

  /** The rows that have anything in some columns. */
  List<Row> rowsWith(int... columns) {
    List<Row> rows = new ArrayList<>();
    for (Row each : body) {
      for (int column : columns) {
        if (!each.text(column).isEmpty()) {
          rows.add(each);
          break;
        }
      }
    }
    return rows;
  }
}
