package org.hyperjoin.sheets.product;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.product.prices.AmountColumns;
import org.hyperjoin.sheets.product.prices.Money;
import org.hyperjoin.sheets.product.rules.Attributes;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.product.values.Numbers;
import org.hyperjoin.sheets.product.values.Remarks;
import org.hyperjoin.sheets.sheet.Amount;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;

/**
 * Checks the columns of an options sheet that have no meaning of their own, once it is known which
 * of them the rules and formulas read.
 */
final class FurtherColumns {
  private final OptionColumns columns;
  private final Sheet sheet;
  private final Mistakes mistakes;

  FurtherColumns(OptionColumns columns, Mistakes mistakes) {
    this.columns = columns;
    this.mistakes = mistakes;
    sheet = columns.sheet;
  }

  /** Takes for each option that has ranges the rows of those. */
  void check(Product product, Money money, Collection<List<Row>> ranges) {
    Attributes attributes = product.words.attributes;
    Remarks remarks = new Remarks(product.names());
    boolean hasPrice = columns.price >= 0 && !AmountColumns.isCost(sheet.name(columns.price));
    Set<Integer> own = OptionColumns.KNOWN.stream().map(columns::named).collect(Collectors.toSet());
    for (int column : sheet.columns().toArray()) {
      String name = sheet.name(column);
      if (own.contains(column) || column == columns.price || column == columns.unitPrice) {
        continue;
      }
      if (attributes.isRead(name)
          || columns.perUnit(column).filter(attributes::isRead).isPresent()) {
        noteCurrencies(column, money);
      } else if (!(hasPrice && FieldNames.isSellersOwn(name))) {
        remarks.objection(sheet, column, OptionColumns.KNOWN, true).ifPresent(mistakes::add);
      }
      if (attributes.isTotalled(name)) {
        ranges.forEach(rows -> checkRanges(rows, column, name));
      }
    }
    ranges.forEach(rows -> checkRanges(rows, columns.price, Attributes.PRICE));
  }

  /** An attribute of money ends up in a price, or is set against one. */
  private void noteCurrencies(int column, Money money) {
    FieldNames.currencies(sheet.name(column))
        .forEach(currency -> mistakes.check(sheet.header, column, () -> money.note(currency)));
    for (Row row : sheet.rowsWith(column)) {
      Amount amount =
          FieldNames.isMoney(sheet.name(column))
              ? Numbers.money(row.text(column))
              : Numbers.amount(row.text(column));
      if (amount != null) {
        mistakes.check(row, column, () -> money.note(amount.currency()));
      }
    }
  }

  /**
   * An amount beside a range may be for each one or for any number, unless the sheet also has a
   * column for each one, or several ranges have amounts that rise.
   */
  private void checkRanges(List<Row> rows, int column, String name) {
    List<Row> filled = rows.stream().filter(row -> row.text(column).matches(".*[1-9].*")).toList();
    if (filled.isEmpty()
        || columns.perUnit(column).isPresent()
        || sheet
            .columns()
            .boxed()
            .flatMap(other -> columns.perUnit(other).stream())
            .anyMatch(whole -> Spelling.loose(whole).equals(Spelling.loose(name)))) {
      return;
    }
    Row first = filled.get(0);
    mistakes.check(
        first,
        column,
        () -> {
          BigDecimal least = columns.numbers.of(first, column);
          BigDecimal most = columns.numbers.of(filled.get(filled.size() - 1), column);
          if (least == null || most == null || least.compareTo(most) >= 0) {
            throw new InputException(
                "this amount may be for each one of the range, or for any number of it; move it to"
                    + " a column 'unit "
                    + name
                    + "' for each one, or else add that column empty");
          }
        });
  }
}
