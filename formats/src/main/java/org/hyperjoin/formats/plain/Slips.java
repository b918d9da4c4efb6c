package org.hyperjoin.formats.plain;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.model.Model;

/**
 * Warns of what is read as written, but was probably meant otherwise. {@link LayoutSlips} looks at
 * whole tables and columns, and {@link SpellingSlips} at names and values.
 */
final class Slips {
  /**
   * The most warnings of one kind. By then the cause is plain, and more would bury the other kinds.
   */
  private static final int MOST_OF_A_KIND = 10;

  /** The kinds of slip, each with its name in the line that sums up those not shown. */
  enum Kind {
    NAME("names of files"),
    LAYOUT("the layout of tables"),
    NEAR("near spellings"),
    FORMULA("cells that look like formulas"),
    BANNED("values that are only forbidden"),
    UNMENTIONED("values that a table lacks");

    private final String subject;

    Kind(String subject) {
      this.subject = subject;
    }
  }

  private final Consumer<String> warnings;
  private final Map<Kind, Integer> counts = new EnumMap<>(Kind.class);

  private Slips(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  static void report(Model model, List<WrittenTable> tables, ReadSettings settings) {
    Slips slips = new Slips(settings.warnings());
    new LayoutSlips(model, slips).check(tables);
    new SpellingSlips(model, tables, slips, settings.meter()).check();
    slips.counts.forEach(
        (kind, count) -> {
          if (count > MOST_OF_A_KIND) {
            slips.warnings.accept(
                (count - MOST_OF_A_KIND)
                    + " more warnings about "
                    + kind.subject
                    + " are not shown");
          }
        });
  }

  void warn(Kind kind, String message) {
    if (counts.merge(kind, 1, Integer::sum) <= MOST_OF_A_KIND) {
      warnings.accept(message);
    }
  }
}
