package org.hyperjoin;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.WholeFile;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.Threads;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.circuit.Listings;
import org.hyperjoin.sheets.out.RowSink;
import org.hyperjoin.sheets.out.RowWriter;
import org.hyperjoin.sheets.out.Rows;
import org.hyperjoin.sheets.out.WorkbookWriter;

/**
 * A sequence of solutions that is produced on demand, and can be gone through any number of times.
 */
public final class Listing {
  /**
   * A stream's consumer takes far longer over a value than an engine does, so the clock is read
   * sooner.
   */
  private static final int STREAMED_CELL_WORK = 64;

  private final Problem problem;
  private final int[] columns;
  private final Supplier<Listings.Rows> start;
  private final Options options;

  Listing(Problem problem, int[] columns, Supplier<Listings.Rows> start, Options options) {
    this.problem = problem;
    this.columns = columns;
    this.start = start;
    this.options = options;
  }

  /** The solutions, lazily. A time limit counts from this call, and stops the stream. */
  public Stream<Solution> stream() {
    Meter meter = Calls.meter(options);
    Listings.Rows rows = start.get();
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
   * Some variables of the solutions, column by column. Rows that differ only in other variables all
   * appear.
   *
   * @throws InputException if a variable is unknown, or was projected away
   */
  public RowBatches batches(List<String> variables) {
    int[] wanted = variables.stream().mapToInt(problem.loaded().names()::variable).toArray();
    if (Scopes.minus(wanted, columns).length > 0) {
      throw new InputException("some of these variables were projected away");
    }
    return new RowBatches(problem, wanted, start.get(), Calls.meter(options));
  }

  /**
   * Writes at most {@code limit} solutions in any format but ctuples, much faster than a stream can
   * give them.
   */
  public void write(RowFormat format, long limit, OutputStream out) throws IOException {
    if (format == RowFormat.CTUPLES) {
      throw new InputException(
          "ctuples cannot be written for a shard or a sample; use csv or jsonl");
    }
    Meter meter = Calls.meter(options);
    Threads.write(
        0,
        meter,
        () ->
            RowSink.write(
                rows(problem, columns, format, out),
                limit,
                meter,
                visitor -> start.get().visit(visitor)));
  }

  /**
   * Writes each solution as a configuration of FeatureIDE, into numbered files of a folder that is
   * new or empty. It is written whole or not at all.
   *
   * @throws InputException if a variable is no feature, or the folder cannot be written
   */
  public void writeConfigurations(ConfigurationFormat format, Path folder) {
    String ending = format == ConfigurationFormat.FEATUREIDE ? ".xml" : ".config";
    WholeFile.writeNumbered(
        folder, ending, stream().map(solution -> solution.toConfiguration(format)).iterator());
  }

  static Rows rows(Problem problem, int[] columns, RowFormat format, OutputStream out)
      throws IOException {
    return format == RowFormat.XLSX
        ? new WorkbookWriter(problem.head(), columns, out)
        : new RowWriter(problem.head(), columns, format == RowFormat.JSONL, out);
  }
}
