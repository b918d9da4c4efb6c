package org.hyperjoin.sheets.plain;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hyperjoin.error.InputException;

/**
 * Gathers what plain tables may mean in two ways, so that one run reports it all. {@link
 * ProductSigns} and {@link Asides} look at sheets and columns, {@link LayoutSlips} at whole tables,
 * and {@link SpellingSlips} at names and values.
 */
final class Slips {
  /**
   * The most that are shown of one kind. By then the cause is plain, and more would bury the other
   * kinds.
   */
  private static final int MOST_OF_A_KIND = 10;

  /** The kinds of slip. */
  enum Kind {
    LAYOUT,
    NEAR,
    FORMULA,
    BANNED
  }

  private final Consumer<String> warnings;
  private final Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
  private final List<String> errors = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();

  Slips(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  void refuse(Kind kind, String message) {
    if (counts.merge(kind, 1, Integer::sum) <= MOST_OF_A_KIND) {
      errors.add(message);
    }
  }

  /** For what has only one reading, but is worth knowing. */
  void warn(String message) {
    remarks.add(message);
  }

  /** The warnings wait until there is no error, since an error is often their cause. */
  void report() {
    if (!errors.isEmpty()) {
      int unshown = counts.values().stream().mapToInt(Integer::intValue).sum() - errors.size();
      throw new InputException(
          String.join("\n", errors)
              + (unshown > 0 ? "\nand " + unshown + " more" : "")
              + " (for data that is to be taken as written, pass --literal)");
    }
    remarks.stream().limit(MOST_OF_A_KIND).forEach(warnings);
    if (remarks.size() > MOST_OF_A_KIND) {
      warnings.accept((remarks.size() - MOST_OF_A_KIND) + " more warnings are not shown");
    }
  }
}
