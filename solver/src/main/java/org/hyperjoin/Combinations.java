package org.hyperjoin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigInteger;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.out.CsvLines;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.Counts;
import org.hyperjoin.relational.circuit.Cursor;
import org.hyperjoin.relational.circuit.Sampler;
import org.hyperjoin.solver.engine.DeepStack;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of assignments to some variables, in compiled form. Safe to share between
 * threads.
 */
public sealed class Combinations permits Solutions {
  final Problem problem;
  final Circuit circuit;
  final Options options;
  private final int[] columns;
  private @Nullable Counts counts;

  Combinations(Problem problem, Circuit circuit, int[] columns, Options options) {
    this.problem = problem;
    this.circuit = circuit;
    this.columns = columns;
    this.options = options;
  }

  final synchronized Counts counts() {
    if (counts == null) {
      counts = new Counts(circuit, Session.meter(options));
    }
    return counts;
  }

  /** The exact number of assignments. */
  public final BigInteger count() {
    return counts().total();
  }

  /** Whether there is none. */
  public final boolean isEmpty() {
    return circuit.isEmpty();
  }

  /** Each assignment exactly once, lazily, in memory that does not grow with their number. */
  public final Stream<Solution> stream() {
    return all().stream();
  }

  private Listing all() {
    return listing(
        () -> {
          Cursor cursor = new Cursor(circuit);
          return () -> cursor.next() ? cursor.values() : null;
        });
  }

  private Listing listing(Supplier<Listing.Rows> start) {
    return new Listing(problem, columns, start, options);
  }

  /**
   * One of several disjoint parts of {@link #stream} whose sizes differ by at most one. It jumps to
   * its start.
   *
   * <p>* @param index which part, from 1
   *
   * @throws LimitException if the heap was too small to compile in the way that all other heaps do
   */
  public final Listing shard(long index, long parts) {
    if (index < 1 || index > parts) {
      throw new InputException(
          "shard " + index + "/" + parts + " does not exist; shards are numbered from 1 to N");
    }
    if (parts > 1) {
      requireRepeatable();
    }
    BigInteger from =
        count().multiply(BigInteger.valueOf(index - 1)).divide(BigInteger.valueOf(parts));
    BigInteger to = count().multiply(BigInteger.valueOf(index)).divide(BigInteger.valueOf(parts));
    long size = to.subtract(from).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
    return listing(
        () -> {
          Cursor cursor = new Cursor(circuit);
          return limited(
              size,
              passed -> {
                if (passed == 0) {
                  cursor.seek(from, counts());
                } else {
                  cursor.next();
                }
                return cursor.values();
              });
        });
  }

  /**
   * Independent, exactly uniform draws, which the seed determines. There are none from an empty
   * set.
   */
  public final Listing sample(long draws, long seed) {
    if (draws < 0) {
      throw new InputException("the number of samples cannot be negative");
    }
    requireRepeatable();
    return listing(
        () -> {
          Sampler sampler = new Sampler(circuit, counts(), seed);
          return limited(isEmpty() ? 0 : draws, passed -> sampler.next());
        });
  }

  /** Shards from two processes fit together only if both have the solutions in one order. */
  private void requireRepeatable() {
    if (!circuit.isRepeatable() && !isEmpty()) {
      throw new LimitException(
          "the memory limit of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MiB has changed the order of the solutions, so shards and samples would differ"
              + " from those of other runs; use a larger heap, or compile once and use that file"
              + " everywhere");
    }
  }

  private static Listing.Rows limited(long size, LongFunction<int[]> after) {
    long[] passed = {0};
    return () -> passed[0] < size ? after.apply(passed[0]++) : null;
  }

  /** Writes at most so many rows. */
  public final void write(RowFormat format, long limit, OutputStream out) throws IOException {
    if (format != RowFormat.CTUPLES) {
      all().write(format, limit, out);
      return;
    }
    Meter meter = Session.meter(options);
    DeepStack.write(0, meter, () -> writeCtuples(limit, out, meter));
  }

  private void writeCtuples(long limit, OutputStream out, Meter meter) throws IOException {
    Cursor cursor = new Cursor(circuit);
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    try {
      text.write(CsvLines.header(problem.head(), columns));
      for (long row = 0; row < limit && cursor.nextCtuple(); row++) {
        meter.add(64L * columns.length);
        text.write(CsvLines.ctuple(problem.head(), columns, cursor.ctuple()));
      }
    } finally {
      text.flush();
    }
  }
}
