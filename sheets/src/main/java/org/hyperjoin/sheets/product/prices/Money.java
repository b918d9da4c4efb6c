package org.hyperjoin.sheets.product.prices;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.ProductDetails;
import org.hyperjoin.model.base.Currencies;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.product.values.Numbers;
import org.hyperjoin.sheets.sheet.Amount;
import org.hyperjoin.sheets.sheet.Figure;
import org.hyperjoin.sheets.sheet.Marks;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;
import org.jspecify.annotations.Nullable;

/** Reads the prices of one product, which must all be in one currency. */
public final class Money {
  /** A format such as {@code 0.00 "€/m"} says what an amount is for. */
  private static final Pattern PER = Pattern.compile("(?i)(.*?)\\h*(?:/|\\bper\\b)\\h*(.+)");

  private static final Pattern PIECE =
      Pattern.compile("(?i)pcs?\\.?|piece|each|ea\\.?|unit|item|st(k|ück)?\\.?");

  private final Locale locale;
  private final boolean isProduct;

  /** Each way in which the currency has been written so far, the settings' first. */
  private final Set<String> spellings = new LinkedHashSet<>();

  private final boolean isSet;

  /** Whether the columns that are charged are named as costs, once there has been one. */
  private @Nullable Boolean areCosts;

  /** The most decimals of a plain price. */
  private int finest;

  /** Takes the settings of the product, if the prices are for one. */
  public Money(ProductDetails settings, boolean isProduct) {
    this.isProduct = isProduct;
    locale = settings.locale();
    isSet = !settings.currency().isEmpty();
    if (isSet) {
      spellings.add(settings.currency());
    }
  }

  /** The style of the numbers in some columns of a sheet. */
  public Numbers numbers(Sheet sheet, int... columns) {
    return new Numbers(sheet, locale, columns);
  }

  /** Takes note of a currency that something names. Throws if it is another than before. */
  public void note(String currency) {
    for (String earlier : spellings.contains(currency) ? Set.<String>of() : spellings) {
      if (!Currencies.agree(earlier, currency)) {
        throw new InputException(
            "this price is in "
                + currency
                + " and "
                + (isSet ? "the product" : "an earlier one")
                + " in "
                + earlier
                + "; two currencies cannot be added, so convert the amounts to one");
      }
    }
    if (!currency.isEmpty()) {
      spellings.add(currency);
    }
  }

  /**
   * Takes note of the currencies in a sheet's name, its titles, its column {@code currency} and
   * some headers.
   */
  public void note(Sheet sheet, Predicate<String> isOption, Mistakes mistakes, int... columns) {
    Stream.concat(Stream.of(sheet.grid.name()), sheet.headings().stream())
        .flatMap(FieldNames::currencies)
        .filter(isOption.negate())
        .forEach(currency -> mistakes.check(sheet.header, 0, () -> note(currency)));
    for (int column : Arrays.stream(columns).filter(given -> given >= 0).toArray()) {
      boolean isCost = AmountColumns.isCost(sheet.name(column));
      if (areCosts != null && areCosts != isCost) {
        mistakes.add(
            sheet.at(column)
                + "one sheet has a 'cost' and another a 'price', so the cost may be the seller's"
                + " own; name both 'price' if customers pay both, or add an empty column 'price'"
                + " beside the cost");
      }
      areCosts = isCost;
      FieldNames.currencies(sheet.name(column))
          .forEach(currency -> mistakes.check(sheet.header, column, () -> note(currency)));
    }
    int column = isOption.test("currency") ? -1 : sheet.firstColumn("currency");
    for (Row row : sheet.rowsWith(column)) {
      mistakes.read(
          row,
          column,
          cell -> {
            if (!Currencies.isOne(cell) && !Marks.isNo(cell)) {
              throw new InputException(
                  "expected a currency such as EUR but found " + Words.quote(cell));
            }
            note(Marks.isNo(cell) ? "" : cell);
            return cell;
          });
    }
  }

