package org.hyperjoin.sheets.plain;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.hyperjoin.error.InputException;
import org.hyperjoin.sheets.sheet.Cell;
import org.hyperjoin.sheets.sheet.Figure;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;

/**
 * The other ways in which the numbers of one variable may be written. A cell that shows {@code
 * 1.50} is that text typed elsewhere, and one that shows {@code 8 GB} is the 8 of a table that
 * writes no units.
 */
final class Respellings {
  /** By the other spelling, the texts of the cells that have it. */
  private final Map<String, Set<String>> shown = new HashMap<>();

  private final Map<String, Set<String>> bare = new HashMap<>();

  /** Where any number is shown rounded, the number behind each text, and how each is rounded. */
  private final Map<String, BigDecimal> stored = new HashMap<>();

  private final Map<BigDecimal, BigDecimal> rounded = new TreeMap<>();

  private boolean hasRounded;

  /** Refuses a cell whose format rounds two numbers to one text, or one number to two. */
  void requireClear(Row row, int column) {
    Figure figure = hasRounded ? row.cell(column).figure() : null;
    if (figure != null
        && (figure
                    .stored()
                    .compareTo(stored.computeIfAbsent(figure.text(), fresh -> figure.stored()))
                != 0
            || figure
                    .number()
                    .compareTo(rounded.computeIfAbsent(figure.stored(), fresh -> figure.number()))
                != 0)) {
      throw new InputException(
          row.at(column)
              + "the cell holds "
              + figure.stored().toPlainString()
              + " and shows "
              + figure.text()
              + ", and another cell shares only one of those; show all decimals, or round the"
              + " numbers themselves");
    }
  }

  /** Takes note of a column's numbers, and says whether any has a format with words. */
  boolean learn(Sheet sheet, int column) {
    boolean isWorded = false;
    for (Cell cell : sheet.grid.formatted(column)) {
      Figure figure = cell.figure();
      hasRounded |= figure != null && figure.isRounded();
      if (figure != null && figure.isWorded()) {
        isWorded = true;
        bare.computeIfAbsent(figure.bare(), fresh -> new HashSet<>()).add(cell.text());
      } else if (figure != null) {
        shown.computeIfAbsent(figure.shown(), fresh -> new HashSet<>()).add(cell.text());
      }
    }
    // Where one column has both 8 and 8 GB, its writer tells them apart.
    for (Row row : isWorded ? sheet.body : List.<Row>of()) {
      bare.getOrDefault(row.text(column), new HashSet<>()).add(row.text(column));
    }
    return isWorded;
  }

  /** Whether each value goes by its own text. */
  boolean isEmpty() {
    return shown.isEmpty() && bare.isEmpty();
  }

  /** The text that a value goes by, given whether its own column has formats with words. */
  String of(String value, boolean isAmongWords) {
    String text = only(shown, value);
    return isAmongWords ? text : only(bare, text);
  }

  private static String only(Map<String, Set<String>> spellings, String text) {
    Set<String> found = spellings.getOrDefault(text, Set.of());
    return found.size() == 1 ? found.iterator().next() : text;
  }
}
