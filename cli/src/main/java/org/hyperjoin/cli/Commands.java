package org.hyperjoin.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.cli.commands.AnalyzeCommand;
import org.hyperjoin.cli.commands.AskCommand;
import org.hyperjoin.cli.commands.CheckCommand;
import org.hyperjoin.cli.commands.CompileCommand;
import org.hyperjoin.cli.commands.CountCommand;
import org.hyperjoin.cli.commands.CoverCommand;
import org.hyperjoin.cli.commands.DiffCommand;
import org.hyperjoin.cli.commands.DomainsCommand;
import org.hyperjoin.cli.commands.EnumerateCommand;
import org.hyperjoin.cli.commands.ExplainCommand;
import org.hyperjoin.cli.commands.LintCommand;
import org.hyperjoin.cli.commands.OptimizeCommand;
import org.hyperjoin.cli.commands.SampleCommand;
import org.hyperjoin.cli.commands.ServeCommand;
import org.hyperjoin.cli.commands.SolveCommand;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Console;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.cli.tools.BenchCommand;
import org.hyperjoin.cli.tools.CompressCommand;
import org.hyperjoin.cli.tools.ConvertCommand;
import org.hyperjoin.cli.tools.DecomposeCommand;
import org.hyperjoin.cli.tools.FlatZincCommand;
import org.hyperjoin.cli.tools.MiniZincCommand;
import org.hyperjoin.cli.tools.NewCommand;
import org.jspecify.annotations.Nullable;

/**
 * The subcommands. They are declared in code, and only the one that is asked for, because
 * reflection slows start-up.
 */
final class Commands {
  /** A command's name and its line in the help. */
  enum Entry {
    SOLVE("Find one solution."),
    COUNT("Count the solutions exactly."),
    ENUMERATE("List the solutions."),
    CHECK("Check a solution against the constraints as the file wrote them."),
    DOMAINS("Show the values that still lead to a solution, with their counts."),
    SAMPLE("Draw solutions uniformly at random."),
    OPTIMIZE("Find the cheapest or dearest solution."),
    EXPLAIN("Name a minimal set of clashing choices, and the constraints behind it."),
    LINT("Find dead values, needless rules and other slips."),
    ANALYZE("Report the core, dead and false-optional features, and the atomic sets."),
    COMPILE("Write a file that every query accepts in place of the instance."),
    ASK("Answer questions that come as JSON lines on standard input."),
    SERVE("Serve a configurator's page and the questions of ask over HTTP."),
    NEW("Write a starter workbook for a product."),
    COVER("List few solutions that hold every possible pair or triple of values."),
    DIFF("Count what a change of the rules has kept, removed and added."),
    DECOMPOSE("Find a narrow generalized hypertree decomposition."),
    COMPRESS("Compress the tables, and report their sizes."),
    CONVERT("Write the problem as tables or clauses for other solvers."),
    MINIZINC("Print the path of a solver configuration for MiniZinc."),
    FLATZINC("Solve a FlatZinc file as MiniZinc has a solver do it."),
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
        case ANALYZE -> new AnalyzeCommand();
        case SERVE -> new ServeCommand();
        case NEW -> new NewCommand();
        case COVER -> new CoverCommand();
        case DIFF -> new DiffCommand();
        case COMPILE -> new CompileCommand();
        case ASK -> new AskCommand();
        case DECOMPOSE -> new DecomposeCommand();
        case COMPRESS -> new CompressCommand();
        case CONVERT -> new ConvertCommand();
        case MINIZINC -> new MiniZincCommand();
        case FLATZINC -> new FlatZincCommand();
        case BENCH -> new BenchCommand();
      };
    }
  }

  private Commands() {}

  static Syntax syntax(Command command) {
    Syntax syntax = new Syntax();
    command.declare(syntax);
    return syntax;
  }

  /**
   * Parses a command line. Returns null if it only asked for help or the version, which is then
   * printed.
   */
  static @Nullable Invocation parse(String[] arguments, Console console) throws IOException {
    List<String> words = Arrays.asList(arguments);
    for (Entry entry : Entry.values()) {
      if (arguments.length > 0 && arguments[0].equals(Flags.spelling(entry))) {
        Command command = entry.create();
        Syntax syntax = syntax(command);
        List<String> rest = words.subList(1, words.size());
        Syntax.Line plain = syntax.readPlain(rest);
        Syntax.Line line = plain == null ? Usage.read(entry, syntax, rest, console) : plain;
        return line == null ? null : new Invocation(command, syntax, line, console);
      }
    }
    if (words.equals(List.of("--version")) || Usage.readWithoutCommand(words, console)) {
      console.print("hyperjoin " + Main.class.getPackage().getImplementationVersion() + "\n");
    }
    return null;
  }
}
