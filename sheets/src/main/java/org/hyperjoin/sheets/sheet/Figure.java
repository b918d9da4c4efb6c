package org.hyperjoin.sheets.sheet;

import java.math.BigDecimal;
import org.hyperjoin.error.InputException;

/**
 * A number in a worksheet, as its format presents it.
 *
 * @param number rounded to the places that are shown
 * @param stored with all its places
 * @param bare the number alone, with any leading zeros or percent sign, such as {@code 1200.5}
 * @param shown what the sheet shows where the decimal mark is a point, such as {@code 1,200.50 kg}
 * @param isWorded whether the format adds more than separators, zeros and a sign, so that {@code
 *     shown} says more than {@code bare}
 * @param unit what follows the digits, or a currency before them; empty if there is none, or if the
 *     format makes a code or a word of the number, as in {@code M8}
 */
public record Figure(
    BigDecimal number,
    BigDecimal stored,
    String bare,
    String shown,
    boolean isWorded,
    String unit) {
  /** The text that stands for the cell. */
  public String text() {
    return isWorded ? shown : bare;
  }

  public boolean isRounded() {
    return number.compareTo(stored) != 0;
  }

  /** The number, for a cell that means one value. Throws if the format hides some of it. */
  public BigDecimal exactly() {
    if (isRounded()) {
      throw new InputException(
          "the cell holds "
              + stored.toPlainString()
              + " but shows "
              + text()
              + "; show all its decimals, or round the number itself");
    }
    return number;
  }

  /** Whether two numbers are in one unit. A plural is the same unit. */
  public boolean hasUnitOf(Figure other) {
    return unit.equals(other.unit)
        || (unit.length() > 2 && other.unit.equals(unit + "s"))
        || (other.unit.length() > 2 && unit.equals(other.unit + "s"));
  }
}
