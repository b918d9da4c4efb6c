package org.hyperjoin.sheets.csv;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;

/**
 * Text followed by a line that holds a mark. The CSV parser takes a quote that is never closed to
 * run to the end of the file, and the mark inside a cell is the only sign of that.
 */
final class EndMarked extends Reader {
  static final String MARK = "\0end";

  private final Reader text;
  private final Reader tail = new StringReader("\n" + MARK);

  EndMarked(Reader text) {
    this.text = text;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    int count = text.read(target, offset, length);
    return count >= 0 ? count : tail.read(target, offset, length);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
