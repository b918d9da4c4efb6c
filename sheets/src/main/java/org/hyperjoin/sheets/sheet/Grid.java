package org.hyperjoin.sheets.sheet;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rows of a worksheet or a CSV file that are not empty, end to end in one array. */
public final class Grid {
  /** In place of a separator. */
  public static final char WORKSHEET = 0;

  /** The letters from A to Z, by which a spreadsheet names its columns. */
  private static final int LETTERS = 26;

  private final String file;
  private final String name;
  private final char separator;
  private final ObjectArrayList<Cell> cells = new ObjectArrayList<>();

  /** Where each row begins among the cells, and then where the last one ends. */
  private final IntArrayList starts = IntArrayList.of(0);

  private final IntArrayList lines = new IntArrayList();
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
    if (width > 0) {
      gaps.set(lines.size(), afterGap);
      lines.add(line);
      cells.addElements(cells.size(), row, 0, width);
      starts.add(cells.size());
      for (int column = 0; column < width; column++) {
        Figure figure = row[column].figure();
        if (figure != null && (figure.isRounded() || !figure.shown().equals(figure.bare()))) {
          formatted.computeIfAbsent(column, fresh -> new HashSet<>()).add(row[column]);
        }
      }
    }
    return width > 0;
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
  List<Row> rows(@Nullable IntArrayList indices) {
    return new AbstractList<>() {
      @Override
      public Row get(int place) {
        return new Row(
            Grid.this, indices == null ? Objects.checkIndex(place, size()) : indices.getInt(place));
      }

      @Override
      public int size() {
        return (indices == null ? lines : indices).size();
      }
    };
  }

  int line(int row) {
    return lines.getInt(row);
  }

  boolean isAfterGap(int row) {
    return gaps.get(row);
  }

  int width(int row) {
    return starts.getInt(row + 1) - starts.getInt(row);
  }

  Cell cell(int row, int column) {
    int start = starts.getInt(row);
    return column >= 0 && column < starts.getInt(row + 1) - start
        ? cells.get(start + column)
        : Cell.EMPTY;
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
