package org.hyperjoin.sheets.product.prices;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.sheet.Row;

/**
 * Checks that a column {@code unit price} surely means a price for each one of an option's numbers.
 * Where it is a sheet's only column of prices, some writers use it for the whole value, such as 32
 * GB or 230 V.
 */
public final class UnitPrices {
  /** A row's amount, and the least and the greatest of its numbers. */
  private record Step(Row row, BigDecimal least, BigDecimal most, BigDecimal amount) {}

  private final List<Step> steps = new ArrayList<>();

  public void add(Row row, List<BigDecimal> numbers, BigDecimal amount) {
    if (amount.signum() != 0 && numbers.stream().anyMatch(number -> number.signum() != 0)) {
      steps.add(new Step(row, Collections.min(numbers), Collections.max(numbers), amount));
    }
  }

  /** A quantity is a range or begins at 1, and the price of one does not rise with it. */
  public void check(int column, Mistakes mistakes) {
    steps.sort(Comparator.comparing(Step::least));
    boolean isQuantity =
        steps.stream()
            .anyMatch(
                step ->
                    step.least().compareTo(step.most()) < 0
                        || step.least().compareTo(BigDecimal.ONE) == 0);
    IntStream.range(0, steps.size())
        .filter(
            i ->
                !isQuantity
                    || (i > 0 && steps.get(i).amount().compareTo(steps.get(i - 1).amount()) > 0))
        .limit(1)
        .forEach(
            i ->
                mistakes.add(
                    steps.get(i).row().at(column)
                        + "this amount may be for the whole value, or be multiplied by its number;"
                        + " name the column 'price' for the whole value, or add an empty column"
                        + " 'price' to have it multiplied"));
  }
}
