package org.hyperjoin.formats.product;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.sheet.Amount;
import org.hyperjoin.formats.sheet.Grid;
import org.hyperjoin.formats.sheet.Row;
import org.hyperjoin.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Numbers as people write them, with a decimal point or comma, thousands separators or a percent
 * sign.
 */
final class Numbers {
  /** Longer text is no number that a rule could hold, and would only slow the patterns. */
  private static final int LONGEST = 48;

  private final Grid grid;
  private final Set<String> figures = new HashSet<>();
  private final Set<Character> marks = new HashSet<>();

  /** One sheet has one style, so the clear numbers in some of its columns settle the others. */
  Numbers(Grid grid, List<Row> rows, int... columns) {
    this.grid = grid;
    rows.forEach(
        row ->
            IntStream.range(0, row.width())
                .filter(column -> row.cell(column).figure() != null)
                .forEach(column -> figures.add(row.text(column))));
    for (Row row : rows) {
      for (int column : columns) {
        String cell = row.text(column);
        Amount amount = row.cell(column).figure() != null ? null : amount(cell);
        if (amount != null && amount.value(amount.decimalMark()) != null) {
          marks.add(amount.decimalMark());
        }
      }
    }
    marks.remove(Amount.UNKNOWN);
  }

  /** The amount in a cell, of money or not, without any percent sign. */
  static @Nullable Amount amount(String text) {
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
  static List<BigDecimal> readings(String text) {
    Amount amount = amount(text);
    // Such a text as 1e3 or (5) is more likely a code than a number.
    if (amount == null || !amount.currency().isEmpty() || text.matches(".*[(eE].*")) {
      return List.of();
    }
    return (amount.isAmbiguous() ? Stream.of('.', ',') : Stream.of(amount.decimalMark()))
        .flatMap(mark -> Stream.ofNullable(value(text, amount, mark)))
        .toList();
  }

  static InputException ambiguous(String text) {
    return new InputException(
        "the number "
            + Words.quote(text.strip())
            + " is ambiguous: it may have a thousands separator or three decimals; remove the"
            + " separator, or add a fourth decimal");
  }

  /** The number in a cell of this sheet, or null if it holds none. */
  @Nullable BigDecimal of(String cell) {
    Amount amount = amount(cell);
    if (amount == null) {
      return null;
    }
    if (!amount.isAmbiguous()) {
      return value(cell, amount, amount.decimalMark());
    }
    if (figures.contains(cell)) {
      return value(cell, amount, '.');
    }
    if (marks.size() == 1) {
      return value(cell, amount, marks.iterator().next());
    }
    if (grid.separator() != ',' || !amount.hasPointByCustom(cell)) {
      throw ambiguous(cell);
    }
    return value(cell, amount, '.');
  }
}
