package org.hyperjoin.sheets.sheet;

import java.util.Set;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.base.Spelling;

/** What people write in a cell for yes and for no. */
public final class Marks {
  private static final Set<String> YES =
      Set.of(
          "x", "×", "✓", "✔", "✔\ufe0f", "☑", "✅", "●", "•", "√", "yes", "y", "true", "1", "ja",
          "oui", "wahr", "vrai");
  private static final Set<String> NO =
      Set.of("", "-", "–", "—", "☐", "no", "n", "false", "0", "nein", "non", "falsch", "faux");

  private Marks() {}

  /** A number counts whatever its format makes of it. */
  public static String text(Cell cell) {
    Figure figure = cell.figure();
    return figure == null ? Cells.unguard(cell.text()) : figure.bare();
  }

  public static boolean isYes(String text) {
    return YES.contains(Spelling.loose(text));
  }

  /** An empty cell says no too. */
  public static boolean isNo(String text) {
    return NO.contains(Spelling.loose(text));
  }

  /** Whether a cell says yes. Throws if it says neither. */
  public static boolean isMarked(Cell cell) {
    String text = text(cell);
    if (!isYes(text) && !isNo(text)) {
      throw new InputException(Words.quote(text) + " is no mark; write x or nothing");
    }
    return isYes(text);
  }
}
