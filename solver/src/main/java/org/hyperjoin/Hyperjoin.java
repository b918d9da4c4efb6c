package org.hyperjoin;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hyperjoin.answers.Enumeration;
import org.hyperjoin.answers.Queries;
import org.hyperjoin.answers.Splitting;
import org.hyperjoin.answers.analyse.Comparison;
import org.hyperjoin.answers.analyse.Lint;
import org.hyperjoin.answers.compress.Compressor;
import org.hyperjoin.answers.explain.Clash;
import org.hyperjoin.answers.price.Aim;
import org.hyperjoin.answers.space.LoadedProblem;
import org.hyperjoin.answers.space.Need;
import org.hyperjoin.error.Finding;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Rational;
import org.hyperjoin.options.Method;
import org.hyperjoin.options.Options;
import org.hyperjoin.sheets.out.RowSink;
import org.hyperjoin.sheets.out.StarterWorkbook;

/**
 * Reads problems and answers questions about them.
 *
 * <pre>{@code
 * Problem car = Hyperjoin.read(Path.of("renault.xml.xz"));
 * Solutions all = Hyperjoin.compile(car);
 * all.count();
 * all.assume("engine", "diesel").domains();
 * all.stream().limit(10).forEach(System.out::println);
 * }</pre>
 *
 * <p>{@link #compile} is for many questions. The other methods answer one, and do no more work than
 * that takes. Each may throw a {@link HyperjoinException}. Interrupting the calling thread stops
 * it.
 */
public final class Hyperjoin {
  private Hyperjoin() {}

  /**
   * Reads a file in any supported format, a compiled file, or a folder of CSV files and workbooks.
   */
  public static Problem read(Path path) {
    return read(path, Options.defaults());
  }

  /** As above, within the options' time limit, and with warnings going to their monitor too. */
  public static Problem read(Path path, Options options) {
    return read(List.of(path), options, settings -> ProblemFiles.read(path, settings));
  }

  /** Reads a stream and leaves it open. Messages call it by the given name. */
  public static Problem read(InputStream in, String name, Options options) {
    return read(
        List.of(), options, settings -> Source.read(name, in, settings, ProblemFiles::read));
  }

  static Problem read(
      List<Path> named, Options options, Function<ReadSettings, LoadedProblem> reading) {
    options.monitor().phase("reading");
    List<String> warnings = new ArrayList<>();
    List<Path> imports = new ArrayList<>();
    LoadedProblem loaded =
        Calls.read(
            options, warnings, settings -> reading.apply(settings.hearingOfImports(imports::add)));
    return new Problem(
        loaded.from(
            new LoadedProblem.Provenance(
                List.copyOf(warnings),
                named.stream().map(Path::toAbsolutePath).toList(),
                List.copyOf(imports))));
  }

  /** All solutions, by the default engine. See {@link #compile(Problem, Options)}. */
  public static Solutions compile(Problem problem) {
    return compile(problem, Options.defaults());
  }

  /** All solutions or, with a {@link Problem#projection}, its distinct combinations. */
  public static Solutions compile(Problem problem, Options options) {
    problem.requireClearProjection();
    return Solutions.of(problem, Need.LISTING, options);
  }

  /**
   * The sum of the weights of what {@link #count} would count. It may be 0 even though there are
   * solutions.
   */
  public static Fraction weightedCount(Problem problem, Options options) {
    problem.requireClearProjection();
    Rational sum =
        Calls.ask(problem, options, session -> Queries.weigh(problem.narrowed(), session));
    return Fraction.of(sum.times(problem.narrowed().tally().factor()));
  }

