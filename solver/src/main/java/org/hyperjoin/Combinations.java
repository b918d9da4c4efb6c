package org.hyperjoin;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Weights;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Threads;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.circuit.Listings;
import org.hyperjoin.relational.circuit.Ranking;
import org.hyperjoin.relational.circuit.ValueCounts;
import org.hyperjoin.sheets.out.CsvLines;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of assignments to some variables, in compiled form. Safe to share between
 * threads.
 */
public sealed class Combinations permits Solutions {
  final Problem problem;
  final SolutionSet set;
  final Options options;
  private final int[] columns;
  private @Nullable Ranking counts;
  private @Nullable BigInteger count;

  Combinations(Problem problem, SolutionSet set, int[] columns, Options options) {
    this.problem = problem;
    this.set = set;
    this.columns = columns;
    this.options = options;
  }

  final synchronized Ranking counts() {
    if (counts == null) {
      counts = Calls.pass(options, set::ranking);
    }
    return counts;
  }

  /**
   * The exact number of assignments, without weights. For {@link Solutions} these are whole
   * solutions, whereas {@link Hyperjoin#count} counts the combinations of the problem's projection
   * and refuses weights.
   */
  public final synchronized BigInteger count() {
    if (count == null) {
      count =
          counts != null || set.budgets().isEmpty()
              ? counts().total()
              : Calls.pass(options, set::count);
    }
    return count;
  }

  /**
   * The sum of their weights. An assignment weighs the product of its values' weights in the
   * problem.
   */
  public final Fraction weightedCount() {
    SolutionSet weighed = having(problem.narrowed().weighted());
    return Fraction.of(
        Calls.pass(
            options,
            meter ->
                new Weights(problem.narrowed().tally().weights(), columns)
                    .of(weighed.spelledOut(meter), meter)));
  }

  /**
   * These assignments with some variables in the circuit. If any of those is derived, that takes
   * compiling again.
   */
  final SolutionSet having(BitSet variables) {
    return set.derivations().derivesAnyOf(variables) ? compiled(columns, variables) : set;
  }

  final SolutionSet whole() {
    BitSet all = new BitSet();
    all.set(0, problem.head().variables().size());
    return having(all);
  }

  final SolutionSet compiled(int[] shown, BitSet needed) {
    NarrowedProblem narrowed = problem.narrowed();
    return Calls.ask(
        problem,
        options,
        session -> session.compile(narrowed.with(narrowed.tally().showing(shown)), true, needed));
  }

  /**
   * For each variable, the values that lead to an assignment and how many assignments have them.
   * Both are in the file's order.
   */
  public Map<String, Map<Object, BigInteger>> domains() {
    ValueCounts counted = valueCounts(options);
    Map<String, Map<Object, BigInteger>> domains = new LinkedHashMap<>();
    for (int variable : columns) {
      Map<Object, BigInteger> live = new LinkedHashMap<>();
      for (int value : problem.head().valuesAsShown(variable)) {
        if (counted.of(variable, value).signum() > 0) {
          live.put(problem.shown(variable, value), counted.of(variable, value));
        }
      }
      domains.put(
          problem.head().variables().get(variable).name(), Collections.unmodifiableMap(live));
    }
    return Collections.unmodifiableMap(domains);
  }

  final ValueCounts valueCounts(Options limits) {
    Ranking ranking = counts();
    if (set.derivations().isEmpty()) {
      return Calls.pass(limits, ranking::byValue);
    }
    return columns.length == problem.head().variables().size()
        ? Calls.ask(problem, limits, session -> session.countByValue(problem.narrowed(), ranking))
        : new Combinations(problem, whole(), columns, limits).valueCounts(limits);
  }

  /** Whether there is none. */
  public final boolean isEmpty() {
    return !Calls.pass(options, meter -> set.allows(List.of(), meter));
  }

  /** Each assignment exactly once, lazily, in memory that does not grow with their number. */
  public final Stream<Solution> stream() {
    return all().stream();
  }

  private Listing all() {
    return listing(() -> Calls.pass(options, set::rows));
  }

  private Listing listing(Supplier<Listings.Rows> start) {
    return new Listing(problem, columns, start, options);
  }

  /**
   * One of several disjoint parts of {@link #stream} whose sizes differ by at most one. It jumps to
   * its start.
   *
   * @param index which part, from 1
   * @throws LimitException if the heap was too small to compile in the way that all other heaps do
   */
  public final Listing shard(long index, long parts) {
    if (index < 1 || index > parts) {
      throw new InputException(
          "shard " + index + "/" + parts + " does not exist; shards are numbered from 1 to N");
    }
    if (parts > 1) {
      Listings.requireRepeatable(set.unlimited());
    }
    return parts == 1 ? all() : listing(() -> Listings.shard(counts(), index, parts));
  }

  /**
   * Independent, exactly uniform draws, which the seed determines. There are none from an empty
   * set.
   */
  public final Listing sample(long draws, long seed) {
    if (draws < 0) {
      throw new InputException("the number of samples cannot be negative");
    }
    Listings.requireRepeatable(set.unlimited());
    return listing(() -> Listings.sample(counts(), draws, seed));
  }

  /** Writes at most {@code limit} rows. */
  public final void write(RowFormat format, long limit, OutputStream out) throws IOException {
    if (format != RowFormat.CTUPLES) {
      all().write(format, limit, out);
      return;
    }
    SolutionSet whole = whole();
    Meter meter = Calls.meter(options);
    Threads.write(
        0,
        meter,
        () ->
            CsvLines.writeCtuples(
                problem.head(), columns, whole.spelledOut(meter), limit, out, meter));
  }
}
