package org.hyperjoin.formats.product;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hyperjoin.formats.product.values.Mistakes;
import org.hyperjoin.formats.sheet.Figure;
import org.hyperjoin.formats.sheet.Row;
import org.hyperjoin.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Names the values of one option that are numbers with a format. With one unit for all, such as
 * {@code 600 mm}, they stay numbers and the unit goes into their labels. Otherwise, as with {@code
 * 8 GB} and {@code 8 TB}, each is the text that it shows.
 */
final class ShownValues {
  private final boolean areMeasures;

  /** The numbers that several texts show, and that therefore stand for none of them. */
  private final Set<BigDecimal> ambiguous = new HashSet<>();

  ShownValues(List<Row> rows, int column, Mistakes mistakes) {
    Map<BigDecimal, String> texts = new HashMap<>();
    boolean allMeasure = true;
    Figure first = null;
    Row odd = null;
    for (Row row : rows) {
      Figure figure = row.cell(column).figure();
      if (figure != null
          && !texts
              .computeIfAbsent(figure.number(), fresh -> figure.text())
              .equals(figure.text())) {
        ambiguous.add(figure.number());
      }
      if (figure != null && figure.isWorded()) {
        allMeasure &= !figure.unit().isEmpty();
        first = first == null || first.unit().isEmpty() ? figure : first;
        odd = odd == null && !figure.unit().isEmpty() && !figure.hasUnitOf(first) ? row : odd;
      }
    }
    areMeasures = allMeasure && odd == null && ambiguous.isEmpty();
    if (odd != null && first != null) {
      mistakes.warn(
          odd.at(column)
              + Words.quote(odd.text(column))
              + " has another unit than "
              + Words.quote(first.text())
              + ", but ranges and arithmetic see only the numbers; type both as text to rule those"
              + " out");
    }
  }

  String text(Figure figure) {
    return areMeasures ? figure.bare() : figure.text();
  }

  String label(Figure figure) {
    return areMeasures && figure.isWorded() ? figure.shown() : "";
  }

  @Nullable BigDecimal number(Figure figure) {
    return ambiguous.contains(figure.number()) ? null : figure.number();
  }
}
