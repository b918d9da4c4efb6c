package org.hyperjoin.cli.line;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.MiniZinc;
import org.hyperjoin.OutputFile;
import org.hyperjoin.PriceList;
import org.hyperjoin.Problem;
import org.hyperjoin.RowFormat;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.options.Options;
import org.hyperjoin.service.Setup;
import org.hyperjoin.service.Subject;
import org.hyperjoin.service.json.Json;

/**
 * One parsed command line at work: its arguments, its problem, and the watch over its time limit.
 */
public final class Invocation {
  /** Room to print deeply nested answers. The API brings its own stack for the engines. */
  private static final long STACK_BYTES = 64L << 20;

  /** No real name has more commas than this, and a bound keeps long lists linear. */
  private static final int MOST_PIECES = 8;

  private static final String STANDARD_INPUT = "-";

  /** Often enough for a progress line, and well within the grace after a time limit. */
  private static final long TICK_MILLISECONDS = 100;

  /** Engines watch the clock themselves. This much later, the command is cut off wherever it is. */
  private static final Duration GRACE = Duration.ofMillis(400);

  public final Console console;
  public final Arguments arguments;
  private final Command command;
  private final Syntax.Line line;

  /** The output formats that the command declares, the default first. */
  private final List<String> formats;

  private final Reporter reporter;
  private final Options options;
  private volatile boolean watchesClock = true;

  public Invocation(Command command, Syntax syntax, Syntax.Line line, Console console) {
    this.command = command;
    this.line = line;
    this.console = console;
    Syntax.Option format = syntax.find("--format");
    formats = format == null ? List.of() : format.words();
    arguments = new Arguments(name -> all(name).isEmpty() ? null : all(name).get(0));
    reporter = new Reporter(console);
    options = command.adapted(arguments.options()).withMonitor(reporter);
  }

