package org.hyperjoin.sheets.product.values;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Currencies;
import org.hyperjoin.sheets.sheet.Amount;
import org.hyperjoin.sheets.sheet.Figure;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * Numbers as people write them, with a decimal point or comma, thousands separators or a percent
 * sign.
 */
public final class Numbers {
  /** Longer text is no number that a rule could hold, and would only slow the patterns. */
  private static final int LONGEST = 48;

  private final Sheet sheet;
  private final Locale locale;
  private final Set<Character> marks = new HashSet<>();

  /** One sheet has one style, so the clear numbers in some of its columns settle the others. */
  public Numbers(Sheet sheet, Locale locale, int... columns) {
    this.sheet = sheet;
    this.locale = locale;
    for (int column : columns) {
      boolean isMoney = isMoney(column);
      for (Row row : sheet.rowsWith(column)) {
        Amount amount = row.cell(column).figure() != null ? null : worded(row.text(column));
        if (amount != null
            && (isMoney || amount.isSure())
            && amount.value(amount.decimalMark()) != null) {
          marks.add(amount.decimalMark());
        }
      }
    }
    marks.remove(Amount.UNKNOWN);
  }

  private boolean isMoney(int column) {
    return FieldNames.isMoney(sheet.name(column));
  }

  /** The amount in a cell, of money or not, without any percent sign. */
  public static @Nullable Amount amount(String text) {
    Amount amount = worded(text);
    return amount != null && amount.isSure() ? amount : null;
  }

  /** Where money is expected, a word such as zł or kr is a currency too. */
  public static @Nullable Amount money(String text) {
    Amount amount = worded(text);
    // A lone letter after the number is likelier a thousand or a metre than a kyat or a manat.
    return amount == null
            || amount.isSure()
            || (!text.matches(".*\\d\\h*[a-zA-Z]\\.?") && Currencies.isOne(amount.currency()))
        ? amount
        : null;
  }

  private static @Nullable Amount worded(String text) {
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

  /** The same, of which the locale of a model's settings leaves one if it can. */
  public static List<BigDecimal> readings(String text, Model model) {
    List<BigDecimal> readings = readings(text);
    Amount amount = readings.size() > 1 ? amount(text) : null;
    char mark = amount == null ? Amount.UNKNOWN : amount.markIn(model.catalog().details().locale());
    return amount == null || mark == Amount.UNKNOWN
        ? readings
        : Stream.ofNullable(value(text, amount, mark)).toList();
  }

  public static InputException ambiguous(String text) {
    return new InputException(
        "the number "
            + Words.quote(text.strip())
            + " is ambiguous: it may have a thousands separator or three decimals; remove the"
            + " separator, add a fourth decimal, or give a product's settings a locale");
  }

  /** The number in a cell of this sheet, whatever its format hides, or null if it holds none. */
  public @Nullable BigDecimal of(Row row, int column) {
    Figure figure = row.cell(column).figure();
    if (figure != null) {
      return figure.stored();
    }
    String text = row.text(column);
    Amount amount = amount(text);
    return of(text, amount == null && !text.isEmpty() && isMoney(column) ? money(text) : amount);
  }

  /** The number in a piece of a cell's text. */
  public @Nullable BigDecimal of(String text) {
    return of(text, amount(text));
  }

  private @Nullable BigDecimal of(String text, @Nullable Amount amount) {
    if (amount == null) {
      return null;
    }
    char mark =
        !amount.isAmbiguous()
            ? amount.decimalMark()
            : marks.size() == 1 ? ownMark() : amount.markIn(locale);
    if (amount.isAmbiguous() && mark == Amount.UNKNOWN && !hasPointByCustom(text, amount)) {
      throw ambiguous(text);
    }
    return value(text, amount, amount.isAmbiguous() && mark == Amount.UNKNOWN ? '.' : mark);
  }

  private char ownMark() {
    return marks.size() == 1 ? marks.iterator().next() : Amount.UNKNOWN;
  }

  /**
   * The decimal mark that the locale or the sheet's other numbers give an ambiguous amount of
   * money, or {@link Amount#UNKNOWN}. Throws if those two disagree.
   */
  public char markOf(String text, Amount amount) {
    char usual = amount.markIn(locale);
    if (usual != Amount.UNKNOWN && ownMark() != Amount.UNKNOWN && usual != ownMark()) {
      throw new InputException(
          "the number "
              + Words.quote(text)
              + " is ambiguous: the locale and the sheet's other numbers have different decimal"
              + " marks; remove the thousands separator, or add a fourth decimal");
    }
    return usual == Amount.UNKNOWN ? ownMark() : usual;
  }

  /**
   * Dollars and pounds take a decimal point, and so do bare numbers where commas part the cells.
   */
  public boolean hasPointByCustom(String text, Amount amount) {
    char separator = sheet.grid.separator();
    return amount.hasPointByCustom(text)
        && (amount.digits().contains(".") ? separator == ',' : separator != ';');
  }
}
