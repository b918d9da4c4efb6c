package org.hyperjoin.formats.product;

import java.math.BigDecimal;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.sheet.Amount;
import org.hyperjoin.formats.text.Words;

/** Reads the prices of one product, which must all be in one currency. */
final class Money {
  private Amount priced = new Amount("0", false, "");

  BigDecimal of(String cell, Numbers numbers) {
    Amount amount = Numbers.amount(cell);
    BigDecimal price = numbers.of(cell);
    if (amount == null || price == null || cell.endsWith("%")) {
      throw new InputException("expected a price such as 1234.50 but found " + Words.quote(cell));
    }
    if (!amount.goesWith(priced)) {
      throw new InputException(
          "this price is in "
              + amount.currency()
              + " and an earlier one in "
              + priced.currency()
              + ", so they cannot be added");
    }
    priced = amount.currency().isEmpty() ? priced : amount;
    return price;
  }
}
