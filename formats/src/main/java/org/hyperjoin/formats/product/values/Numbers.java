package org.hyperjoin.formats.product.values;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.sheet.Amount;
import org.hyperjoin.formats.sheet.Figure;
import org.hyperjoin.formats.sheet.Grid;
import org.hyperjoin.formats.sheet.Row;
import org.hyperjoin.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Numbers as people write them, with a decimal point or comma, thousands separators or a percent
 * sign.
 */
public final class Numbers {
  /** Longer text is no number that a rule could hold, and would only slow the patterns. */
  private static final int LONGEST = 48;

  private final Consumer<String> warnings;
  private final Set<Character> marks = new HashSet<>();

  /** One sheet has one style, so the clear numbers in some of its columns settle the others. */
  public Numbers(List<Row> rows, Consumer<String> warnings, int... columns) {
    this.warnings = warnings;
    for (Row row : rows) {
      for (int column : columns) {
        Amount amount = row.cell(column).figure() != null ? null : amount(row.text(column));
        if (amount != null && amount.value(amount.decimalMark()) != null) {
          marks.add(amount.decimalMark());
        }
      }
    }
    marks.remove(Amount.UNKNOWN);
  }

  /** The amount in a cell, of money or not, without any percent sign. */
  public static @Nullable Amount amount(String text) {
    String cell = text.strip();
    return cell.isEmpty() || cell.length() > LONGEST
        ? null
        : Amount.parse(cell.endsWith("%") ? cell.substring(0, cell.length() - 1).strip() : cell);
  }

  private static @Nullable BigDecimal value(String text, Amount amount, char mark) {
    BigDecimal value = amount.value(mark);
    return value != null && text.strip().endsWith("%") ? value.movePointLeft(2) : value;
  }

  /**
   * What a bare number can mean: nothing if it is none, and two things if it is like {@code 1,250}.
   */
  public static List<BigDecimal> readings(String text) {
    Amount amount = amount(text);
    // Such a text as 1e3 or (5) is more likely a code than a number.
    if (amount == null || !amount.currency().isEmpty() || text.matches(".*[(eE].*")) {
      return List.of();
    }
    return (amount.isAmbiguous() ? Stream.of('.', ',') : Stream.of(amount.decimalMark()))
        .flatMap(mark -> Stream.ofNullable(value(text, amount, mark)))
        .toList();
  }

  public static InputException ambiguous(String text) {
    return new InputException(
        "the number "
            + Words.quote(text.strip())
            + " is ambiguous: it may have a thousands separator or three decimals; remove the"
            + " separator, or add a fourth decimal");
  }

  /** The number in a cell of this sheet, or null if it holds none. */
  public @Nullable BigDecimal of(Row row, int column) {
    Figure figure = row.cell(column).figure();
    return figure != null ? figure.number() : of(row.text(column), row, column);
  }

  /**
   * The number in a piece of a cell's text. Dollars and pounds take a decimal point, and so do bare
   * numbers where commas part the cells.
   */
  public @Nullable BigDecimal of(String text, Row row, int column) {
    char separator = row.grid().separator();
    Amount amount = amount(text);
    if (amount == null) {
      return null;
    }
    if (!amount.isAmbiguous()) {
      return value(text, amount, amount.decimalMark());
    }
    if (marks.size() == 1) {
      return value(text, amount, marks.iterator().next());
    }
    boolean hasPoint = amount.digits().contains(".");
    if (separator == ';'
        || (hasPoint && separator == Grid.WORKSHEET)
        || !amount.hasPointByCustom(text)) {
      throw ambiguous(text);
    }
    if (hasPoint && separator == '\t') {
      warnings.accept(
          row.at(column)
              + Words.quote(text)
              + " is read with three decimals; if the point is a thousands separator, remove it");
    }
    return value(text, amount, '.');
  }
}
