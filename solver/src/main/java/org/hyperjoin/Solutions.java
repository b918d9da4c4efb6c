package org.hyperjoin;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hyperjoin.answers.Queries;
import org.hyperjoin.answers.space.CircuitSpace;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Need;
import org.hyperjoin.answers.space.Spaces;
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
 * All solutions of a problem, compiled once and then asked any number of questions. With a {@link
 * Problem#projection} they are its distinct combinations. Immutable and safe to share between
 * threads. A time limit in the options that compiled it holds for each question.
 *
 * <p>Of a hard problem, variables that others fix may be <em>derived</em>: computed for each
 * solution and not compiled. A choice or a projection that names one of them takes compiling again,
 * and so does one that names a variable which was projected away.
 */
public final class Solutions {
  private final Problem problem;
  final SolutionSet set;
  private final int[] columns;
  private final Options options;
  private @Nullable Ranking ranking;
  private @Nullable BigInteger size;

  private Solutions(Problem problem, SolutionSet set, Options options) {
    this.problem = problem;
    this.set = set;
    this.options = options;
    columns = problem.narrowed().shown();
  }

  static Solutions of(Problem problem, Need need, Options options) {
    NarrowedProblem narrowed = problem.narrowed();
    return Calls.ask(
        problem,
        options,
        session -> {
          CircuitSpace space = Spaces.compiled(narrowed, need, session);
          return new Solutions(
              new Problem(Spaces.keeping(narrowed, space, session)),
              space.shown(narrowed, session.run.meter()),
              options);
        });
  }

  /**
   * The problem with the choices made so far. {@link Hyperjoin} answers questions about it from
   * these solutions.
   */
  public Problem problem() {
    return problem;
  }

  /**
   * The solutions that have a value, given as for {@link Problem#assume(String, Object)}.
   *
   * @throws InputException if the variable or the value is unknown
   */
  public Solutions assume(String variable, Object value) {
    return assume(Map.of(variable, value));
  }

  /** The solutions that have all these values, in one pass. */
  public Solutions assume(Map<String, ?> choices) {
    return choices.isEmpty() ? this : Hyperjoin.compile(problem.assume(choices), options);
  }

  /** The distinct combinations of some variables, found without going through the solutions. */
  public Solutions project(List<String> variables) {
    return Hyperjoin.compile(problem.project(variables), options);
  }

  /**
   * The same as {@link Hyperjoin#count}.
   *
   * @throws InputException if the problem has weights
   */
  public BigInteger count() {
    return problem.countOf(this::size);
  }

  /**
   * The length of {@link #stream}. It is the {@link #count}, but for a CNF that has weights or asks
   * for its count to be multiplied.
   */
  public synchronized BigInteger size() {
    if (size == null) {
      size =
          ranking != null || set.budgets().isEmpty()
              ? ranking().total()
              : Calls.pass(options, set::count);
    }
    return size;
  }

  private synchronized Ranking ranking() {
    if (ranking == null) {
      ranking = Calls.pass(options, set::ranking);
    }
    return ranking;
  }

  /** Whether there is none. */
  public boolean isEmpty() {
    return !Calls.pass(options, meter -> set.allows(List.of(), meter));
  }

  /**
   * For each variable, the values that lead to a solution and how many solutions have them. Both
   * are in the file's order.
   */
  public Map<String, Map<Object, BigInteger>> domains() {
    ValueCounts counted = valueCounts(options);
    Map<String, Map<Object, BigInteger>> domains = new LinkedHashMap<>();
    for (int variable : columns) {
      domains.put(
          problem.head().variables().get(variable).name(),
          Collections.unmodifiableMap(new LiveCounts(problem, variable, counted)));
    }
    return Collections.unmodifiableMap(domains);
  }

  ValueCounts valueCounts(Options limits) {
    Ranking ranked = ranking();
    if (set.derivations().isEmpty()) {
      return Calls.pass(limits, ranked::byValue);
    }
    return problem.projection().isEmpty()
        ? Calls.ask(
            problem, limits, session -> Queries.countByValue(problem.narrowed(), ranked, session))
        : withoutDerived(limits).valueCounts(limits);
  }

  private Solutions withoutDerived(Options limits) {
    return set.derivations().isEmpty() ? this : of(problem, Need.listing(null), limits);
  }

  /** A cheapest solution, as {@link Hyperjoin#optimize} finds it. */
  public Optional<Optimum> cheapest(PriceList prices) {
    return Hyperjoin.optimize(problem, prices, false, 1, options, incumbent -> {}).stream()
        .findFirst();
  }

  /** Why there is no solution, or nothing if there is one. */
  public Optional<Explanation> explain() {
    return isEmpty() ? Hyperjoin.explain(problem, options) : Optional.empty();
  }

  /** Each solution exactly once, lazily, in memory that does not grow with their number. */
  public Stream<Solution> stream() {
    return shard(1, 1).stream();
  }

  /**
   * One of several disjoint parts of {@link #stream} whose sizes differ by at most one. It jumps to
   * its start.
   *
   * @param index which part, from 1
   * @throws LimitException if the heap was too small to compile in the way that all other heaps do
   */
  public Listing shard(long index, long parts) {
    if (index < 1 || index > parts) {
      throw new InputException(
          "shard " + index + "/" + parts + " does not exist; shards are numbered from 1 to N");
    }
    if (parts == 1) {
      return listing(() -> Calls.pass(options, set::rows));
    }
    Listings.requireRepeatable(set.unlimited());
    return listing(() -> Listings.shard(ranking(), index, parts));
  }

  /**
   * Independent, exactly uniform draws, which the seed determines. There are none from an empty
   * set.
   */
  public Listing sample(long draws, long seed) {
    if (draws < 0) {
      throw new InputException("the number of samples cannot be negative");
    }
    Listings.requireRepeatable(set.unlimited());
    return listing(() -> Listings.sample(ranking(), draws, seed));
  }

  private Listing listing(Supplier<Listings.Rows> start) {
    return new Listing(problem, columns, start, options);
  }

  void writeCtuples(long limit, OutputStream out) throws IOException {
    SolutionSet whole = withoutDerived(options).set;
    Meter meter = Calls.meter(options);
    Threads.write(
        0,
        meter,
        () ->
            CsvLines.writeCtuples(
                problem.head(), columns, whole.spelledOut(meter), limit, out, meter));
  }
}
