package org.hyperjoin;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.formats.ModelReader;
import org.hyperjoin.formats.SolutionReader;
import org.hyperjoin.formats.compiled.CompiledFile;
import org.hyperjoin.formats.csv.CsvProblem;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Choice;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Method;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.Restriction;
import org.hyperjoin.relational.diagram.Counting;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.answer.Compressor;
import org.hyperjoin.solver.answer.QuickXplain;
import org.hyperjoin.solver.translation.Translation;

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

  /** Reads a file in any supported format, a compiled file, or a folder of CSV files. */
  public static Problem read(Path path) {
    return read(path, Options.defaults());
  }

  /** As above, within the options' time limit, and with warnings going to their monitor too. */
  public static Problem read(Path path, Options options) {
    return read(
        options,
        settings ->
            Files.isDirectory(path)
                ? new LoadedProblem(CsvProblem.read(path, settings))
                : Source.read(path, settings, Hyperjoin::instance));
  }

  /** Reads a stream and leaves it open. Messages call it by the given name. */
  public static Problem read(InputStream in, String name, Options options) {
    return read(options, settings -> Source.read(name, in, settings, Hyperjoin::instance));
  }

  private static Problem read(Options options, Function<ReadSettings, LoadedProblem> reading) {
    options.monitor().phase("reading");
    List<String> warnings = new ArrayList<>();
    return new Problem(Session.read(options, warnings, reading).warnedOf(warnings), List.of());
  }

  static LoadedProblem instance(Source source) throws IOException {
    if (!CompiledFile.isOne(source)) {
      return new LoadedProblem(ModelReader.read(source));
    }
    CompiledFile file = CompiledFile.read(source);
    return new LoadedProblem(file.head(), file.model(), file.circuit());
  }

  /** All solutions, by the default engine. */
  public static Solutions compile(Problem problem) {
    return compile(problem, Options.defaults());
  }

  /** All solutions. */
  public static Solutions compile(Problem problem, Options options) {
    Circuit stored = problem.loaded().circuit();
    if (stored != null && usesStored(problem, options)) {
      return new Solutions(problem, problem.narrow(stored), options);
    }
    Circuit circuit =
        Session.call(
            problem,
            options,
            session ->
                session
                    .solver
                    .compile(session.network(problem))
                    .repeatable(!session.run.heapMattered().get()));
    options.monitor().statistic("circuit edges", circuit.edgeCount());
    return new Solutions(
        problem.choices().isEmpty()
            ? new Problem(problem.loaded().compiled(circuit), List.of())
            : problem,
        circuit,
        options);
  }

  private static boolean usesStored(Problem problem, Options options) {
    return problem.isCompiled()
        && options.validated().engine() == Engine.AUTO
        && options.decomposition().isEmpty();
  }

  /** One solution, if there is any. */
  public static Optional<Solution> solve(Problem problem, Options options) {
    if (usesStored(problem, options)) {
      return compile(problem, options).stream().findFirst();
    }
    return Session.call(
        problem,
        options,
        session -> {
          int[] values = session.solver.solve(session.network(problem));
          return values == null ? Optional.empty() : Optional.of(new Solution(problem, values));
        });
  }

  /** The exact number of solutions. */
  public static BigInteger count(Problem problem, Options options) {
    if (usesStored(problem, options)) {
      return compile(problem, options).count();
    }
    return Session.call(
        problem,
        options,
        session -> session.solver.evaluate(session.network(problem), new Counting()).value());
  }

  /** Writes at most so many solutions. It also serves problems that have too many to compile. */
  public static void enumerate(
      Problem problem, Options options, RowFormat format, long limit, OutputStream out)
      throws IOException {
    if (usesStored(problem, options) || format == RowFormat.CTUPLES) {
      compile(problem, options).write(format, limit, out);
      return;
    }
    int[] columns = Scopes.identity(problem.head().variables().size());
    Optional<IOException> failure =
        Session.call(
            problem,
            options,
            session -> {
              try (RowSink sink =
                  new RowSink(problem.head(), columns, format, limit, out, session.run.meter())) {
                if (limit > 0) {
                  session.solver.list(session.network(problem), sink);
                }
                sink.finish();
                return Optional.empty();
              } catch (IOException broken) {
                return Optional.of(broken);
              }
            });
    if (failure.isPresent()) {
      throw failure.get();
    }
  }

  /** A solution of the least cost, if there is any solution. */
  public static Optional<Optimum> minimize(Problem problem, PriceList prices, Options options) {
    return Session.call(
        problem,
        options,
        session -> Optimization.best(problem, prices.costsOf(problem), false, session));
  }

  /** A solution of the greatest cost, if there is any solution. */
  public static Optional<Optimum> maximize(Problem problem, PriceList prices, Options options) {
    return Session.call(
        problem,
        options,
        session -> Optimization.best(problem, prices.costsOf(problem), true, session));
  }

  /** Why the problem and its choices have no solution, or nothing if they have one. */
  public static Optional<Explanation> explain(Problem problem, Options options) {
    return Session.call(
        problem,
        options,
        session -> {
          Model model = problem.loaded().model();
          Network network = session.network(model, List.of());
          Circuit stored = problem.loaded().circuit();
          Predicate<List<Choice>> clash =
              choices ->
                  stored != null
                      ? !new Restriction(stored, choices).isSatisfiable()
                      : session.solver.solve(Session.assuming(network, choices)) == null;
          if (!clash.test(problem.choices())) {
            return Optional.empty();
          }
          List<Choice> choices = QuickXplain.minimal(problem.choices(), clash);
          List<Integer> constraints =
              QuickXplain.constraints(Session.assuming(network, choices), session.solver);
          return Optional.of(
              new Explanation(
                  choices.stream().map(problem::describe).toList(),
                  constraints.stream()
                      .map(number -> model.constraints().get(number).name())
                      .toList()));
        });
  }

  /**
   * Checks an assignment against the constraints as the file wrote them, without any engine.
   *
   * @param assignment values by the names of their variables, matched by their text
   * @return the first thing that is wrong with it, in words
   */
  public static Optional<String> check(Problem problem, Map<String, ?> assignment) {
    return Session.deeply(() -> AssignmentCheck.firstFault(problem, assignment));
  }

  /**
   * Reads the output of {@code solve} or of another solver, as an assignment for {@link #check}.
   */
  public static Map<String, String> readAssignment(Path file, Problem problem) {
    return Session.read(
        Options.defaults(),
        new ArrayList<>(),
        settings ->
            Source.read(file, settings, source -> SolutionReader.read(source, problem.head())));
  }

  /** As above, from a stream that is left open. */
  public static Map<String, String> readAssignment(InputStream in, String name, Problem problem) {
    return Session.read(
        Options.defaults(),
        new ArrayList<>(),
        settings ->
            Source.read(name, in, settings, source -> SolutionReader.read(source, problem.head())));
  }

  /** Compresses every table of a problem by one method. */
  public static CompressedTables compress(Problem problem, Method method, Options options) {
    return Session.call(
        problem,
        options,
        session -> {
          session.run.phase("compressing");
          Model model = problem.model();
          return new CompressedTables(
              model,
              Compressor.compress(
                  Translation.tables(model, session.run.meter()), method, session.run),
              options);
        });
  }

  /** The problem as tables over its own variables, to be written for other solvers. */
  public static Tables tabulate(Problem problem, Options options) {
    return Session.call(
        problem,
        options,
        session ->
            new Tables(
                problem.head(), Translation.tables(problem.model(), session.run.meter()), options));
  }
}
