package org.hyperjoin.sheets.sheet;

import java.util.Set;
import org.hyperjoin.error.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What a cell holds. Cells that hold the same are one object as far as possible, so that a grid
 * gives them one code.
 *
 * @param text trimmed
 * @param figure set for a worksheet's number
 * @param fault why the cell cannot be relied on, which is an error only where the cell is read
 * @param merge set if the cell is one of several that are merged
 */
public record Cell(
    String text, @Nullable Figure figure, @Nullable Fault fault, @Nullable Merge merge) {
  public static final Cell EMPTY = new Cell("", null, null, null);

  public static final Cell DATE =
      faulty(
          "a date",
          "the cell holds a date or a time, as when a spreadsheet misreads 1/2 or 3-4; format the"
              + " cell as text and type it again");

  /** What spreadsheets write for an error, beside words like {@code #REF!} and {@code #NAME?}. */
  private static final Set<String> ERRORS =
      Set.of("#N/A", "#NV", "#N/D", "#N/B", "#N/V", "#SAKNAS", "#GETTING_DATA");

  /** With {@code isLegible} the cell has its text, and only whether it counts is in doubt. */
  public record Fault(String cause, boolean isLegible) {}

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
    return new Cell(shown, null, new Fault(cause, false), null);
  }

  /** The same cell, of which it is unclear whether it counts. */
  public Cell doubted(String cause) {
    return fault != null || isEmpty()
        ? this
        : new Cell(text, figure, new Fault(cause, true), merge);
  }

  /**
   * The text for a label or a message, on which no answer depends. A cell without a value has none.
   */
  public String caption() {
    return fault == null || fault.isLegible() ? Cells.unguard(text) : "";
  }

  public Cell in(Merge block) {
    return new Cell(text, figure, fault, block);
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }

  /** The text. Throws if the cell has a fault. */
  public String read() {
    if (fault != null) {
      throw new InputException(fault.cause());
    }
    return text;
  }
}
