package org.hyperjoin.sheets.plain;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.sheets.sheet.Amount;
import org.hyperjoin.sheets.sheet.Marks;
import org.hyperjoin.sheets.sheet.Polarity;
import org.hyperjoin.sheets.sheet.SheetName;

/**
 * Finds tables that are no list of combinations, and columns and rows that do not belong to one.
 */
public final class LayoutSlips {
  public static final String MATRIX_ADVICE =
      "a matrix of marks is not read as one; write a row for each pair that is allowed";

  private static final Set<String> TICKS = Set.of("x", "X", "✓", "✔", "✅", "●", "•", "×", "√");
  private static final Set<String> OTHER_MARKS =
      Set.of("-", "–", "—", "o", "○", "✗", "✘", "❌", "0", "1", "yes", "no", "y", "n");
  private static final Pattern IN_USE =
      Pattern.compile(
          "(?i)(allowed|valid|possible|permitted|forbidden|available|active|enabled|ok)\\??");

  /** A column of prices has an amount within this many rows. */
  private static final int SAMPLED_ROWS = 1_000;

  private final Model model;
  private final List<WrittenTable> tables;
  private final Slips slips;
  private final List<String> symbols;

  /** The symbols that are a variable's name too, in any letter case. */
  private final BitSet names;

  LayoutSlips(Model model, List<WrittenTable> tables, Slips slips) {
    this.tables = tables;
    this.model = model;
    this.slips = slips;
    symbols = model.symbols();
    names =
        model
            .symbols()
            .pool()
            .findIgnoringCase(model.variables().stream().map(Variable::name).toList());
  }

  static boolean isTick(String cell) {
    return TICKS.contains(cell);
  }

  void check() {
    for (WrittenTable written : tables) {
      Polarity polarity = Polarity.of(written.sheet());
      if (polarity.isInDoubt(polarity == Polarity.HINTS_AT_BAN && leavesOutAValue(written))) {
        refuse(written, -1, Polarity.question());
      }
      written
          .sheet()
          .split(written.positions())
          .ifPresent(error -> slips.refuse(Slips.Kind.LAYOUT, error));
      if (written.table().rows() > 0) {
        checkMarks(written);
        checkColumns(written);
        checkRows(written);
      } else if (written.table().allowed() && tables.size() > 1) {
        refuse(
            written,
            -1,
            "the table has no row, so it would allow nothing; fill it in, or delete it");
      }
    }
  }

  private boolean leavesOutAValue(WrittenTable written) {
    return IntStream.range(0, written.scope().length)
        .anyMatch(column -> written.leavesOutAValue(column, model));
  }

  private void refuse(WrittenTable written, int row, String cause) {
    slips.refuse(Slips.Kind.LAYOUT, written.at(row) + cause);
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
        || new SheetName(written.sheet().grid.name()).words().contains("matrix")
        || name(written, 0).contains("\\")) {
      refuse(
          written,
          -1,
          "this looks like a grid of marks, whose columns would become variables; "
              + MATRIX_ADVICE);
    }
  }

  private void checkColumns(WrittenTable written) {
    for (int column = 0; column < written.scope().length && written.scope().length > 1; column++) {
      String name = name(written, column);

      if (IN_USE.matcher(name).matches()
          && !isShared(written, column)
          && texts(written, column).allMatch(text -> Marks.isYes(text) || Marks.isNo(text))
          && texts(written, column)
              .anyMatch(
                  name.toLowerCase(Locale.ROOT).startsWith("forbidden")
                      ? Marks::isYes
                      : Marks::isNo)) {
        refuse(
            written,
            -1,
            "the column '"
                + name
                + "' may say which rows count, or be a variable; delete it with the rows that do"
                + " not count");
      } else if (FieldNames.isMoney(name)
          && pricesChangeTheCount(written, column)
          && texts(written, column)
              .limit(SAMPLED_ROWS)
              .anyMatch(text -> Amount.parse(text) != null)) {
        refuse(
            written,
            -1,
            "with its column '"
                + name
                + "' this looks like a price list, but it would be read as a rule; keep price lists"
                + " outside the folder, and name them with --costs");
      }
    }
  }

  private boolean isShared(WrittenTable written, int column) {
    return tables.stream()
            .filter(other -> Scopes.indexOf(other.scope(), written.scope()[column]) >= 0)
            .count()
        > 1;
  }

  /** One price for each row of values changes no count, unless the list leaves values out. */
  private boolean pricesChangeTheCount(WrittenTable written, int column) {
    boolean isList = written.scope().length == 2 || FieldNames.isMoney(written.sheet().grid.name());
    return written.hasSets()
        || isShared(written, column)
        || (isList
            && tables.size() > 1
            && (leavesOutAValue(written)
                || IntStream.range(0, written.scope().length)
                    .noneMatch(other -> isShared(written, other))));
  }

  private void checkRows(WrittenTable written) {
    int arity = written.scope().length;
    int rows = written.table().rows();
    boolean namesAreValues =
        IntStream.range(0, arity).allMatch(column -> symbols.contains(name(written, column)));
    // A table does not begin in the last row.
    for (int row = 0; row + 1 < rows; row++) {
      int same = 0;
      int known = 0;
      boolean afterGap = row > 0 && written.isAfterGap(row);
      // Most rows are cleared by their first cell.
      for (int column = 0; column < arity && (afterGap || known == column); column++) {
        int cell = written.table().cell(row, column);
        if (cell >= 0 && names.get(cell) && !Words.isInteger(symbols.get(cell))) {
          same += symbols.get(cell).equalsIgnoreCase(name(written, column)) ? 1 : 0;
          known++;
        }
      }
      if (same == arity && arity == 1 && row > 0) {
        refuse(
            written,
            row,
            "this row may repeat the header or be a value; delete it, or make it the first or the"
                + " last row");
      } else if (same < arity
          && !namesAreValues
          && (known == arity
              || (afterGap && (known > 0 || sharesNothingWithAbove(written, row))))) {
        refuse(
            written,
            row,
            "a second table seems to begin here, but its rows would be read as more rows of the"
                + " first; give it a file of its own, or delete the empty row");
      }
    }
  }

  /**
   * Whether the only gap of a table is followed by words that occur once, and then by new values.
   */
  private boolean sharesNothingWithAbove(WrittenTable written, int gap) {
    if (IntStream.range(0, written.table().rows())
            .filter(written::isAfterGap)
            .skip(1)
            .findAny()
            .isPresent()
        || written.table().rows() - gap < 3) {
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
