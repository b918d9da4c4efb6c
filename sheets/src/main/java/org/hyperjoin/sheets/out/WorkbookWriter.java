package org.hyperjoin.sheets.out;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Worksheet;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.Model;
import org.hyperjoin.sheets.sheet.Cells;

/**
 * Writes solutions as a workbook. Text becomes text cells, never numbers or formulas. Nothing is
 * written until all rows are known to fit.
 */
public final class WorkbookWriter implements Rows {
  /** A worksheet has this many rows below its header. */
  private static final int MOST_ROWS = (1 << 20) - 1;

  private static final int MOST_COLUMNS = 1 << 14;
  private static final int LONGEST_CELL = (1 << 15) - 1;

  /** The rows between two flushes. Until then the library holds each cell as an object. */
  private static final int BATCH = 1_000;

  private final Model model;
  private final int[] columns;
  private final OutputStream out;
  private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
  private final org.dhatim.fastexcel.Workbook book =
      new org.dhatim.fastexcel.Workbook(packed, "hyperjoin", "1.0");
  private final Worksheet sheet = book.newWorksheet("Solutions");
  private final Map<Integer, String> texts = new HashMap<>();
  private int row;

  public WorkbookWriter(Model model, int[] columns, OutputStream out) {
    this.model = model;
    this.columns = columns;
    this.out = out;
    if (columns.length > MOST_COLUMNS) {
      throw new LimitException(
          "a worksheet holds at most " + MOST_COLUMNS + " columns; project on fewer, or write CSV");
    }
    sheet.freezePane(0, 1);
    for (int column = 0; column < columns.length; column++) {
      sheet.value(0, column, escaped(model.variables().get(columns[column]).name()));
      sheet.style(0, column).bold().set();
    }
  }

  /** Control characters, and text that looks like the code for one, are written as such a code. */
  static String escaped(String text) {
    if (text.length() > LONGEST_CELL) {
      throw new LimitException(
          "a cell of a worksheet holds at most " + LONGEST_CELL + " characters; write CSV");
    }
    return Pattern.compile("_(?=x\\p{XDigit}{4}_)|[\\x00-\\x08\\x0b-\\x1f]")
        .matcher(text)
        .replaceAll(found -> String.format(Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
  }

  /**
   * Only a star and a bar are guarded as in CSV, so that the workbook reads back as the same
   * solutions.
   */
  private String cell(int symbol) {
    String text = model.symbols().get(symbol);
    return escaped(
        text.equals("*") || text.contains("|") || text.startsWith("'")
            ? Cells.join(List.of(text))
            : text);
  }

  @Override
  public void write(int[] values) throws IOException {
    if (++row > MOST_ROWS) {
      throw new LimitException(
          "a worksheet holds at most " + MOST_ROWS + " rows; ask for fewer, or write CSV");
    }
    for (int column = 0; column < columns.length; column++) {
      int value = values[columns[column]];
      if (model.variables().get(columns[column]).isSymbolic()) {
        sheet.value(row, column, texts.computeIfAbsent(value, this::cell));
      } else {
        sheet.value(row, column, value);
      }
    }
    if (row % BATCH == 0) {
      sheet.flush();
    }
  }

  @Override
  public void flush() {}

  @Override
  public void finish() throws IOException {
    book.finish();
    packed.writeTo(out);
    out.flush();
  }
}
