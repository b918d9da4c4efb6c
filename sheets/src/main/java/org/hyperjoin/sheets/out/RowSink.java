package org.hyperjoin.sheets.out;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hyperjoin.model.base.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Writes solutions until a limit is reached or the output fails. Closing it keeps the rows so far,
 * but a lone header appears only on {@link #finish}.
 */
public final class RowSink implements Predicate<int[]>, Closeable {
  /** Rows from a search may come slowly, and a reader should not wait for a full buffer. */
  private static final long LONGEST_WAIT_NANOS = 200_000_000;

  /**
   * Reading the clock takes as long as writing a row, so rows that pour in are watched only now and
   * then.
   */
  private static final int ROWS_UNWATCHED = 16;

  /** Rows pour in if so many take less than this, which no search achieves. */
  private static final long QUICK_NANOS = 10_000;

  private int untilClock;
  private long lastLook;
  private final Rows writer;

  private final Meter clock;
  private long left;
  private boolean hasRows;
  private long lastFlush = System.nanoTime();
  private @Nullable IOException failure;

  private RowSink(Rows writer, long limit, Meter clock) {
    this.writer = writer;
    this.clock = clock;
    left = limit;
  }

  /** Writes at most {@code limit} of the solutions that a source hands to its visitor. */
  public static void write(Rows writer, long limit, Meter clock, Consumer<Predicate<int[]>> source)
      throws IOException {
    try (RowSink sink = new RowSink(writer, limit, clock)) {
      if (limit > 0) {
        source.accept(sink);
      }
      sink.finish();
    }
  }

  @Override
  public boolean test(int[] values) {

    clock.watch(values.length + 1);
    try {
      writer.write(values);
      hasRows = true;
      if (--untilClock <= 0) {
        flushIfLate();
      }
    } catch (IOException broken) {
      failure = broken;
    }
    return --left > 0 && failure == null;
  }

  private void flushIfLate() throws IOException {
    long now = System.nanoTime();
    untilClock = now - lastLook < QUICK_NANOS ? ROWS_UNWATCHED : 1;
    lastLook = now;
    if (now - lastFlush > LONGEST_WAIT_NANOS) {
      writer.flush();
      lastFlush = System.nanoTime();
    }
  }

  /** Ends a listing that went well, and reports a failure of the output. */
  private void finish() throws IOException {
    if (failure != null) {
      throw failure;
    }
    writer.finish();
  }

  @Override
  public void close() throws IOException {
    if (hasRows && failure == null) {
      writer.flush();
    }
  }
}
