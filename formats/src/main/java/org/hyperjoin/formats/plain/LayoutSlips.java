package org.hyperjoin.formats.plain;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.formats.sheet.Amount;
import org.hyperjoin.formats.sheet.PriceColumns;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Model;

/**
 * Finds tables that are no list of combinations, and columns and rows that do not belong to one.
 */
public final class LayoutSlips {
  public static final String MATRIX_ADVICE =
      "a matrix of marks is not read as one; write a row for each pair that is allowed";

  private static final Set<String> TICKS = Set.of("x", "X", "✓", "✔", "✅", "●", "•", "×", "√");
  private static final Set<String> OTHER_MARKS =
      Set.of("-", "–", "—", "o", "○", "✗", "✘", "❌", "0", "1", "yes", "no", "y", "n");
  private static final Set<String> COUNTERS =
      Set.of("no", "nr", "n°", "nº", "#", "row", "rowno", "line", "lfdnr", "sn", "srno", "pos");

  /** Names that may also be an option's, so that they count only if the values run 1, 2, 3. */
  private static final Set<String> POSSIBLE_COUNTERS =
      Set.of(
          "id",
          "index",
          "idx",
          "number",
          "num",
          "item",
          "rule",
          "ruleid",
          "ruleno",
          "rownumber",
          "nummer");

  private final Model model;
  private final Slips slips;
  private final Map<String, Integer> variables = new HashMap<>();
  private final Set<String> symbols;

  LayoutSlips(Model model, Slips slips) {
    this.model = model;
    this.slips = slips;
    symbols = new HashSet<>(model.symbols());
    model
        .variables()
        .forEach(
            variable -> variables.put(variable.name().toLowerCase(Locale.ROOT), variables.size()));
  }

  static boolean isTick(String cell) {
    return TICKS.contains(cell);
  }

  void check(List<WrittenTable> tables) {
    for (WrittenTable written : tables) {
      if (written.name().isDoubtful()) {
        slips.warn(
            Slips.Kind.NAME,
            written.at(-1)
                + "the rows are read as "
                + (written.table().allowed() ? "allowed" : "forbidden")
                + ", since a file is forbidden exactly if that is the last word of its name");
      }
      if (written.table().rows() > 0) {
        checkMarks(written);
        checkColumns(written);
        checkRows(written);
      } else if (written.table().allowed()) {
        warn(written, -1, "the table has a header but no row, so it allows nothing");
      }
    }
  }

  private void warn(WrittenTable written, int row, String cause) {
    slips.warn(Slips.Kind.LAYOUT, written.at(row) + cause);
  }

  private String name(WrittenTable written, int column) {
    return model.variables().get(written.scope()[column]).name();
  }

  /** The text of a cell that holds one value, and otherwise nothing. */
  private String text(WrittenTable written, int row, int column) {
    int cell = written.table().cell(row, column);
    return written.table().isValue(cell) ? model.symbols().get(cell) : "";
  }

  private Stream<String> texts(WrittenTable written, int column) {
    return IntStream.range(0, written.table().rows()).mapToObj(row -> text(written, row, column));
  }

  private static boolean isMark(String cell) {
    return isTick(cell) || OTHER_MARKS.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Cells such as yes and no are also ordinary values, so they need a further sign. */
  private void checkMarks(WrittenTable written) {
    int arity = written.scope().length;
    if (arity < 3
        || texts(written, 0).allMatch(LayoutSlips::isMark)
        || !IntStream.range(1, arity)
            .allMatch(column -> texts(written, column).allMatch(LayoutSlips::isMark))) {
      return;
    }
    Set<String> marks =
        IntStream.range(1, arity)
            .boxed()
            .flatMap(column -> texts(written, column))
            .collect(Collectors.toSet());
    boolean ticked = marks.stream().anyMatch(LayoutSlips::isTick) && !marks.contains("y");
    boolean namesAreValues =
        IntStream.range(1, arity).allMatch(column -> symbols.contains(name(written, column)));
    if (ticked
        || namesAreValues
        || written.name().endsIn("matrix")
        || name(written, 0).contains("\\")) {
      warn(
          written,
          -1,
          "this looks like a grid of marks, whose columns here become options; " + MATRIX_ADVICE);
    }
  }

  private void checkColumns(WrittenTable written) {
    for (int column = 0; column < written.scope().length && written.scope().length > 1; column++) {
      String name = name(written, column);
      String word =
          name.toLowerCase(Locale.ROOT)
              .replace(" ", "")
              .replace(".", "")
              .replace("_", "")
              .replace("/", "");
      if ((COUNTERS.contains(word)
              && texts(written, column).allMatch(text -> text.matches("\\d+\\.?")))
          || (POSSIBLE_COUNTERS.contains(word) && countsUp(written, column))) {
        warn(
            written,
            -1,
            "the column '"
                + name
                + "' looks like row numbers, but is read as an option that ties together all tables"
                + " that have it; delete it");
      } else if (PriceColumns.isRemark(name)) {
        warn(
            written,
            -1,
            "the column '" + name + "' looks like remarks, but is read as an option; delete it");
      } else if (PriceColumns.isMoney(name) && texts(written, column).anyMatch(Amount::isOne)) {
        warn(
            written,
            -1,
            "with its column '"
                + name
                + "' this looks like a price list, but it is read as a rule; keep price lists"
                + " outside the folder of rules");
      }
    }
  }

  private boolean countsUp(WrittenTable written, int column) {
    return written.table().rows() > 1
        && IntStream.range(0, written.table().rows())
            .allMatch(row -> text(written, row, column).equals(Integer.toString(row + 1)));
  }

  private void checkRows(WrittenTable written) {
    int arity = written.scope().length;
    int rows = written.table().rows();
    for (int row = 0; row < rows; row++) {
      int same = 0;
      int known = 0;
      boolean afterGap = row > 0 && written.gaps().get(row);
      // Most rows are cleared by their first cell.
      for (int column = 0; column < arity && (afterGap || known == column); column++) {
        String text = text(written, row, column);
        boolean isWord = !text.isEmpty() && !Words.isInteger(text);
        same += isWord && text.equalsIgnoreCase(name(written, column)) ? 1 : 0;
        known += isWord && variables.containsKey(text.toLowerCase(Locale.ROOT)) ? 1 : 0;
      }
      if (same == arity) {
        warn(written, row, "this row repeats the header, but is read as values; delete it");
      } else if (row + 1 < rows
          && (known == arity
              || (afterGap && (known > 0 || sharesNothingWithAbove(written, row))))) {
        warn(
            written,
            row,
            "a second table seems to begin here, but its rows are read as more rows of the first;"
                + " give it a file of its own");
      }
    }
  }

  /**
   * Whether the only gap of a table is followed by words that occur once, and then by new values.
   */
  private boolean sharesNothingWithAbove(WrittenTable written, int gap) {
    if (written.gaps().cardinality() > 1 || written.table().rows() - gap < 3) {
      return false;
    }
    for (int column = 0; column < written.scope().length; column++) {
      List<String> all = texts(written, column).toList();
      String first = all.get(gap);
      if (first.isEmpty()
          || Character.isDigit(first.charAt(0))
          || Collections.frequency(all, first) > 1
          || !Collections.disjoint(
              new HashSet<>(all.subList(0, gap)), all.subList(gap, all.size()))) {
        return false;
      }
    }
    return true;
  }
}
