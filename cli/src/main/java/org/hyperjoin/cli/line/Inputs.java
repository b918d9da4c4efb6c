package org.hyperjoin.cli.line;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.MiniZinc;
import org.hyperjoin.PriceList;
import org.hyperjoin.Problem;
import org.hyperjoin.error.InputException;
import org.hyperjoin.options.Options;
import org.hyperjoin.service.Subject;

/** Reads the files that a command line names, and applies its choices and its projection. */
public final class Inputs {
  private final Invocation call;
  private final Syntax.Line line;
  private final Reporter reporter;
  private final Options options;

  /** Whether the time limit holds for the whole command, and not for each of its questions. */
  private final boolean limitsReading;

  Inputs(
      Invocation call,
      Syntax.Line line,
      Reporter reporter,
      Options options,
      boolean limitsReading) {
    this.call = call;
    this.line = line;
    this.reporter = reporter;
    this.options = options;
    this.limitsReading = limitsReading;
  }

  /** The problem with the choices of {@code --assume}. */
  public Problem problem() {
    return problem(0);
  }

  /** Likewise, for the problem that a positional argument names. */
  public Problem problem(int index) {
    if (call.arguments.has("--data")) {
      if (call.isStandardInput(index)) {
        throw new InputException("--data needs the model as a file");
      }
      return assuming(
          MiniZinc.read(
              call.path(index), call.all("--data").stream().map(Path::of).toList(), reading()));
    }
    return assuming(
        call.isStandardInput(index)
            ? Hyperjoin.read(call.console.in(), "standard input", reading())
            : Hyperjoin.read(call.path(index), reading()));
  }

  /** A time limit for each question is none for reading. */
  private Options reading() {
    return limitsReading
        ? options
        : Options.defaults()
            .withLiteral(options.isLiteral())
            .withThreads(options.threads())
            .withMonitor(reporter);
  }

  private Problem assuming(Problem whole) {
    call.heedWarnings();
    Outputs.requireApart(line, whole.imports());
    Problem problem = whole;
    for (String file : call.all("--choices")) {
      problem = problem.assume(Hyperjoin.readChoices(Path.of(file), problem));
    }
    for (String choice : call.all("--assume")) {
      problem = ChoiceSyntax.assume(problem, choice);
    }
    return problem;
  }

  /** What {@code ask} and {@code serve} answer about, read anew at each call. */
  public Subject subject() {
    reporter.forgetWarnings();
    Problem problem = sampled(problem());
    return new Subject(
        problem,
        prices(problem).orElse(null),
        call.arguments.has("--old")
            ? assuming(Hyperjoin.read(Path.of(call.arguments.required("--old")), reading()))
            : null,
        Stream.concat(problem.sources().stream(), call.all("--costs").stream().map(Path::of))
            .toList());
  }

  /** The sum of the price lists of {@code --costs}, if there are any. */
  public Optional<PriceList> prices(Problem problem) {
    Optional<PriceList> prices =
        call.all("--costs").stream()
            .map(
                file ->
                    PriceList.read(
                        Path.of(file), problem, limitsReading ? call.options() : reading()))
            .reduce(PriceList::plus);
    call.heedWarnings();
    return prices;
  }

  /** The problem, for a question that is about all its solutions alike. */
  public Problem problemWithoutCosts() {
    return warnedOfCosts(problem());
  }

  /** The problem with what the command line says of a CNF's {@code c ind} lines. */
  private Problem sampled(Problem problem) {
    if (call.arguments.has("--sampling-set") && call.arguments.has("--no-sampling-set")) {
      throw new InputException("--sampling-set and --no-sampling-set contradict each other");
    }
    if (call.arguments.has("--sampling-set")) {
      return problem.project(
          problem
              .samplingSet()
              .orElseThrow(
                  () -> new InputException("--sampling-set needs a CNF with 'c ind' lines")));
    }
    return call.arguments.has("--no-sampling-set") ? problem.withoutSamplingSet() : problem;
  }

  /** The problem with its projection, for a command that counts, lists or draws. */
  public Problem projectedProblem() {
    Problem problem = sampled(problem());
    if (call.arguments.has("--project")) {
      List<String> names = ChoiceSyntax.projected(problem, call.all("--project"));
      names.addAll(
          call.arguments.has("--sampling-set") ? problem.samplingSet().orElseThrow() : List.of());
      problem = problem.project(names);
    }

    return warnedOfCosts(call.arguments.has("--concrete") ? concrete(problem) : problem);
  }

  private Problem concrete(Problem problem) {
    Set<String> concrete = new HashSet<>(problem.concrete());
    if (concrete.size() == problem.variables().size()) {
      call.warn("--concrete changes nothing, since the file marks no feature as abstract");
      return problem;
    }
    return problem.project(problem.columns().stream().filter(concrete::contains).toList());
  }

  /** The problem, for a command that has no use for its projection and weights. */
  public Problem wholeProblem() {
    Problem problem = problem();
    if (problem.projection().isPresent() || problem.isWeighted()) {
      call.warn("the file's projection and weights are ignored; count uses them");
    }
    return warnedOfCosts(problem);
  }

  private Problem warnedOfCosts(Problem problem) {
    if (problem.hasObjective()) {
      reporter.warning("the objective is ignored; optimize uses it");
    }
    int free =
        problem.projection().isPresent() || problem.isWeighted()
            ? 0
            : problem.unconstrained().size();
    if (free > 0) {
      reporter.warning(
          free
              + (free == 1 ? " variable is" : " variables are")
              + " in no constraint; each multiplies the count by its number of values");
    }
    call.heedWarnings();
    return problem;
  }
}
