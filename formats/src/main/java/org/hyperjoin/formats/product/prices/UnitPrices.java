package org.hyperjoin.formats.product.prices;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hyperjoin.formats.product.values.Mistakes;
import org.hyperjoin.formats.sheet.Row;

/**
 * Decides what a column {@code unit price} means for one option's numbers, where it is a sheet's
 * only column of prices. Some writers then use it for the price of the whole value.
 */
public final class UnitPrices {
  /** A row's amount, and the least and the greatest of its numbers. */
  private record Step(Row row, BigDecimal least, BigDecimal most, BigDecimal amount) {}

  private final List<Step> steps = new ArrayList<>();

  public void add(Row row, List<BigDecimal> numbers, BigDecimal amount) {
    if (numbers.stream().anyMatch(number -> number.signum() != 0)) {
      steps.add(new Step(row, Collections.min(numbers), Collections.max(numbers), amount));
    }
  }

  /**
   * Whether the amounts are for each one. They are not if single numbers have amounts that rise, as
   * 16 and 32 GB would: the price of one falls with the quantity, if anything.
   */
  public boolean areForEach(int column, Mistakes mistakes) {
    steps.sort(Comparator.comparing(Step::least));
    if (steps.stream().allMatch(step -> step.amount().signum() == 0)
        || steps.stream().anyMatch(step -> step.least().compareTo(step.most()) < 0)) {
      return true;
    }
    for (int i = 1; i < steps.size(); i++) {
      if (steps.get(i).amount().compareTo(steps.get(i - 1).amount()) > 0) {
        mistakes.warn(
            steps.get(i).row().at(column)
                + "these amounts rise with the number, so each is read as the price of its whole"
                + " value; name the column 'price' if that is right, or add an empty column 'price'"
                + " if they are for each one");
        return false;
      }
    }
    if (steps.get(0).least().compareTo(BigDecimal.ONE) > 0) {
      mistakes.warn(
          steps.get(0).row().at(column)
              + "this amount is charged "
              + steps.get(0).least().toPlainString()
              + " times; name the column 'price' if it is for the whole value, or add an empty"
              + " column 'price' if it is for each one");
    }
    return true;
  }
}
