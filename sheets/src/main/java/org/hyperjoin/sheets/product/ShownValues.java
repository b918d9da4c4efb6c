package org.hyperjoin.sheets.product;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hyperjoin.sheets.sheet.Figure;
import org.hyperjoin.sheets.sheet.Row;
import org.jspecify.annotations.Nullable;

/**
 * Names the values of one option that are numbers with a format. With one unit for all, such as
 * {@code 600 mm}, they stay numbers and the unit goes into their labels. Otherwise each is the text
 * that it shows, and with several units, as in {@code 512 GB} and {@code 2 TB}, it is no number.
 */
final class ShownValues {
  private final boolean areMeasures;
  private final boolean hasSeveralUnits;

  /** The numbers that several texts show, and that therefore stand for none of them. */
  private final Set<BigDecimal> ambiguous = new HashSet<>();

  ShownValues(List<Row> rows, int column) {
    Map<BigDecimal, String> texts = new HashMap<>();
    boolean allMeasure = true;
    boolean differs = false;
    Figure first = null;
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
        differs |= !figure.unit().isEmpty() && !figure.hasUnitOf(first);
      }
    }
    hasSeveralUnits = differs;
    areMeasures = allMeasure && !differs && ambiguous.isEmpty();
  }

  String text(Figure figure) {
    return areMeasures ? figure.bare() : figure.text();
  }

  String label(Figure figure) {
    return areMeasures && figure.isWorded() ? figure.shown() : "";
  }

  @Nullable BigDecimal number(Figure figure) {
    BigDecimal number = figure.exactly();
    return hasSeveralUnits || ambiguous.contains(number) ? null : number;
  }
}
