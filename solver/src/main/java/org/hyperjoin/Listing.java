package org.hyperjoin;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.options.Options;
import org.hyperjoin.solver.engine.DeepStack;
import org.jspecify.annotations.Nullable;

/**
 * A sequence of solutions that is produced on demand, and can be gone through any number of times.
 */
public final class Listing {
  /**
   * A stream's consumer takes far longer over a value than an engine does, so the clock is read
   * sooner.
   */
  private static final int STREAMED_CELL_WORK = 64;

  /** The values of the next solution in a reused array, or null after the last. */
  interface Rows {
    int @Nullable [] next();
  }

  private final Problem problem;
  private final int[] columns;
  private final Supplier<Rows> start;
  private final Options options;

  Listing(Problem problem, int[] columns, Supplier<Rows> start, Options options) {
    this.problem = problem;
    this.columns = columns;
    this.start = start;
    this.options = options;
  }

  /** The solutions, lazily. A time limit counts from this call, and stops the stream. */
  public Stream<Solution> stream() {
    Meter meter = Session.meter(options);
    Rows rows = start.get();
    return StreamSupport.stream(
        new Spliterators.AbstractSpliterator<>(
            Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL) {
          @Override
          public boolean tryAdvance(Consumer<? super Solution> action) {
            meter.add(STREAMED_CELL_WORK * (columns.length + 1L));
            int[] values = rows.next();
            if (values != null) {
              action.accept(new Solution(problem, columns, values));
            }
            return values != null;
          }
        },
        false);
  }

  /**
   * Writes at most so many solutions as CSV or JSON lines, much faster than a stream can give them.
   */
  public void write(RowFormat format, long limit, OutputStream out) throws IOException {
    Meter meter = Session.meter(options);
    DeepStack.write(0, meter, () -> write(format, limit, out, meter));
  }

  private void write(RowFormat format, long limit, OutputStream out, Meter meter)
      throws IOException {
    Rows rows = start.get();
    try (RowSink sink = new RowSink(problem.head(), columns, format, limit, out, meter)) {
      int[] values = limit > 0 ? rows.next() : null;
      while (values != null && sink.test(values)) {
        values = rows.next();
      }
      sink.finish();
    }
  }
}