  /**
   * For each variable, the values that lead to a solution, both in the file's order. They are found
   * by search unless the problem is compiled. Problems that come from one by {@link Problem#assume}
   * share what the search learns.
   */
  public static Map<String, List<Object>> liveValues(Problem problem, Options options) {
    Domain[] live =
        Calls.ask(problem, options, session -> Queries.liveValues(problem.narrowed(), session));
    Map<String, List<Object>> values = new LinkedHashMap<>();
    for (int number : problem.head().presented()) {
      List<Object> own = new ArrayList<>(2);
      for (int value : problem.head().valuesAsShown(number)) {
        if (live[number].indexOf(value) >= 0) {
          own.add(problem.shown(number, value));
        }
      }
      values.put(problem.head().variables().get(number).name(), Collections.unmodifiableList(own));
    }
    return Collections.unmodifiableMap(values);
  }

  /**
   * Writes the problem in a format, and leaves the stream open.
   *
   * @throws LimitException before anything is written, if a table would be too large
   * @throws UnsupportedException if the format cannot hold the problem
   */
  public static void write(Problem problem, ProblemFormat format, Options options, OutputStream out)
      throws IOException {
    Calls.write(
        problem, options, session -> Writing.write(problem.narrowed(), format, session, out));
  }

  /**
   * As above, to a file, whole or not at all.
   *
   * @throws InputException if the file cannot be written, or the problem was read from it
   */
  public static void write(Problem problem, ProblemFormat format, Options options, Path file) {
    OutputFile.requireApart(file, problem.sources());
    OutputFile.write(file, out -> write(problem, format, options, out));
  }

  /**
   * A seller must get the same of two equally good products every time, so no threads race for it.
   */
  private static Options forPicking(Problem problem, Options options) {
    return problem.head().catalog().isProduct() ? options.withThreads(1) : options;
  }

  /** One solution, if there is any. */
  public static Optional<Solution> solve(Problem problem, Options options) {
    if (problem.isCapped()) {
      return problem.underCap(under -> solve(under, options), Optional::isPresent);
    }
    return Calls.ask(
            problem,
            forPicking(problem, options),
            session -> Queries.solve(problem.narrowed(), session))
        .map(values -> new Solution(problem, values));
  }

  /**
   * The exact number of solutions, or of the distinct combinations of the problem's {@link
   * Problem#projection}.
   *
   * @throws InputException if the problem has weights, which this would pass over
   */
  public static BigInteger count(Problem problem, Options options) {
    problem.requireClearProjection();
    return problem.countOf(
        () -> Calls.ask(problem, options, session -> Queries.count(problem.narrowed(), session)));
  }

  /**
   * Writes at most {@code limit} solutions. It also serves problems that have too many to compile.
   */
  public static void enumerate(
      Problem problem, Options options, RowFormat format, long limit, OutputStream out)
      throws IOException {
    problem.requireClearProjection();
    if (format == RowFormat.CTUPLES) {
      compile(problem, options).writeCtuples(limit, out);
      return;
    }
    Calls.write(
        problem,
        options,
        session ->
            RowSink.write(
                Listing.rows(problem, problem.narrowed().shown(), format, out),
                limit,
                session.run.meter(),
                visitor -> Enumeration.list(problem.narrowed(), visitor, session)));
  }

  /**
   * The {@code count} best solutions, the best first, or all if there are fewer. The cost of a
   * lexicographic objective is that of its first level.
   *
   * @param listener hears, on another thread, each better solution and bound; the last is the best
   *     that is known when a limit ends the call
   */
  public static List<Optimum> optimize(
      Problem problem,
      PriceList prices,
      boolean maximize,
      int count,
      Options options,
      Consumer<Incumbent> listener) {
    if (count < 1) {
      throw new InputException("at least one solution must be asked for");
    }
    if (problem.isCapped() && prices.isObjectiveOf(problem, maximize)) {
      return problem.underCap(
          under -> optimize(under, prices, maximize, count, options, listener),
          best -> best.size() == count);
    }
    Aim aim = prices.aim(problem, maximize);
    BiConsumer<int[], BigDecimal> improved =
        (values, bound) ->
            listener.accept(
                new Incumbent(aim.valuesIn(values).get(0), new Solution(problem, values), bound));
    return Calls.ask(
        problem,
        forPicking(problem, options),
        session ->
            Queries.best(problem.narrowed(), aim, count, improved, session).stream()
                .map(
                    values ->
                        new Optimum(aim.valuesIn(values).get(0), new Solution(problem, values)))
                .toList());
  }

