package org.hyperjoin.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.error.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * The subcommands. They are declared in code, and only the one that is asked for, because
 * reflection slows start-up.
 */
final class Commands {
  private enum Entry {
    SOLVE("Find one solution."),
    COUNT("Count the solutions exactly."),
    ENUMERATE("List the solutions."),
    CHECK("Check a solution against the constraints as the file wrote them."),
    DOMAINS("Show the values that still lead to a solution, with their counts."),
    SAMPLE("Draw solutions uniformly at random."),
    OPTIMIZE("Find the cheapest or dearest solution."),
    EXPLAIN("Name a minimal set of clashing choices, and the constraints behind it."),
    LINT("Find dead values, needless rules and other slips."),
    COMPILE("Write a file that every query accepts in place of the instance."),
    ASK("Answer questions that come as JSON lines on standard input."),
    SERVE("Serve a configurator's page and the questions of ask over HTTP."),
    COVER("List few solutions that hold every possible pair or triple of values."),
    DIFF("Count what a change of the rules has kept, removed and added."),
    DECOMPOSE("Find a narrow generalized hypertree decomposition."),
    COMPRESS("Compress the tables, and report their sizes."),
    CONVERT("Write the problem as tables or clauses for other solvers."),
    BENCH("Race engines and other solvers over files.");

    final String summary;

    Entry(String summary) {
      this.summary = summary;
    }

    Command create() {
      return switch (this) {
        case SOLVE -> new SolveCommand();
        case COUNT -> new CountCommand();
        case ENUMERATE -> new EnumerateCommand();
        case CHECK -> new CheckCommand();
        case DOMAINS -> new DomainsCommand();
        case SAMPLE -> new SampleCommand();
        case OPTIMIZE -> new OptimizeCommand();
        case EXPLAIN -> new ExplainCommand();
        case LINT -> new LintCommand();
        case SERVE -> new ServeCommand();
        case COVER -> new CoverCommand();
        case DIFF -> new DiffCommand();
        case COMPILE -> new CompileCommand();
        case ASK -> new AskCommand();
        case DECOMPOSE -> new DecomposeCommand();
        case COMPRESS -> new CompressCommand();
        case CONVERT -> new ConvertCommand();
        case BENCH -> new BenchCommand();
      };
    }

    CommandSpec spec(Command command) {
      CommandSpec spec = CommandSpec.create().name(Flags.spelling(this));
      spec.usageMessage()
          .description(summary)
          .abbreviateSynopsis(true)
          .sortOptions(false)
          .width(100)
          .longOptionsMaxWidth(26);
      command.declare(spec);
      return spec.addOption(help());
    }
  }

  private Commands() {}

  private static OptionSpec help() {
    return OptionSpec.builder("-h", "--help")
        .usageHelp(true)
        .description("Show this help.")
        .build();
  }

  private static CommandSpec root() {
    CommandSpec root = CommandSpec.create().name("hyperjoin").addOption(help());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    root.usageMessage()
        .width(100)
        .customSynopsis("hyperjoin COMMAND FILE [options]")
        .description("Solves, counts and lists constraint problems that are given as tables.")
        .footer(
            "",
            "FILE is XCSP 2 or 3, DIMACS CNF, WCNF, wcsp, UVL, FeatureIDE XML, an xlsx workbook,"
                + " CSV, a folder of CSV files, a compiled file, or - for standard input. It may be"
                + " compressed with gz, bz2, xz or lzma. JAVA_OPTS reaches the JVM.",
            "",
            "Exit status: 0 answered, 1 a violation, finding or disagreement, 2 bad input or usage,"
                + " 3 a limit was reached, 4 not supported.",
            "",
            "Example: hyperjoin count examples/laptop --assume panel=oled");
    return root;
  }

  /** The whole tree of commands. */
  static CommandLine all() {
    CommandSpec root = root();
    for (Entry entry : Entry.values()) {
      root.addSubcommand(Flags.spelling(entry), entry.spec(entry.create()));
    }
    return new CommandLine(root);
  }

  /** Parses a command line. Returns null if it only asked for help, which is then printed. */
  static @Nullable Invocation parse(String[] arguments, Console console) throws IOException {
    for (Entry entry : Entry.values()) {
      if (arguments.length > 0 && arguments[0].equals(Flags.spelling(entry))) {
        Command command = entry.create();
        CommandLine line =
            new CommandLine(entry.spec(command).name("hyperjoin " + arguments[0]))
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true);
        ParseResult parsed = line.parseArgs(Arrays.copyOfRange(arguments, 1, arguments.length));
        if (!parsed.isUsageHelpRequested()) {
          return new Invocation(command, parsed, console);
        }
        console.print(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
        return null;
      }
    }
    boolean asksVersion =
        arguments.length == 1 && List.of("-V", "--version").contains(arguments[0]);
    CommandLine line = (asksVersion ? new CommandLine(root()) : all()).setExpandAtFiles(false);
    if (arguments.length == 0) {
      throw new InputException(
          "a command is needed\n" + line.getUsageMessage(CommandLine.Help.Ansi.OFF));
    }
    if (!arguments[0].startsWith("-")) {
      throw new ParameterException(
          line,
          "unknown command '"
              + arguments[0]
              + "'; the commands are "
              + String.join(", ", line.getSubcommands().keySet()));
    }
    ParseResult parsed = line.parseArgs(arguments);
    if (!parsed.isVersionHelpRequested() && !parsed.isUsageHelpRequested()) {
      throw new ParameterException(line, "the command comes first");
    }
    console.print(
        parsed.isVersionHelpRequested()
            ? "hyperjoin " + Main.class.getPackage().getImplementationVersion() + "\n"
            : line.getUsageMessage(CommandLine.Help.Ansi.OFF));
    return null;
  }
}
