package org.hyperjoin.sheets.sheet;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.base.Spelling;

/**
 * The row that names the columns of a CSV file or a worksheet, and the rows below it. Titles and
 * repeated headers are left out. Every kind of sheet is read through this class.
 */
public final class Sheet {
  /** A header with a known name that lies further down is not looked for. */
  public static final int MOST_TITLE_ROWS = 10;

  /** In a CSV file with no known name, more short rows than this are likelier a column's values. */
  public static final int MOST_GUESSED_TITLES = 3;

  public final Grid grid;
  public final Row header;
  public final List<Row> body;
  private final int[] bodyIndices;

  /**
   * The header is the first row with a known name, unless that is a title above a wider header.
   *
   * @param isOwnValue whether a name is also a value of its column, so that a row which repeats it
   *     may be meant
   */
  public Sheet(
      Grid written,
      Predicate<String> isName,
      Predicate<String> isOwnValue,
      Consumer<String> warnings) {
    if (written.rows().isEmpty()) {
      throw new InputException(written.file() + ":1: the file is empty");
    }
    List<Row> top = top(written);
    Optional<Row> known = knownHeader(top, isName);
    int place = known.orElseGet(() -> guessedHeader(top)).index();
    for (Row title : top.subList(0, place)) {
      String text = String.join(" ", title.texts().stream().distinct().toList()).strip();
      if ((known.isEmpty() || isWide(title)) && !text.startsWith("#")) {
        warnings.accept(title.at(0) + Words.quote(text) + " is taken for a title and skipped");
      }
    }
    grid = MergedHeader.flattened(written, place, isName);
    header = grid.rows().get(place);
    bodyIndices =
        bodyRows(header.texts().stream().filter(name -> !name.isEmpty()).allMatch(isOwnValue));
    body = grid.rows(bodyIndices);
  }

  /** A sheet whose header holds some known names, none of which is a value. */
  public Sheet(Grid written, Predicate<String> isName, Consumer<String> warnings) {
    this(written, isName, name -> false, warnings);
  }

  /** The rows above the header, which are not read. */
  public List<Row> titles() {
    return grid.rows().subList(0, header.index());
  }

  /** What the titles and the comments above the header say, one text for each line. */
  public List<String> headings() {
    return Stream.concat(
            grid.comments.stream(),
            titles().stream().map(row -> String.join(" ", row.texts()).strip()))
        .toList();
  }

  /** The texts under a column, without the empty ones. */
  public Stream<String> texts(int column) {
    return rowsWith(column).stream().map(row -> Cells.unguard(row.text(column)));
  }

  /** The rows among which the header lies. */
  public static List<Row> top(Grid grid) {
    return grid.rows().subList(0, Math.min(grid.rows().size(), MOST_TITLE_ROWS + 2));
  }

  /** The names in the row that would be the header, or none if no row has a known one. */
  public static List<String> names(Grid grid, Predicate<String> isName) {
    return knownHeader(top(grid), isName).map(Row::texts).orElse(List.of());
  }

  private static boolean isWide(Row row) {
    return row.filled() > 1;
  }

  private static Optional<Row> knownHeader(List<Row> top, Predicate<String> isName) {
    List<Row> naming = top.stream().filter(row -> row.texts().stream().anyMatch(isName)).toList();
    return Stream.concat(
            naming.stream().filter(Sheet::isWide),
            naming.stream()
                .limit(1)
                .filter(row -> top.stream().skip(row.index()).noneMatch(Sheet::isWide)))
        .findFirst();
  }

  /** Rows of one cell are titles if two wider rows follow. */
  private static Row guessedHeader(List<Row> top) {
    Row first = top.get(0);
    int titles = (int) top.stream().takeWhile(row -> !isWide(row)).count();
    if (titles + 1 < top.size()
        && isWide(top.get(titles + 1))
        && (titles <= MOST_GUESSED_TITLES || first.grid().separator() == Grid.WORKSHEET)) {
      return top.get(titles);
    }
    if (!isWide(first) && top.size() > 2 && top.get(1).afterGap() && !top.get(2).afterGap()) {
      throw new InputException(
          first.at(first.width() - 1)
              + Words.quote(String.join("", first.texts()))
              + " may be a title or the name of the only column; delete it, or the empty row below"
              + " it");
    }
    return first;
  }

