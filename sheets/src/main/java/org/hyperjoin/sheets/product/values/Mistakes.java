package org.hyperjoin.sheets.product.values;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.sheets.sheet.Row;
import org.jspecify.annotations.Nullable;

/** Gathers the errors of all sheets, so that one run reports them all. */
public final class Mistakes {
  /** More would scroll the first ones away, which usually cause the rest. */
  private static final int MOST_SHOWN = 100;

  private final ReadSettings settings;
  private final Set<String> errors = new LinkedHashSet<>();
  private final Set<String> warned = new HashSet<>();
  private int unshown;

  public Mistakes(ReadSettings settings) {
    this.settings = settings;
  }

  public void add(String error) {
    if (errors.size() < MOST_SHOWN) {
      errors.add(error);
    } else {
      unshown++;
    }
  }

  /** A cell may be read more than once, but is warned of only the first time. */
  public void warn(String warning) {
    if (warned.add(warning)) {
      settings.warnings().accept(warning);
    }
  }

  /** Reads something from a cell's text. If that fails, it notes the error and returns null. */
  public <T> @Nullable T read(Row row, int column, Function<String, @Nullable T> reading) {
    settings.meter().add(16);
    try {
      return reading.apply(row.cell(column).read());
    } catch (InputException mistake) {
      add(row.at(column) + mistake.getMessage());
      return null;
    } catch (LimitException limit) {
      throw limit.kind() == LimitException.Kind.OTHER
          ? new LimitException(row.at(column) + limit.getMessage())
          : limit;
    }
  }

  /** Runs a step whose errors are about a cell. */
  public void check(Row row, int column, Runnable step) {
    try {
      step.run();
    } catch (InputException mistake) {
      add(row.at(column) + mistake.getMessage());
    }
  }

  public boolean allowsPriceGaps() {
    return settings.allowsPriceGaps();
  }

  /** Runs a step whose errors name their own place. */
  public void attempt(Runnable step) {
    try {
      step.run();
    } catch (InputException mistake) {
      add(String.valueOf(mistake.getMessage()));
    }
  }

  public boolean isEmpty() {
    return errors.isEmpty();
  }

  public void throwIfAny() {
    if (!errors.isEmpty()) {
      throw new InputException(
          (errors.size() == 1 ? "" : (errors.size() + unshown) + " errors\n")
              + String.join("\n", errors)
              + (unshown == 0 ? "" : "\nand " + unshown + " more"));
    }
  }
}