  /** Why the problem and its choices have no solution, or nothing if they have one. */
  public static Optional<Explanation> explain(Problem problem, Options options) {
    return Calls.ask(problem, options, session -> Clash.find(problem.narrowed(), session))
        .map(
            clash ->
                new Explanation(
                    clash.choices().stream().map(Selection::text).toList(), clash.reasons()));
  }

  /**
   * Cuts a problem into at most {@code parts} disjoint parts, whose counts add up to its own. Each
   * part is choices for {@link Problem#assume(Map)}, and can be cut again. Parts that plainly have
   * no solution are left out.
   */
  public static List<Map<String, List<Object>>> split(Problem problem, int parts, Options options) {
    if (parts < 1) {
      throw new InputException("there must be at least one part");
    }
    problem.requireClearProjection();
    return Calls.ask(problem, options, session -> Splitting.of(problem.narrowed(), parts, session))
        .stream()
        .map(problem::named)
        .toList();
  }

  /** What a change of the rules did. */
  public static Difference diff(Problem old, Problem changed, Options options) {
    Comparison found =
        Calls.ask(
            old.variables().size() > changed.variables().size() ? old : changed,
            options,
            session -> Comparison.of(old.narrowed(), changed.narrowed(), session));
    return new Difference(
        found.kept(),
        Difference.change(old, found.before()),
        Difference.change(changed, found.after()));
  }

  /** What looks wrong or needless in the rules. The problem's choices count as further rules. */
  public static List<Finding> lint(Problem problem, Options options) {
    return Calls.ask(problem, options, session -> Lint.of(problem.narrowed(), session));
  }

  /**
   * Checks an assignment against the constraints as the file wrote them, without any engine.
   *
   * @param assignment values by the names of their variables, matched by their text
   * @return the first thing that is wrong with it, in words
   */
  public static Optional<String> check(Problem problem, Map<String, ?> assignment) {
    return problem.isCapped()
        ? problem.underCap(under -> check(under, assignment), Optional::isEmpty)
        : Assignments.firstFault(problem, assignment);
  }

  /**
   * Reads the output of {@code solve} or of another solver, or a configuration of FeatureIDE, as an
   * assignment for {@link #check}. A feature that a configuration leaves open is not chosen.
   */
  public static Map<String, String> readAssignment(Path file, Problem problem) {
    return Assignments.read(
        settings -> Source.read(file, settings, source -> Assignments.whole(source, problem)));
  }

  /** As above, from a stream that is left open. */
  public static Map<String, String> readAssignment(InputStream in, String name, Problem problem) {
    return Assignments.read(
        settings -> Source.read(name, in, settings, source -> Assignments.whole(source, problem)));
  }

  /**
   * Reads such a file as choices for {@link Problem#assume(Map)}. What it leaves open stays open.
   */
  public static Map<String, String> readChoices(Path file, Problem problem) {
    return Assignments.read(
        settings -> Source.read(file, settings, source -> Assignments.given(source, problem)));
  }

  /** Compresses every table of a problem by one method. */
  public static CompressedTables compress(Problem problem, Method method, Options options) {

    return Calls.ask(
        problem,
        options,
        session ->
            new CompressedTables(
                problem.narrowed().model(),
                Compressor.compress(problem.narrowed(), method, session),
                options));
  }

  /** Writes a small workbook to begin a product from, and leaves the stream open. */
  public static void writeStarter(OutputStream out) throws IOException {
    StarterWorkbook.writeTo(out);
  }
}
