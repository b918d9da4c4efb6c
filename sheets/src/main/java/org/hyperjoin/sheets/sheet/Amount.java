package org.hyperjoin.sheets.sheet;

import java.math.BigDecimal;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hyperjoin.model.base.Currencies;
import org.hyperjoin.model.base.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * An amount of money as people write it: with a currency before or after it, thousands separators,
 * and a decimal point or comma.
 *
 * @param digits the number without sign and currency
 * @param currency what is written beside the number, which is yet to prove a currency, or nothing
 */
public record Amount(String digits, boolean negative, String currency) {
  /** In place of the decimal mark, where the digits do not show which one is in use. */
  public static final char UNKNOWN = '?';

  private static final String CURRENCY =
      "([\\p{L}\\p{M}]{0,3}\\p{Sc}|[\\p{L}\\p{M}]{1,12}(?:\\.\\p{L}{1,2})?\\.?)";
  private static final Pattern WRITTEN =
      Pattern.compile(
          "([-+]?) ?"
              + CURRENCY
              + "? ?([-+]?)([0-9.,][0-9.,' ]*?(?:[eE][-+]?[0-9]{1,2})?)(?:[.,]--?)? ?"
              + CURRENCY
              + "?");
  private static final Pattern AMBIGUOUS = Pattern.compile("[1-9][0-9]{0,2}[.,][0-9]{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[1-9][0-9]{0,2}([.,' ])(?:[0-9]{2,3}\\1)*[0-9]{3}");
  private static final Pattern PLAIN =
      Pattern.compile("([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]{1,2})?");

  public static boolean isOne(String cell) {
    Amount amount = parse(cell);
    return amount != null && amount.isSure();
  }

  /** Whether it is a bare number, or has a currency that can be no other word or unit. */
  public boolean isSure() {
    return currency.isEmpty() || Currencies.isSure(currency);
  }

  /** The amount in a cell, or null if it holds none. Accountants put a negative one in brackets. */
  public static @Nullable Amount parse(String cell) {
    String text =
        Spelling.canonical(Cells.unguard(cell))
            .replace('−', '-')
            .replace('–', '-')
            .replace('’', '\'');
    boolean bracketed = text.startsWith("(") && text.endsWith(")");
    Matcher parts = WRITTEN.matcher(bracketed ? text.substring(1, text.length() - 1) : text);
    if (!parts.matches()) {
      return null;
    }
    String sign = (bracketed ? "-" : "") + parts.group(1) + parts.group(3);
    String currency =
        Objects.requireNonNullElse(parts.group(2), Objects.requireNonNullElse(parts.group(5), ""));
    boolean hasTwoWords =
        parts.group(2) != null
            && parts.group(5) != null
            && !parts.group(2).equals(parts.group(5))
            && !(Currencies.isSure(currency)
                && Currencies.isCode(parts.group(5))
                && Currencies.agree(currency, parts.group(5)));
    return sign.length() > 1 || hasTwoWords
        ? null
        : new Amount(parts.group(4).strip(), sign.equals("-"), currency);
  }

  /**
   * Whether the digits, like {@code 1,250}, can be read with a thousands separator or with
   * decimals.
   */
  public boolean isAmbiguous() {
    return AMBIGUOUS.matcher(digits).matches();
  }

  /** Dollars and pounds take a decimal point, and so does a bare number with a point in it. */
  public boolean hasPointByCustom(String cell) {
    return digits.contains(".") ? currency.isEmpty() : cell.matches("[-+(]*(US)?[$£].*");
  }

  /** The decimal mark that the digits show to be in use, or {@link #UNKNOWN}. */
  public char decimalMark() {
    int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
    if (last < 0 || isAmbiguous()) {
      return UNKNOWN;
    }
    char mark = digits.charAt(last);
    return digits.indexOf(mark) == last ? mark : mark == '.' ? ',' : '.';
  }

  /** The value under a decimal mark, or null if the separators stand where no thousands end. */
  public @Nullable BigDecimal value(char decimalMark) {
    int mark = digits.indexOf(decimalMark);
    String whole = mark < 0 ? digits : digits.substring(0, mark);
    String plain =
        (GROUPED.matcher(whole).matches() ? whole.replaceAll("[.,' ]", "") : whole)
            + (mark < 0 ? "" : "." + digits.substring(mark + 1));
    if (!PLAIN.matcher(plain).matches()) {
      return null;
    }
    return negative ? new BigDecimal(plain).negate() : new BigDecimal(plain);
  }

  /** The decimal mark under which the one separator of ambiguous digits parts thousands. */
  public char markForThousands() {
    return digits.contains(".") ? ',' : '.';
  }

  /** The decimal mark that a locale gives ambiguous digits, or {@link #UNKNOWN}. */
  public char markIn(Locale locale) {
    if (locale.equals(Locale.ROOT)) {
      return UNKNOWN;
    }
    DecimalFormatSymbols style = DecimalFormatSymbols.getInstance(locale);
    return digits.indexOf(style.getDecimalSeparator()) >= 0
        ? style.getDecimalSeparator()
        : digits.indexOf(style.getGroupingSeparator()) >= 0 ? markForThousands() : UNKNOWN;
  }
}
