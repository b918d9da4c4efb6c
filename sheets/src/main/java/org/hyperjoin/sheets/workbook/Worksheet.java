package org.hyperjoin.sheets.workbook;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import javax.xml.stream.XMLStreamException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.sheets.sheet.Cell;
import org.hyperjoin.sheets.sheet.Grid;

/**
 * Reads the cells of one sheet. A row or a cell without a reference follows the one before it.
 * ECMA-376, part 1, 18.3.
 */
final class Worksheet {
  private static final int MOST_ROWS = 1 << 20;
  private static final int MOST_COLUMNS = 1 << 14;
  private static final int LETTERS = 26;

  /** The most cells that merges may cover: as many as the largest unpacked file could list. */
  private static final long MOST_MERGED = Archive.MOST_UNPACKED / 32;

  private static final Cell[] NO_CELLS = {};

  final Grid grid;

  private final Workbook.Tab tab;
  private final CellContents contents;

  private final boolean isLiteral;
  private final BitSet hiddenColumns = new BitSet();
  private final BitSet hiddenLines = new BitSet();

  /** Each line's cells, if it has any. Programs may write rows in any order. */
  private final Int2ObjectOpenHashMap<Cell[]> lines = new Int2ObjectOpenHashMap<>();

  /** The place of the last cell. */
  private int line;

  private int column;

  /** The cells of the line that was last written to, which spares most cells a look-up. */
  private Cell[] current = NO_CELLS;

  private int currentLine;

  /** The width of the last row, which the next one is likely to match. */
  private int usualWidth = 1;

  Worksheet(Workbook book, Workbook.Tab tab) {

    this.tab = tab;
    grid = new Grid(book.source.name(), tab.name(), Grid.WORKSHEET);
    contents = new CellContents(book);
    isLiteral = book.source.settings().isLiteral();
  }

  Worksheet read(Markup xml) throws XMLStreamException {
    for (String part = xml.child(); part != null; part = xml.child()) {
      switch (part) {
        case "cols" -> readColumns(xml);
        case "sheetData" -> {
          while (xml.child("row")) {
            readRow(xml);
          }
        }
        case "autoFilter" -> readFilter(xml);
        case "mergeCells" -> readMerges(xml);
        default -> xml.skip();
      }
    }
    int last = 0;
    int[] numbers = lines.keySet().toIntArray();
    Arrays.sort(numbers);
    for (int number : numbers) {
      if (!isLiteral && (hiddenLines.get(number) || !hiddenColumns.isEmpty())) {
        doubtHidden(number);
      }
      grid.add(number, cells(number), cells(number).length, number > last + 1);
      last = number;
    }
    lines.clear();
    lines.trim();
    if (tab.isHidden() && last > 0 && !isLiteral) {
      throw new InputException(
          grid.at()
              + "the sheet is hidden, so it may or may not count; unhide it, delete it, or end its"
              + " name in 'notes'");
    }
    return this;
  }

  private void doubtHidden(int number) {
    Cell[] cells = cells(number);
    for (int place = 0; place < cells.length; place++) {
      if (hiddenLines.get(number) || hiddenColumns.get(place)) {
        cells[place] =
            cells[place].doubted(
                "this "
                    + (hiddenLines.get(number) ? "row" : "column")
                    + " is hidden, so it may or may not count; unhide it, or delete it");
      }
    }
  }

  /** A filter only narrows the view, so the rows that it hides count like the others. */
  private void readFilter(Markup xml) throws XMLStreamException {
    String[] corners = xml.attribute("ref").split(":", -1);
    while (xml.child("filterColumn")) {
      moveTo(corners[0]);
      int top = line;
      moveTo(corners[corners.length - 1]);
      hiddenLines.clear(Math.min(top, line), Math.max(top, line) + 1);
      xml.skip();
    }
  }

  private static boolean isHidden(Markup xml, String size) throws XMLStreamException {
    String extent = xml.attribute(size);
    // What is folded away in an outline is only out of view.
    return xml.number("outlineLevel", 0) == 0
        && (xml.flag("hidden", false) || extent.equals("0") || extent.equals("0.0"));
  }

