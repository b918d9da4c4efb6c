package org.hyperjoin.sheets.out;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.StyleSetter;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/**
 * Writes a few short sheets for people to read. Text becomes text cells, never numbers or formulas.
 */
public final class SmallWorkbook {
  /** A spreadsheet keeps so many digits of a number. One with more is written as text. */
  private static final int MOST_DIGITS = 15;

  /** A number that shows thousands separators and all its decimals. */
  public record Money(BigDecimal amount) {}

  private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
  private final org.dhatim.fastexcel.Workbook book =
      new org.dhatim.fastexcel.Workbook(packed, "hyperjoin", "1.0");
  private @Nullable Worksheet sheet;
  private int row;
  private int columns;

  /** Begins a sheet, with the width of each column in letters. */
  public SmallWorkbook sheet(String name, int... widths) {
    Worksheet fresh = book.newWorksheet(name);
    IntStream.range(0, widths.length).forEach(column -> fresh.width(column, widths[column]));
    fresh.setFitToPage(true);
    fresh.fitToHeight((short) 0);
    sheet = fresh;
    row = 0;
    columns = widths.length;
    return this;
  }

  /** Adds a row whose cells are each text, a {@code BigDecimal} or {@link Money}. */
  public SmallWorkbook row(Object... cells) {
    return add(cells, false);
  }

  /** The same in bold. */
  public SmallWorkbook heading(Object... cells) {
    return add(cells, true);
  }

  /** Adds a remark across all columns, and an empty row. */
  public SmallWorkbook note(String text) {
    Worksheet own = Objects.requireNonNull(sheet);
    own.value(row, 0, WorkbookWriter.escaped(text));
    own.style(row, 0).italic().wrapText(true).verticalAlignment("top").set();
    own.range(row, 0, row, columns - 1).merge();
    own.rowHeight(row, 48);
    row += 2;
    return this;
  }

  private SmallWorkbook add(Object[] cells, boolean isBold) {
    Worksheet own = Objects.requireNonNull(sheet);
    for (int column = 0; column < cells.length; column++) {
      StyleSetter style = own.style(row, column);
      Object cell = cells[column];
      if (cell instanceof Money money) {
        int decimals = money.amount().scale();
        style.format("#,##0" + (decimals > 0 ? "." + "0".repeat(decimals) : ""));
        cell = money.amount();
      }
      if (cell instanceof BigDecimal number && number.precision() <= MOST_DIGITS) {
        own.value(row, column, number);
      } else if (!cell.equals("")) {
        own.value(
            row,
            column,
            WorkbookWriter.escaped(
                cell instanceof BigDecimal number ? number.toPlainString() : cell.toString()));
      }
      (isBold ? style.bold() : style).set();
    }
    row++;
    return this;
  }

  public void writeTo(OutputStream out) throws IOException {
    book.finish();
    packed.writeTo(out);
    out.flush();
  }
}
