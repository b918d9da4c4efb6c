package org.hyperjoin.formats.product.prices;

import java.math.BigDecimal;
import java.util.Objects;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.product.values.Mistakes;
import org.hyperjoin.formats.product.values.Numbers;
import org.hyperjoin.formats.sheet.Amount;
import org.hyperjoin.formats.sheet.Figure;
import org.hyperjoin.formats.sheet.Row;
import org.hyperjoin.formats.text.Words;

/** Reads the prices of one product, which must all be in one currency. */
public final class Money {
  private static final Amount NONE = new Amount("0", false, "");

  /** The last amount that named its currency. */
  private Amount priced = NONE;

  private final Mistakes mistakes;

  public Money(Mistakes mistakes) {
    this.mistakes = mistakes;
  }

  public BigDecimal of(Row row, int column, Numbers numbers) {
    String cell = row.text(column);
    Figure figure = row.cell(column).figure();
    Amount amount = Objects.requireNonNullElse(Numbers.amount(cell), NONE);
    BigDecimal price = numbers.of(row, column);
    if (price == null || cell.endsWith("%") || (figure != null && figure.bare().endsWith("%"))) {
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
    if (figure != null && figure.unit().matches("(?i).*(/|per).+")) {
      mistakes.warn(
          row.at(column) + Words.quote(cell) + " is read as a plain price, whatever it is for");
    }
    priced = amount.currency().isEmpty() ? priced : amount;
    return price;
  }

  /** The currency that the amounts name, or nothing. */
  public String currency() {
    return priced.currency();
  }
}
