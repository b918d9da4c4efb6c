package org.hyperjoin.formats.plain;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.csv.CsvRows;
import org.hyperjoin.formats.csv.Glance;
import org.hyperjoin.formats.sheet.Cells;
import org.hyperjoin.formats.sheet.Grid;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.base.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * The header and rows of a CSV file or a plain worksheet, with what spreadsheets add around them
 * taken away.
 */
public final class Sheet {

  /** The file, or the workbook and the sheet, as messages name it. */
  public final String path;

  public final String name;
  private final Consumer<String> warnings;
  private final Supplier<@Nullable Row> rows;
  private final Deque<Row> ahead = new ArrayDeque<>();
  private final List<String> names = new ArrayList<>();
  private final char separator;
  private int margin;
  private int headerLine;

  /** The trimmed cells of a row. */
  public record Row(int line, List<String> cells, boolean afterGap) {}

  Sheet(Source source) throws IOException {
    this(CsvRows.grid(source, null), source::warn);
  }

  Sheet(Grid grid, Consumer<String> warnings) {
    var rest = grid.rows().iterator();
    path = grid.file() + (grid.separator() == Grid.WORKSHEET ? ":" + grid.name() : "");
    name = grid.name();
    this.warnings = warnings;
    rows =
        () -> {
          if (!rest.hasNext()) {
            return null;
          }
          var row = rest.next();
          for (int column = 0; column < row.width(); column++) {
            if (row.cell(column).fault() != null) {
              throw new InputException(row.at(column) + row.cell(column).fault());
            }
          }
          return new Row(row.line(), new ArrayList<>(row.texts()), row.afterGap());
        };
    separator = grid.separator();
    readHeader();
  }

  /** The beginning of a message about a line. */
  public String at(int line) {
    return path + ":" + line + ": ";
  }

  private InputException error(int line, String cause) {
    return new InputException(at(line) + cause);
  }

  private void readHeader() {
    List<Row> first = new ArrayList<>();
    for (Row row = rows.get();
        row != null;
        row = first.size() < Glance.MOST_TITLE_ROWS + 3 ? rows.get() : null) {
      first.add(row);
    }
    if (first.isEmpty()) {
      throw error(1, "the file is empty");
    }
    int titles = skipTitles(first);
    Row header = first.get(titles);
    if (filled(header) == 1
        && first.size() > 2
        && first.get(1).afterGap()
        && !first.get(2).afterGap()) {
      throw error(
          header.line(),
          Words.quote(String.join("", header.cells()))
              + " may be a title or the name of the only column; delete it, or the empty row below"
              + " it");
    }
    ahead.addAll(first.subList(titles + 1, first.size()));
    while (header.cells().get(margin).isEmpty()) {
      margin++;
    }
    Set<String> seen = new HashSet<>();
    for (String cell : header.cells().subList(margin, header.cells().size())) {
      String named = Cells.unguard(cell);
      if (named.isEmpty()) {
        throw error(header.line(), "column " + (margin + names.size() + 1) + " has no name");
      }
      if (!seen.add(Spelling.canonical(named))) {
        throw error(header.line(), "column '" + named + "' is named twice");
      }
      names.add(named);
    }
    headerLine = header.line();
  }

  /** Counts the rows of one cell above a wider table, and warns of each. */
  private int skipTitles(List<Row> first) {
    int titles = 0;
    while (titles < first.size() && filled(first.get(titles)) == 1) {
      titles++;
    }
    if (titles > Glance.MOST_TITLE_ROWS
        || titles + 1 >= first.size()
        || filled(first.get(titles + 1)) == 1) {
      return 0;
    }
    for (Row row : first.subList(0, titles)) {
      String title = String.join("", row.cells());
      if (!title.startsWith("#")) {
        warnings.accept(at(row.line()) + Words.quote(title) + " is taken for a title and skipped");
      }
    }
    return titles;
  }

  private static long filled(Row row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).count();
  }

  public List<String> names() {
    return names;
  }

  char separator() {
    return separator;
  }

  public int headerLine() {
    return headerLine;
  }

  /** The next row, with one cell for each name, or null. */
  public @Nullable Row next() {
    Row row = ahead.isEmpty() ? rows.get() : ahead.remove();
    if (row == null) {
      return null;
    }
    List<String> cells = row.cells();
    if (cells.size() > margin + names.size()
        || (margin > 0 && cells.stream().limit(margin).anyMatch(cell -> !cell.isEmpty()))) {
      throw error(
          row.line(),
          "this row has a cell under no name; the header has "
              + names.size()
              + " columns (if it is a title, delete it)");
    }
    while (cells.size() < margin + names.size()) {
      cells.add("");
    }
    return new Row(row.line(), cells.subList(margin, cells.size()), row.afterGap());
  }

  /** A cell, which must not be empty. */
  String cell(Row row, int column) {
    String cell = row.cells().get(column);
    if (cell.isEmpty()) {
      boolean marked = row.cells().stream().anyMatch(LayoutSlips::isTick);
      throw error(
          row.line(),
          "the cell under '"
              + names.get(column)
              + "' is empty; write a value, or * for any"
              + (marked ? " (" + LayoutSlips.MATRIX_ADVICE + ")" : ""));
    }
    return cell;
  }

  /** The values of a cell, or none for {@code *}. */
  public List<String> values(Row row, int column) {
    String cell = cell(row, column);
    List<String> values = cell.equals("*") ? List.of() : Cells.split(cell);
    if (values.contains("")) {
      throw error(
          row.line(),
          "the cell "
              + Words.quote(cell)
              + " under '"
              + names.get(column)
              + "' has an empty value beside a bar");
    }
    return values;
  }
}