  private void readColumns(Markup xml) throws XMLStreamException {
    while (xml.child("col")) {
      int first = Math.max(1, xml.number("min", 1));
      int last = Math.min(MOST_COLUMNS, xml.number("max", first));
      if (isHidden(xml, "width") && first <= last) {
        hiddenColumns.set(first - 1, last);
      }
      xml.skip();
    }
  }

  private void readRow(Markup xml) throws XMLStreamException {
    line = xml.number("r", line + 1);
    column = -1;
    boolean isHidden = isHidden(xml, "ht");
    while (xml.child("c")) {
      column++;
      moveTo(xml.attribute("r"));
      Cell cell = contents.read(xml);
      if (!cell.isEmpty()) {
        put(cell);
        if (isHidden) {
          hiddenLines.set(line);
        }
      }
    }
  }

  /** Takes what a reference such as {@code B7} says of the column and the line. */
  private void moveTo(String reference) throws XMLStreamException {
    int letters = 0;
    int digits = 0;
    boolean isValid = true;
    for (int at = 0; at < reference.length() && isValid; at++) {
      char next = reference.charAt(at);
      int letter = (next | ' ') - 'a';
      if (next >= '0' && next <= '9') {
        digits = 10 * digits + next - '0';
      } else if (letter >= 0 && letter < LETTERS && digits == 0) {
        letters = LETTERS * letters + letter + 1;
      } else {
        isValid = next == '$';
      }
      isValid &= letters <= MOST_COLUMNS && digits <= MOST_ROWS;
    }
    column = letters > 0 ? letters - 1 : column;
    line = digits > 0 ? digits : line;
    if (!isValid || line < 1 || line > MOST_ROWS || column < 0 || column >= MOST_COLUMNS) {
      throw new XMLStreamException(
          "no sheet has a cell " + Words.quote(reference) + " in row " + line);
    }
  }

  private Cell[] cells(int number) {
    return lines.getOrDefault(number, NO_CELLS);
  }

  private void put(Cell cell) {
    Cell[] cells = line == currentLine ? current : cells(line);
    if (column >= cells.length) {
      Cell[] known = cells;
      cells = new Cell[Math.max(column + 1, known.length == 0 ? usualWidth : 2 * known.length)];
      Arrays.fill(cells, Cell.EMPTY);
      System.arraycopy(known, 0, cells, 0, known.length);
      lines.put(line, cells);
    }
    cells[column] = cell;
    current = cells;
    currentLine = line;
    usualWidth = column + 1;
  }

  private void readMerges(Markup xml) throws XMLStreamException {
    long covered = 0;
    while (xml.child("mergeCell")) {
      String[] corners = xml.attribute("ref").split(":", -1);
      line = 1;
      column = 0;
      moveTo(corners[0]);
      int top = line;
      int left = column;
      moveTo(corners[corners.length - 1]);
      Cell.Merge merge =
          new Cell.Merge(
              Math.min(top, line),
              Math.max(top, line),
              Math.min(left, column),
              Math.max(left, column));
      covered += spread(merge, MOST_MERGED - covered);
      xml.skip();
    }
  }

  /**
   * Copies a merged cell to those that it covers, and returns how many they are. One that is wide
   * and has its row to itself is a title, and stays one cell.
   */
  private long spread(Cell.Merge merge, long room) {
    Cell[] first = cells(merge.firstLine());
    Cell cell = merge.firstColumn() < first.length ? first[merge.firstColumn()] : Cell.EMPTY;
    int width = merge.lastColumn() - merge.firstColumn() + 1;
    if (cell.isEmpty()
        || (width > 1 && Arrays.stream(first).filter(other -> !other.isEmpty()).count() == 1)) {
      return 0;
    }
    long covered = (long) width * (merge.lastLine() - merge.firstLine() + 1);
    if (covered > room) {
      throw new LimitException(
          grid.at() + "the merged cells are over the limit of " + MOST_MERGED + " cells");
    }
    Cell merged = cell.in(merge);
    for (line = merge.firstLine(); line <= merge.lastLine(); line++) {
      for (column = merge.firstColumn(); column <= merge.lastColumn(); column++) {
        put(merged);
      }
    }
    return covered;
  }
}
