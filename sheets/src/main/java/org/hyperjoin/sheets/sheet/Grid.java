package org.hyperjoin.sheets.sheet;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hyperjoin.model.base.TextPool;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a worksheet or a CSV file that are not empty, end to end in one array of codes. Equal
 * cells have one code, and a CSV file's become objects only when they are asked for.
 */
public final class Grid {
  /** The code of an empty cell. */
  public static final int BLANK = 0;

  /** In place of a separator. */
  public static final char WORKSHEET = 0;

  /** The letters from A to Z, by which a spreadsheet names its columns. */
  private static final int LETTERS = 26;

  private final String file;
  private final String name;
  private final char separator;
  private final IntArrayList codes = new IntArrayList();

  /** The text of each code, if the cells are nothing but text. */
  private final @Nullable TextPool texts;

  /** The cells by their codes: all, or of texts those that have been asked for. */
  private final Int2ObjectOpenHashMap<Cell> cells = new Int2ObjectOpenHashMap<>();

  private final IdentityHashMap<Cell, Integer> cellCodes = new IdentityHashMap<>();
  private int widest;

  /** Where each row begins among the cells, and then where the last one ends. */
  private final Progression starts = new Progression();

  private final Progression lines = new Progression();
  private boolean hasBlank;
  private final BitSet gaps = new BitSet();

  /** The lines above the header of a CSV file that begin with #. */
  public final List<String> comments = new ArrayList<>();

  /** For each column, the numbers that are shown otherwise than bare. */
  private final Map<Integer, Set<Cell>> formatted = new HashMap<>();

  /**
   * An empty grid.
   *
   * @param file the file as messages name it
   * @param name the name of the worksheet, or of the CSV file without its folders
   * @param separator what parts the cells of a CSV file, or {@link #WORKSHEET}
   */
  public Grid(String file, String name, char separator) {
    this(file, name, separator, null);
  }

  /**
   * An empty grid for rows of codes, which number some trimmed texts. The first of those is empty.
   */
  public Grid(String file, String name, char separator, @Nullable TextPool texts) {
    this.texts = texts;
    starts.add(0);
    cells.put(BLANK, Cell.EMPTY);
    cellCodes.put(Cell.EMPTY, BLANK);
    this.file = file;
    this.name = name;
    this.separator = separator;
  }

  /** Adds the first cells of an array as a row, unless all are empty. Says whether it did. */
  public boolean add(int line, Cell[] row, int length, boolean afterGap) {
    int width = length;
    while (width > 0 && row[width - 1].isEmpty()) {
      width--;
    }
    for (int column = 0; column < width; column++) {
      Cell cell = row[column];
      int code = cellCodes.getOrDefault(cell, cells.size());
      if (code == cells.size()) {
        cells.put(code, cell);
        cellCodes.put(cell, code);
      }
      codes.add(code);
      Figure figure = cell.figure();
      if (figure != null && (figure.isRounded() || !figure.shown().equals(figure.bare()))) {
        formatted.computeIfAbsent(column, fresh -> new HashSet<>()).add(cell);
      }
    }
    return endRow(line, afterGap);
  }

  /** The same for a stretch of codes. */
  public boolean add(int line, int[] row, int from, int to, boolean afterGap) {
    int end = to;
    while (end > from && row[end - 1] == BLANK) {
      end--;
    }
    for (int at = from; at < end; at++) {
      codes.add(row[at]);
      hasBlank |= row[at] == BLANK;
    }
    return endRow(line, afterGap);
  }

  private boolean endRow(int line, boolean afterGap) {
    int width = codes.size() - starts.get(lines.size());
    if (width > 0) {
      if (afterGap) {
        gaps.set(lines.size());
      }
      lines.add(line);
      starts.add(codes.size());
      widest = Math.max(widest, width);
    }
    return width > 0;
  }

  /** The texts by their codes, or null if cells may hold more than text. */
  public @Nullable TextPool texts() {
    return texts;
  }

  /** Whether it is known that all rows are equally wide, and that no cell is empty. */
  boolean isFull() {
    return texts != null && !hasBlank && codes.size() == (long) widest * lines.size();
  }

  /** The width of the widest row. */
  int widest() {
    return widest;
  }

  /** The codes of the cells that hold a text, in any letter case. */
  BitSet codesOf(String text) {
    if (texts != null) {
      return texts.findIgnoringCase(List.of(text));
    }
    BitSet found = new BitSet();
    for (int code = 0; code < cells.size(); code++) {
      found.set(code, cell(code).text().equalsIgnoreCase(text));
    }
    return found;
  }

  public String file() {
    return file;
  }

  public String name() {
    return name;
  }

  public char separator() {
    return separator;
  }

  /** The distinct numbers of a column that are shown rounded, or otherwise than bare. */
  public Set<Cell> formatted(int column) {
    return formatted.getOrDefault(column, Set.of());
  }

  public List<Row> rows() {
    return rows(null);
  }

  /** The rows with some indices, or with null all. */
  List<Row> rows(int @Nullable [] indices) {
    return new AbstractList<>() {
      @Override
      public Row get(int place) {
        return new Row(
            Grid.this, indices == null ? Objects.checkIndex(place, size()) : indices[place]);
      }

      @Override
      public int size() {
        return indices == null ? lines.size() : indices.length;
      }
    };
  }

  public int line(int row) {
    return lines.get(row);
  }

  public boolean isAfterGap(int row) {
    return gaps.get(row);
  }

  int width(int row) {
    return starts.get(row + 1) - starts.get(row);
  }

  /** Lays the codes of some columns of a stretch of rows end to end, and returns their number. */
  public int copyCodes(int[] rows, int from, int to, int[] columns, int[] target) {
    int count = 0;
    for (int place = from; place < to; place++) {
      for (int column : columns) {
        target[count++] = code(rows[place], column);
      }
    }
    return count;
  }

  int code(int row, int column) {
    int start = starts.get(row);
    return column >= 0 && column < starts.get(row + 1) - start
        ? codes.getInt(start + column)
        : BLANK;
  }

  Cell cell(int code) {
    Cell cell = cells.get(code);
    if (cell == null) {
      cell = Cell.of(Objects.requireNonNull(texts).get(code));
      cells.put(code, cell);
    }
    return cell;
  }

  /** As {@link Row#owns}. */
  boolean owns(int row, int column) {
    int code = code(row, column);
    if (texts != null) {
      return code != BLANK;
    }
    Cell cell = cell(code);
    Cell.Merge merge = cell.merge();
    return !cell.isEmpty()
        && (merge == null || (merge.firstLine() == line(row) && merge.firstColumn() == column));
  }

  /** The name of a column, such as AB. */
  public static String letters(int column) {
    StringBuilder letters = new StringBuilder();
    for (int rest = column; rest >= 0; rest = rest / LETTERS - 1) {
      letters.insert(0, (char) ('A' + rest % LETTERS));
    }
    return letters.toString();
  }

  /** The beginning of a message about a cell. */
  public String at(int line, int column) {
    return file
        + (separator == WORKSHEET ? ": sheet '" + name + "', cell " : ":" + line + ": cell ")
        + letters(column)
        + line
        + ": ";
  }

  /** The beginning of a message about the whole sheet. */
  public String at() {
    return file + (separator == WORKSHEET ? ": sheet '" + name + "': " : ": ");
  }
}
