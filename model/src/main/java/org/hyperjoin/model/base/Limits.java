package org.hyperjoin.model.base;

import org.hyperjoin.error.LimitException;

/** The stated limits on input. The formats page lists them for users. */
public final class Limits {

  /** Each variable costs some hundred bytes and a frame of recursion. */
  public static final int VARIABLES = 1_000_000;

  /** A query such as domains holds a count for each value. */
  public static final int DOMAIN_SIZE = 10_000_000;

  /** Formulas are walked by recursion. */
  public static final int FORMULA_DEPTH = 1_000;

  /** A compiled file is one array, and a small compressed file must not run for hours. */
  public static final long INPUT_BYTES = 1L << 30;

  /** The most cells (rows times columns) that a table is expanded into. */
  public static final int EXPANDED_CELLS = 50_000_000;

  private Limits() {}

  /** Refuses a file of which more than {@link #INPUT_BYTES} have been read. */
  public static void requireInputSize(String name, long bytes) {
    if (bytes > INPUT_BYTES) {
      throw new LimitException(
          name
              + ": the size, without any compression, is over the limit of "
              + (INPUT_BYTES >> 20)
              + " MiB; split the problem");
    }
  }
}
