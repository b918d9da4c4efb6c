package org.hyperjoin.sheets.product.prices;

import java.util.Locale;
import java.util.function.Predicate;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.sheets.sheet.Sheet;

/** The column of a sheet's prices, and that of its prices for each one. An absent one is -1. */
public record AmountColumns(int price, int unitPrice) {
  /** Finds them among the columns whose names pass a test. */
  public static AmountColumns of(Sheet sheet, Predicate<String> isFree) {
    int price =
        sheet.column(
            isFree.and(name -> FieldNames.isAmount(name) && !FieldNames.isUnitPrice(name)));
    return new AmountColumns(
        price,
        sheet.column(
            isFree.and(
                name ->
                    FieldNames.isUnitPrice(name)
                        && (price < 0 || isCost(name) == isCost(sheet.name(price))))));
  }

  /** A cost beside a price is what the seller pays, and no part of the price. */
  public static boolean isCost(String name) {
    return name.toLowerCase(Locale.ROOT).contains("cost");
  }

  public int any() {
    return price >= 0 ? price : unitPrice;
  }

  public boolean has(int column) {
    return column == price || column == unitPrice;
  }
}
