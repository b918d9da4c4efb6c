package org.hyperjoin.formats.sheet;

import java.util.Set;
import org.hyperjoin.error.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What a cell holds. Cells that hold the same are one object as far as possible, so that readers of
 * long tables can remember them by identity.
 *
 * @param text trimmed
 * @param figure set for a worksheet's number
 * @param fault why the cell holds no value, which is an error only where the cell is read
 * @param merge set if the cell is one of several that are merged
 */
public record Cell(
    String text, @Nullable Figure figure, @Nullable String fault, @Nullable Merge merge) {
  public static final Cell EMPTY = new Cell("", null, null, null);

  /** What spreadsheets write for an error, beside words like {@code #REF!} and {@code #NAME?}. */
  private static final Set<String> ERRORS =
      Set.of("#N/A", "#NV", "#N/D", "#N/B", "#N/V", "#SAKNAS", "#GETTING_DATA");

  /** A block of merged cells. Lines count from 1 and columns from 0. */
  public record Merge(int firstLine, int lastLine, int firstColumn, int lastColumn) {}

  /** Text, which may be an error that a formula has left behind. */
  public static Cell of(String written) {
    String text = Cells.trim(written);
    boolean isError =
        text.startsWith("#")
            ? ERRORS.contains(text) || text.matches("#[¡¿]?\\p{Lu}{3}[\\p{Lu}/0]*[!?]")
            : text.startsWith("Err:") && text.matches("Err:5\\d\\d");
    return text.isEmpty() ? EMPTY : isError ? error(text) : new Cell(text, null, null, null);
  }

  public static Cell of(Figure figure) {
    return new Cell(figure.text(), figure, null, null);
  }

  public static Cell error(String error) {
    return faulty(
        error, "the cell holds the error " + error + "; mend its formula, or type the value");
  }

  public static Cell faulty(String shown, String cause) {
    return new Cell(shown, null, cause, null);
  }

  public Cell in(Merge block) {
    return new Cell(text, figure, fault, block);
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }

  /** The text. Throws if the cell holds no value. */
  public String read() {
    if (fault != null) {
      throw new InputException(fault);
    }
    return text;
  }
}