  /** A price. If a format rounds it to the currency's smallest unit, it is what the sheet shows. */
  public BigDecimal of(Row row, int column, Numbers numbers) {
    BigDecimal price = amount(row, column, row.text(column), numbers);
    Figure figure = row.cell(column).figure();
    if (figure != null && figure.isRounded()) {
      boolean showsAll =
          figure
                  .number()
                  .compareTo(
                      price.setScale(
                          Math.max(decimals(), figure.number().scale()), RoundingMode.HALF_UP))
              == 0;
      price = showsAll ? figure.number() : figure.exactly();
    }
    finest = Math.max(finest, price.stripTrailingZeros().scale());
    return price;
  }

  /** A price for each one of some unit, with all the decimals that its cell stores. */
  public BigDecimal rate(Row row, int column, Numbers numbers, String unit) {
    Matcher per = PER.matcher(row.text(column));
    boolean fits =
        per.matches()
            && (per.group(2).equalsIgnoreCase(unit) || PIECE.matcher(per.group(2)).matches());
    return amount(row, column, fits ? per.group(1) : row.text(column), numbers);
  }

  private BigDecimal amount(Row row, int column, String text, Numbers numbers) {
    Figure figure = row.cell(column).figure();
    if (figure != null
        && (figure.stored().signum() == 0 || !(figure.isWorded() || text.endsWith("%")))) {
      return figure.stored();
    }
    if (PER.matcher(text).matches() && text.matches(".*\\d.*")) {
      throw new InputException(
          Words.quote(text)
              + " is a price for each of some unit; put it under 'unit price' for an option in that"
              + " unit, or write a formula");
    }
    Amount amount = text.endsWith("%") ? null : Numbers.money(text);
    if (amount != null) {
      note(amount.currency());
    }
    BigDecimal price =
        amount == null
            ? null
            : figure != null
                ? figure.stored()
                : amount.value(mark(row, column, text, amount, numbers));
    if (price == null) {
      throw new InputException("expected a price such as 1234.50 but found " + Words.quote(text));
    }
    return price;
  }

  /** Without a locale or other numbers to tell, a currency without decimals or with three does. */
  private char mark(Row row, int column, String text, Amount amount, Numbers numbers) {
    char mark = amount.isAmbiguous() ? numbers.markOf(text, amount) : amount.decimalMark();
    if (!amount.isAmbiguous() || mark != Amount.UNKNOWN) {
      return mark;
    }
    int decimals = Currencies.decimals(currency(), locale);
    boolean hasPoint = amount.digits().contains(".");
    if (decimals == 0) {
      return amount.markForThousands();
    }
    // Costs such as 1.125 and 2.5 are common in research, but not beside a 980.
    boolean mayBeThousands =
        hasPoint
            && (isProduct
                || row.grid().rows().stream()
                    .anyMatch(other -> other.text(column).matches("\\d{2,}")));
    if ((hasPoint && decimals > Currencies.USUAL_DECIMALS)
        || (!mayBeThousands && numbers.hasPointByCustom(text, amount))) {
      return '.';
    }
    throw Numbers.ambiguous(text);
  }

  /** That of the settings, or else a code that the amounts name, or their sign, or nothing. */
  public String currency() {
    return spellings.stream()
        .filter(written -> isSet || Currencies.isCode(written))
        .findFirst()
        .or(() -> spellings.stream().findFirst())
        .orElse("");
  }

  /** The decimals to which formulas and percentages are rounded. */
  public int decimals() {
    int decimals = Currencies.decimals(currency(), locale);
    if (decimals == 0 && finest > 0 && !Currencies.isCode(currency())) {
      throw new InputException(
          "the prices have decimals, so "
              + currency()
              + " may stand for several currencies; give its code as the setting 'currency'");
    }
    return decimals;
  }
}