  public int execute() throws IOException {
    if (!formats.isEmpty()) {
      format();
    }
    Outputs.requireApart(line);
    FutureTask<Integer> work = new FutureTask<>(() -> command.run(this));
    Thread thread = new Thread(null, work, "command", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      while (thread.isAlive()) {
        thread.join(TICK_MILLISECONDS);
        reporter.showProgress();
        if (!work.isDone() && isOverdue() && console.abandon()) {
          throw LimitException.outOfTime();
        }
      }
      return work.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw LimitException.interrupted();
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof IOException failure) {
        throw failure;
      }
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(failed);
    } finally {
      thread.interrupt();
      console.progress("");
      if (arguments.has("--stats")) {
        reporter.showStatistics();
      }
    }
  }

  private boolean isOverdue() {
    return watchesClock
        && command.endsAtTimeLimit()
        && options.timeLimit().isPresent()
        && reporter.elapsed().compareTo(options.timeLimit().get().plus(GRACE)) > 0;
  }

  /** The options, with what is left of a time limit that holds for the whole command. */
  public Options options() {
    if (options.timeLimit().isEmpty() || !command.endsAtTimeLimit()) {
      return options;
    }
    Duration left = options.timeLimit().get().minus(reporter.elapsed());
    if (left.isNegative() || left.isZero()) {
      throw LimitException.outOfTime();
    }
    return options.withTimeLimit(left);
  }

  /**
   * Runs a question that answers with what it has when its time is up or its thread is interrupted.
   * Ctrl-C then only ends that question, and the command goes on to its own end.
   */
  public <T> T untilStopped(Function<Options, T> question) {
    Options left = options();
    watchesClock = false;
    console.interruptOnStop(Thread.currentThread());
    try {
      return question.apply(left);
    } finally {
      console.interruptOnStop(null);
      Thread.interrupted();
    }
  }

  /** The output format, which must be one that the command declares. */
  public String format() {
    String format = arguments.text("--format", formats.get(0));
    if (!formats.contains(format)) {
      throw new InputException(
          "--format takes one of " + String.join(", ", formats) + ", not '" + format + "'");
    }
    return format;
  }

  public boolean wantsJson() {
    return !formats.isEmpty() && arguments.text("--format", formats.get(0)).equals("json");
  }

  /** Whether the output is for a competition, which wants a status line whatever happens. */
  public boolean competes() {
    return !formats.isEmpty()
        && List.of("competition", "maxsat").contains(arguments.text("--format", formats.get(0)));
  }

  /** The file named by a positional argument. */
  public Path path(int index) {
    return Path.of(positionals().get(index));
  }

  /** All positional arguments of a command that takes a list. */
  public List<String> positionals() {
    return line.positionals();
  }

  public boolean isStandardInput(int index) {
    return STANDARD_INPUT.equals(positionals().get(index));
  }

  /** The problem with the choices of {@code --assume}. */
  public Problem problem() {
    return problem(0);
  }

  /** Likewise, for the problem that a positional argument names. */
  public Problem problem(int index) {
    if (arguments.has("--data")) {
      if (isStandardInput(index)) {
        throw new InputException("--data needs the model as a file");
      }
      return assuming(
          MiniZinc.read(path(index), all("--data").stream().map(Path::of).toList(), reading()));
    }
    return assuming(
        isStandardInput(index)
            ? Hyperjoin.read(console.in(), "standard input", reading())
            : Hyperjoin.read(path(index), reading()));
  }

  /** A time limit for each question is none for reading. */
  private Options reading() {
    return command.endsAtTimeLimit()
        ? options
        : Options.defaults()
            .withLiteral(options.isLiteral())
            .withThreads(options.threads())
            .withMonitor(reporter);
  }

  private Problem assuming(Problem whole) {
    heedWarnings();
    Outputs.requireApart(line, whole.imports());
    Problem problem = whole;
    for (String file : all("--choices")) {
      problem = problem.assume(Hyperjoin.readChoices(Path.of(file), problem));
    }
    for (String choice : all("--assume")) {
      problem = assume(problem, choice);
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
        arguments.has("--old")
            ? assuming(Hyperjoin.read(Path.of(arguments.required("--old")), reading()))
            : null,
        Stream.concat(problem.sources().stream(), all("--costs").stream().map(Path::of)).toList());
  }

  public Setup setup() {
    return new Setup(options(), arguments.has("--strict"), Advice::on);
  }

  /** The values of an option that may be repeated. */
  public List<String> all(String option) {
    return line.options().getOrDefault(option, List.of());
  }

  /** Under {@code --strict}, ends the run if there has been a warning. All have been printed. */
  public void heedWarnings() {
    if (arguments.has("--strict") && reporter.firstWarning().isPresent()) {
      throw new InputException("--strict stops at this warning: " + reporter.firstWarning().get());
    }
  }

  /** The sum of the price lists of {@code --costs}, if there are any. */
  public Optional<PriceList> prices(Problem problem) {
    Optional<PriceList> prices =
        all("--costs").stream()
            .map(
                file ->
                    PriceList.read(
                        Path.of(file), problem, command.endsAtTimeLimit() ? options() : reading()))
            .reduce(PriceList::plus);
    heedWarnings();
    return prices;
  }

  /**
   * Names and values may hold an equals sign themselves, so the first split that names a variable
   * counts.
   */
  private static Problem assume(Problem problem, String choice) {
    int first = choice.indexOf('=');
    if (first < 0) {
      throw new InputException("--assume takes NAME=VALUE, not '" + choice + "'");
    }
    int split = first;
    Set<String> known = new HashSet<>(problem.variables());
    while (split >= 0
        && !known.contains(choice.substring(0, split))
        && !(choice.startsWith("!", split - 1) && known.contains(choice.substring(0, split - 1)))) {
      split = choice.indexOf('=', split + 1);
    }
    split = split < 0 ? first : split;
    String name = choice.substring(0, split);
    String value = choice.substring(split + 1);
    if (known.contains(name) || name.isEmpty() || "!<>".indexOf(name.charAt(split - 1)) < 0) {
      return problem.assume(name, value);
    }
    return name.endsWith("!")
        ? problem.exclude(name.substring(0, split - 1), value)
        : problem.assume(name.substring(0, split - 1), choice.substring(split - 1));
  }

  /** The problem, for a question that is about all its solutions alike. */
  public Problem problemWithoutCosts() {
    return warnedOfCosts(problem());
  }

  /** The problem with what the command line says of a CNF's {@code c ind} lines. */
  private Problem sampled(Problem problem) {
    if (arguments.has("--sampling-set") && arguments.has("--no-sampling-set")) {
      throw new InputException("--sampling-set and --no-sampling-set contradict each other");
    }
    if (arguments.has("--sampling-set")) {
      return problem.project(
          problem
              .samplingSet()
              .orElseThrow(
                  () -> new InputException("--sampling-set needs a CNF with 'c ind' lines")));
    }
    return arguments.has("--no-sampling-set") ? problem.withoutSamplingSet() : problem;
  }

  /** The problem with its projection, for a command that counts, lists or draws. */
  public Problem projectedProblem() {
    Problem problem = sampled(problem());
    if (arguments.has("--project")) {
      List<String> names = projected(problem);
      names.addAll(
          arguments.has("--sampling-set") ? problem.samplingSet().orElseThrow() : List.of());
      problem = problem.project(names);
    }

    return warnedOfCosts(arguments.has("--concrete") ? concrete(problem) : problem);
  }

  private Problem concrete(Problem problem) {
    Set<String> concrete = new HashSet<>(problem.concrete());
    if (concrete.size() == problem.variables().size()) {
      warn("--concrete changes nothing, since the file marks no feature as abstract");
      return problem;
    }
    return problem.project(problem.columns().stream().filter(concrete::contains).toList());
  }

  /** The problem, for a command that has no use for its projection and weights. */
  public Problem wholeProblem() {
    Problem problem = problem();
    if (problem.projection().isPresent() || problem.isWeighted()) {
      warn("the file's projection and weights are ignored; count uses them");
    }
    return warnedOfCosts(problem);
  }

  public void report(String name, Object value) {
    reporter.statistic(name, value);
  }

  public void warn(String message) {
    reporter.warning(message);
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
    heedWarnings();
    return problem;
  }

  /** The names of {@code --project}. A name may hold commas, so the longest known one counts. */
  private List<String> projected(Problem problem) {
    Set<String> known = new HashSet<>(problem.variables());
    List<String> pieces = List.of(String.join(",", all("--project")).split(",", -1));
    List<String> names = new ArrayList<>();
    int from = 0;
    while (from < pieces.size()) {
      int to = Math.min(pieces.size(), from + MOST_PIECES);
      while (to > from + 1 && !known.contains(String.join(",", pieces.subList(from, to)).strip())) {
        to--;
      }
      names.add(String.join(",", pieces.subList(from, to)).strip());
      from = to;
    }

    return names;
  }

  /** Writes to the file of {@code -o}, or else to standard output. */
  public void write(OutputFile.Content content) throws IOException {
    heedWarnings();
    String file = arguments.text("-o", STANDARD_INPUT);
    if (file.equals(STANDARD_INPUT)) {
      content.writeTo(console.out());
    } else {
      OutputFile.write(Path.of(file), content);
    }
  }

  /**
   * The format of rows. Unless one is named, the name of the output file may ask for a workbook.
   */
  public RowFormat rowFormat() {
    return !arguments.has("--format")
            && arguments.text("-o", "").toLowerCase(Locale.ROOT).endsWith(".xlsx")
        ? RowFormat.XLSX
        : arguments.constant("--format", RowFormat.values());
  }

  /**
   * Prints an answer as JSON or as text, whichever was asked for, and returns the exit status 0.
   */
  public int answer(Supplier<Map<String, Object>> json, Supplier<String> text) throws IOException {
    heedWarnings();
    console.print(wantsJson() ? Json.line(json.get()) : text.get());
    return 0;
  }
}
