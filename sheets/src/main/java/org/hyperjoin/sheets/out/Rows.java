package org.hyperjoin.sheets.out;

import java.io.IOException;

/** Takes solutions one by one, and writes them in some format. */
public interface Rows {
  /** Writes a solution, given as the value of every variable of the model. */
  void write(int[] values) throws IOException;

  /** Passes on the rows so far, if they are of any use without the rest. */
  void flush() throws IOException;

  /** Ends a listing that went well. */
  void finish() throws IOException;
}
