package org.hyperjoin.sheets.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Text;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.TextDictionary;
import org.hyperjoin.model.base.TextPool;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Grid;

/**
 * Takes the fields from the CSV parser and fills a grid with their codes, without an object for
 * any.
 */
final class CodedRows extends AbstractBaseCsvCallbackHandler<Boolean> {
  private final Source source;
  private final int linesBefore;
  private final TextDictionary dictionary = new TextDictionary();
  private final Grid grid;

  /** The fields that wait to be looked up together, where each of their rows ends, and its line. */
  private final TextPool batch = new TextPool();

  private final IntArrayList ends = new IntArrayList();
  private final IntArrayList lines = new IntArrayList();
  private int[] codes = new int[0];
  private int rowLength;
  private boolean afterGap;

  CodedRows(Source source, char separator, int linesBefore) {
    this.source = source;
    this.linesBefore = linesBefore;
    dictionary.intern("");
    grid = new Grid(source.name(), source.fileName(), separator, dictionary.pool());
  }

  /** The line on which the row begins that is being read. */
  int line() {
    return linesBefore + (int) getStartingLineNumber();
  }

  @Override
  protected void handleField(int index, char[] chars, int offset, int length, boolean isQuoted) {
    rowLength += length;
    if (index > Limits.VARIABLES || rowLength > Text.LONGEST_LINE) {
      throw tooLong();
    }
    int from = offset;
    int to = offset + length;
    while (from < to && Cells.isSpace(chars[from])) {
      from++;
    }
    while (from < to && Cells.isSpace(chars[to - 1])) {
      to--;
    }
    batch.add(chars, from, to);
  }

  LimitException tooLong() {
    return new LimitException(
        source.at(line())
            + "a row is over the limit of "
            + Limits.VARIABLES
            + " cells, "
            + Text.LONGEST_LINE
            + " characters, or half as many in one cell");
  }

  @Override
  protected void handleBegin(long startingLine) {
    rowLength = 0;
  }

  /**
   * Ends a row, and says whether more follow. The last is the one with the {@link EndMarked#MARK}.
   */
  @Override
  protected Boolean buildRecord() {
    int first = ends.isEmpty() ? 0 : ends.topInt();
    if (batch.size() > first && batch.endsWith(batch.size() - 1, EndMarked.MARK)) {
      if (batch.size() > first + 1 || !batch.get(first).equals(EndMarked.MARK)) {
        throw source.error(line(), "a quote opens here and is never closed");
      }
      addRows();
      return false;
    }
    ends.add(batch.size());
    lines.add(line());
    if (batch.size() + ends.size() >= TextDictionary.BATCH) {
      addRows();
    }
    return true;
  }

  private void addRows() {
    int count = ends.isEmpty() ? 0 : ends.topInt();
    codes = codes.length < count ? new int[count] : codes;
    dictionary.prefetch(batch, 0, count);
    for (int field = 0; field < count; field++) {
      codes[field] = dictionary.intern(batch, field);
    }
    for (int row = 0, from = 0; row < ends.size(); from = ends.getInt(row++)) {
      afterGap = !grid.add(lines.getInt(row), codes, from, ends.getInt(row), afterGap);
    }
    batch.clear();
    ends.clear();
    lines.clear();
  }

  Grid grid() {
    return grid;
  }
}
