package org.hyperjoin;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Predicate;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.out.RowWriter;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Writes solutions until a limit is reached or the output fails. Closing it keeps the rows so far,
 * but a lone header appears only on {@link #finish}.
 */
final class RowSink implements Predicate<int[]>, Closeable {
  /** Rows from a search may come slowly, and a reader should not wait for a full buffer. */
  private static final long LONGEST_WAIT_NANOS = 200_000_000;

  private final RowWriter writer;

  private final Meter clock;
  private long left;
  private boolean hasRows;
  private long lastFlush = System.nanoTime();
  private @Nullable IOException failure;

  RowSink(Model model, int[] columns, RowFormat format, long limit, OutputStream out, Meter meter)
      throws IOException {
    if (format == RowFormat.CTUPLES) {
      throw new InputException(
          "ctuples cannot be written for a shard or a sample; use csv or jsonl");
    }
    this.clock = meter;
    writer = new RowWriter(model, columns, format == RowFormat.JSONL, out);
    left = limit;
  }

  @Override
  public boolean test(int[] values) {

    clock.watch(values.length + 1);
    try {
      writer.write(values);
      hasRows = true;
      if (System.nanoTime() - lastFlush > LONGEST_WAIT_NANOS) {
        writer.flush();
        lastFlush = System.nanoTime();
      }
    } catch (IOException broken) {
      failure = broken;
    }
    return --left > 0 && failure == null;
  }

  /** Ends a listing that went well, and reports a failure of the output. */
  void finish() throws IOException {
    if (failure != null) {
      throw failure;
    }
    writer.flush();
  }

  @Override
  public void close() throws IOException {
    if (hasRows && failure == null) {
      writer.flush();
    }
  }
}
