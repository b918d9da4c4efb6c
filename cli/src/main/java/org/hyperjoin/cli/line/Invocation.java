package org.hyperjoin.cli.line;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hyperjoin.OutputFile;
import org.hyperjoin.RowFormat;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.options.Options;
import org.hyperjoin.service.Setup;
import org.hyperjoin.service.json.Json;

/** One parsed command line at work: its arguments, and the way in which it reports and answers. */
public final class Invocation {

  private static final String STANDARD_INPUT = "-";

  public final Console console;
  public final Arguments arguments;
  public final Inputs inputs;
  private final Command command;
  private final Syntax.Line line;

  /** The output formats that the command declares, the default first. */
  private final List<String> formats;

  private final Reporter reporter;
  private final Options options;
  private final Watchdog watchdog;

  public Invocation(Command command, Syntax syntax, Syntax.Line line, Console console) {
    this.command = command;
    this.line = line;
    this.console = console;
    Syntax.Option format = syntax.find("--format");
    formats = format == null ? List.of() : format.words();
    arguments = new Arguments(name -> all(name).isEmpty() ? null : all(name).get(0));
    reporter = new Reporter(console);
    options = command.adapted(arguments.options()).withMonitor(reporter);
    inputs = new Inputs(this, line, reporter, options, command.endsAtTimeLimit());
    watchdog =
        new Watchdog(
            console, reporter, command.endsAtTimeLimit() ? options.timeLimit().orElse(null) : null);
  }

  public int execute() throws IOException {
    if (!formats.isEmpty()) {
      format();
    }
    Outputs.requireApart(line);
    try {
      return watchdog.run(() -> command.run(this));
    } finally {
      if (arguments.has("--stats")) {
        reporter.showStatistics();
      }
    }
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
   * Runs a question that watches the clock itself, and that Ctrl-C ends without ending the command.
   */
  public <T> T untilStopped(Function<Options, T> question) {
    Options left = options();
    return watchdog.untilStopped(() -> question.apply(left));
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

  public void report(String name, Object value) {
    reporter.statistic(name, value);
  }

  public void warn(String message) {
    reporter.warning(message);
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
