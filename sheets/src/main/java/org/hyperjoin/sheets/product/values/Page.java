package org.hyperjoin.sheets.product.values;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Predicate;
import org.hyperjoin.sheets.sheet.Grid;
import org.hyperjoin.sheets.sheet.SheetName;

/**
 * A CSV file or a worksheet that is yet to be read, with the name of its workbook or else nothing.
 */
public record Page(String book, String name, Reading reading) {
  /** Reads the rows, given a test for the names that the header may hold. */
  public interface Reading {
    Grid from(Predicate<String> isName) throws IOException;
  }

  /** What a sheet holds, as the last word of its name says. */
  public enum Role {
    OPTIONS,
    RULES,
    MATRIX,
    PRICES,
    NOTES,
    FORMULAS,
    TIERS,
    GRID,
    PARTS,
    SETTINGS,
    /** Combinations that are allowed or forbidden. */
    TABLE;

    public static Role of(String sheet) {
      SheetName name = new SheetName(sheet);
      return Arrays.stream(values())
          .filter(role -> name.endsIn(role.name().toLowerCase(Locale.ROOT)))
          .findFirst()
          .orElse(TABLE);
    }
  }

  public Role role() {
    return Role.of(name);
  }

  public Grid read(Predicate<String> isName) {
    try {
      return reading.from(isName);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
