package org.hyperjoin;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.compiled.CompiledFile;
import org.hyperjoin.formats.out.NnfWriter;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.Threads;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.budget.SolutionSet;

/**
 * All solutions of a problem, compiled once and then asked any number of questions. Immutable and
 * safe to share between threads. A time limit in the options that compiled it holds for each
 * question. These are whole solutions, whatever the problem's {@link Problem#projection}; {@link
 * #project} applies one.
 *
 * <p>Of a hard problem, variables that others fix may be <em>derived</em>: computed for each
 * solution and not compiled. A choice, a weight or a projection that names one of them then takes
 * compiling again.
 */
public final class Solutions extends Combinations {
  Solutions(Problem problem, SolutionSet set, Options options) {
    super(problem, set, Scopes.identity(problem.head().variables().size()), options);
  }

  /** The problem, with the choices made so far. */
  public Problem problem() {
    return problem;
  }

  /**
   * The solutions that have a value.
   *
   * @throws InputException if the variable or the value is unknown
   */
  public Solutions assume(String variable, Object value) {
    return assume(Map.of(variable, value));
  }

  /** The solutions that have all these values, in one pass. */
  public Solutions assume(Map<String, ?> choices) {
    Problem narrowed = problem.assume(choices);
    if (choices.isEmpty()) {
      return this;
    }
    return set.derivations().derivesAnyOf(narrowed.narrowed().chosen())
        ? Hyperjoin.compile(narrowed, options)
        : new Solutions(narrowed, set.narrowed(narrowed.narrowed().choices()), options);
  }

  /** The distinct combinations of some variables, found without going through the solutions. */
  public Combinations project(List<String> variables) {
    int[] columns = problem.numbers(variables);
    if (set.derivations().derivesAnyOf(Scopes.bits(columns))) {
      return new Combinations(problem, compiled(columns, new BitSet()), columns, options);
    }
    Meter meter = Calls.meter(options);
    return new Combinations(
        problem,
        Threads.call(columns.length, meter, () -> set.projected(columns, meter)),
        columns,
        options);
  }

  /**
   * A cheapest solution. Prices on combinations of variables are compiled in on the first call and
   * then kept.
   */
  public Optional<Optimum> cheapest(PriceList prices) {
    return Hyperjoin.minimize(problem, prices, options);
  }

  /** A dearest solution. */
  public Optional<Optimum> dearest(PriceList prices) {
    return Hyperjoin.maximize(problem, prices, options);
  }

  /** Why there is no solution, or nothing if there is one. */
  public Optional<Explanation> explain() {
    return isEmpty() ? Hyperjoin.explain(problem, options) : Optional.empty();
  }

  /**
   * Writes a compiled file, whole or not at all, that {@link Hyperjoin#read} takes in place of the
   * instance.
   */
  public void save(Path file) {
    OutputFile.requireApart(file, problem().sources());
    OutputFile.write(file, this::writeCompiled);
  }

  /** Writes the bytes of a compiled file, and leaves the stream open. */
  public void writeCompiled(OutputStream out) throws IOException {
    Meter meter = Calls.meter(options);
    Threads.write(0, meter, () -> CompiledFile.write(problem.narrowed().model(), set, out, meter));
  }

  /**
   * Writes a d-DNNF in c2d's text format, and leaves the stream open. The variables are numbered
   * from 1 in their order, and the second value of each is its positive literal.
   *
   * @throws UnsupportedException unless every variable has two values
   */
  public void writeNnf(OutputStream out) throws IOException {
    NnfWriter.requireTwoValued(problem.head());
    SolutionSet whole = whole();
    Meter meter = Calls.meter(options);
    Threads.write(
        0, meter, () -> NnfWriter.write(problem.head(), whole.spelledOut(meter), out, meter));
  }
}
