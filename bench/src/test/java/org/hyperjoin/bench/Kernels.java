package org.hyperjoin.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.RowFormat;
import org.hyperjoin.Solutions;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.diagram.Counting;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.DiagramBuilder;
import org.hyperjoin.relational.diagram.MultiwayJoin;
import org.hyperjoin.relational.diagram.WeightedDiagram;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** JMH benchmarks of the hot kernels: building a diagram, joining, and listing. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class Kernels {
  private static final int ROWS = 50_000;
  private static final int ARITY = 10;

  private final int[] sizes = IntStream.generate(() -> 4).limit(2 * ARITY).toArray();
  private final Table table =
      Table.plain(ARITY, ROWS, new SplittableRandom(1).ints(ROWS * ARITY, 0, 4).toArray());
  private final Counting counting = new Counting();
  private final List<WeightedDiagram<BigInteger>> overlapping =
      List.of(
          WeightedDiagram.of(buildDiagram(), counting),
          WeightedDiagram.of(
              buildDiagram().renamed(IntStream.range(2, 2 + ARITY).toArray()), counting));
  private final Solutions chain = Hyperjoin.compile(Generators.generate("chain-100", 1));

  /** A random table of 50,000 rows and 10 columns. */
  @Benchmark
  public final Diagram buildDiagram() {
    return DiagramBuilder.of(table, Scopes.identity(ARITY), sizes, Meter.unlimited());
  }

  /** Two such tables that share 8 variables, counted under a separator of 4. */
  @Benchmark
  public WeightedDiagram<BigInteger> join() {
    return MultiwayJoin.of(
        overlapping, Scopes.identity(2 + ARITY), 4, sizes, counting, Meter.unlimited());
  }

  /** 100,000 rows of 100 variables as CSV. */
  @Benchmark
  public void list() throws IOException {
    Hyperjoin.enumerate(
        chain.problem(),
        Options.defaults(),
        RowFormat.CSV,
        100_000,
        OutputStream.nullOutputStream());
  }
}
