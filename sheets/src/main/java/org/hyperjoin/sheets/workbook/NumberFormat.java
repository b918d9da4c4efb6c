package org.hyperjoin.sheets.workbook;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.sheets.sheet.Figure;
import org.jspecify.annotations.Nullable;

/**
 * A cell's format, which picks one of its sections for each number. ECMA-376, part 1, 18.8.30 and
 * 18.8.31.
 */
final class NumberFormat {
  static final NumberFormat GENERAL = of("General");

  /** The built-in formats for dates and times as {@link Ranges}, East Asian and Thai included. */
  private static final int[] DATES = {14, 22, 27, 36, 45, 47, 50, 58, 71, 81};

  /**
   * The other built-in formats, as far as they change a number. Their currency and their way with
   * negative numbers follow the reader's country, and so say nothing.
   */
  private static final Map<String, List<Integer>> BUILT_IN =
      Map.of(
          "0", List.of(1, 59),
          "0.00", List.of(2, 60),
          "#,##0", List.of(3, 5, 6, 37, 38, 41, 42, 61, 63, 64),
          "#,##0.00", List.of(4, 7, 8, 39, 40, 43, 44, 62, 65, 66),
          "0%", List.of(9, 67),
          "0.00%", List.of(10, 68),
          "# ?/?", List.of(12, 69),
          "# ??/??", List.of(13, 70));

  /** The sections for numbers, without the one for text. */
  private final List<FormatSection> sections;

  private NumberFormat(List<FormatSection> sections) {
    this.sections = sections;
  }

  static NumberFormat of(String code) {
    List<FormatSection> sections =
        FormatSection.parse(code.isBlank() ? "General" : code).stream()
            .limit(3)
            .filter(section -> !section.isText())
            .toList();
    return new NumberFormat(sections.isEmpty() ? FormatSection.parse("General") : sections);
  }

  static NumberFormat builtIn(int id) {
    if (Ranges.contains(DATES, id)) {
      return of("d");
    }
    for (Map.Entry<String, List<Integer>> format : BUILT_IN.entrySet()) {
      if (format.getValue().contains(id)) {
        return of(format.getKey());
      }
    }
    return GENERAL;
  }

  /** How a number is shown, or null if that is as a date or a time. */
  @Nullable Figure show(BigDecimal number) {
    int place = 0;
    while (place < sections.size() && !takes(place, number)) {
      place++;
    }
    if (place == sections.size()) {
      return GENERAL.show(number);
    }
    FormatSection section = sections.get(place);
    if (section.isDate()) {
      return null;
    }
    FormatSection.Condition condition = section.condition();
    boolean isForNegatives =
        condition == null
            ? place == 1 && sections.get(0).condition() == null
            : condition.isForNegatives();
    // Where only a colour tells -5 from 5, the text needs the sign.
    boolean hasOwnSign =
        isForNegatives && place > 0 && !section.words().equals(sections.get(0).words());
    return section.show(number, hasOwnSign);
  }

  /** Without conditions, the sections are for positive numbers, negative ones and zero. */
  private boolean takes(int place, BigDecimal number) {
    FormatSection.Condition condition = sections.get(place).condition();
    if (condition != null) {
      return condition.holds(number);
    }
    return place == sections.size() - 1
        || (place == 1 ? number.signum() < 0 : number.signum() >= sections.size() - 2);
  }
}
