package org.hyperjoin.formats.sheet;

import java.util.List;
import java.util.Set;
import org.hyperjoin.error.InputException;

/**
 * The rows of a worksheet or a CSV file that are not empty, as text.
 *
 * @param file the file as messages name it
 * @param name the name of the worksheet, or of the CSV file without its folders
 * @param separator what parts the cells of a CSV file, or {@link #WORKSHEET}
 * @param numbers the texts of a worksheet's numeric cells that have decimals, whose mark is always
 *     a point
 */
public record Grid(String file, String name, char separator, List<Row> rows, Set<String> numbers) {
  public static final char WORKSHEET = 0;

  /**
   * Begins a cell that holds no value, but the reason why. That is an error only where the cell is
   * read.
   */
  public static final String FAULT = "\0";

  private static final Set<String> ERRORS =
      Set.of(
          "#REF!", "#N/A", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!",
          "#BEZUG!", "#WERT!", "#NV");

  /** The columns of a spreadsheet are named by so many letters. */
  private static final int LETTERS = 26;

  /** A cell's text, which is empty beyond the end of its row, and may be a fault. */
  public static String raw(Row row, int column) {
    return column >= 0 && column < row.cells().size() ? row.cells().get(column) : "";
  }

  /**
   * A cell's text. Throws if it is a fault, or an error that a spreadsheet has left in a CSV file.
   */
  public static String text(Row row, int column) {
    String cell = raw(row, column);
    if (cell.startsWith("#") && ERRORS.contains(cell)) {
      cell = errorFault(cell);
    }
    if (cell.startsWith(FAULT)) {
      throw new InputException(cell.substring(FAULT.length()));
    }
    return cell;
  }

  public static String errorFault(String error) {
    return FAULT + "the cell holds the error " + error + "; mend its formula, or type the value";
  }

  /** The name of a cell, such as B7. */
  public static String address(int line, int column) {
    StringBuilder letters = new StringBuilder();
    for (int rest = column; rest >= 0; rest = rest / LETTERS - 1) {
      letters.insert(0, (char) ('A' + rest % LETTERS));
    }
    return letters.toString() + line;
  }

  /** The beginning of a message about a cell. */
  public String at(int line, int column) {
    return file
        + (separator == WORKSHEET ? ": sheet '" + name + "', cell " : ":" + line + ": cell ")
        + address(line, column)
        + ": ";
  }
}