  /** A list that was printed in pages repeats its header, and may repeat its title above that. */
  private int[] bodyRows(boolean keepsRepeats) {
    List<Row> rows = grid.rows();
    List<Row> titles = titles();
    IntArrayList kept = new IntArrayList(rows.size());
    BitSet firstNames = keepsRepeats ? new BitSet() : grid.codesOf(header.text(0));
    for (int index = header.index() + 1, end = rows.size(); index < end; index++) {
      if (!firstNames.get(grid.code(index, 0)) || !repeatsHeader(rows.get(index))) {
        kept.add(index);
      } else if (isWide(header) && !kept.isEmpty() && kept.topInt() == index - 1) {
        Row above = rows.get(index - 1);
        if (titles.stream()
            .anyMatch(
                title ->
                    title.texts().equals(above.texts()) || (above.afterGap() && !isWide(above)))) {
          kept.popInt();
        }
      }
    }
    return kept.toIntArray();
  }

  private boolean repeatsHeader(Row other) {
    for (int column = 0; column < Math.max(width(), other.width()); column++) {
      if (!other.text(column).equalsIgnoreCase(header.text(column))) {
        return false;
      }
    }
    return true;
  }

  public int width() {
    return header.width();
  }

  public String name(int column) {
    return Cells.unguard(header.text(column));
  }

  /** The columns that have a name. */
  public IntStream columns() {
    return IntStream.range(0, width()).filter(column -> !header.cell(column).isEmpty());
  }

  /** The beginning of a message about a column's name. */
  public String at(int column) {
    return header.at(column);
  }

  /** The one column whose name passes a test, or -1. */
  public int column(Predicate<String> test) {
    int[] found = columns().filter(column -> test.test(name(column))).toArray();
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

  /** The one column of a name, given in its {@link Spelling#loose} form, or -1. */
  public int column(String name) {
    return column(written -> Spelling.loose(written).equals(name));
  }

  /** The first column of a name, or -1. Unlike {@link #column(String)}, it allows a second. */
  public int firstColumn(String name) {
    return columns()
        .filter(column -> Spelling.loose(name(column)).equals(name))
        .findFirst()
        .orElse(-1);
  }

  /** Reports the first cell of each column that has no name. */
  public void requireNames(Consumer<String> errors) {
    BitSet settled = new BitSet();
    columns().forEach(settled::set);
    for (Row row : settled.nextClearBit(0) < grid.widest() ? body : List.<Row>of()) {
      for (int column = settled.nextClearBit(0);
          column < row.width();
          column = settled.nextClearBit(column + 1)) {
        if (row.owns(column)) {
          settled.set(column);
          errors.accept(
              row.at(column)
                  + "this cell is under no name; name its column, as 'Comment' if it is a remark"
                  + (grid.separator() == Grid.WORKSHEET
                      ? ""
                      : ", or put text with a separator in quotes"));
        }
      }
    }
  }

  /**
   * An error if an empty column has several of some columns on each side, as between two tables.
   */
  public Optional<String> split(int... read) {
    return IntStream.range(0, width())
        .filter(column -> header.cell(column).isEmpty() && header.cell(column).merge() == null)
        .filter(column -> read.length > 3 && read[1] < column && column < read[read.length - 2])
        .mapToObj(
            column ->
                at(column)
                    + "this empty column may part two tables; delete it, or give the second table a"
                    + " sheet of its own")
        .findFirst();
  }

  /** The rows that have anything of their own in some columns. */
  public List<Row> rowsWith(int... columns) {
    return grid.rows(indicesWith(columns));
  }

  /** Their places in the grid, in an array that must not be changed. */
  public int[] indicesWith(int... columns) {
    if (grid.isFull()
        && Arrays.stream(columns).anyMatch(column -> column >= 0 && column < width())) {
      return bodyIndices;
    }
    IntArrayList kept = new IntArrayList();
    for (int place = 0;
        place < bodyIndices.length && (columns.length != 1 || columns[0] >= 0);
        place++) {
      for (int column : columns) {
        if (grid.owns(bodyIndices[place], column)) {
          kept.add(bodyIndices[place]);
          break;
        }
      }
    }
    return kept.toIntArray();
  }
}
