package org.hyperjoin.cli;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.hyperjoin.cli.line.Console;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.error.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** What picocli does for us: help, completion, errors of usage, and any line that is not plain. */
public final class Usage {
  /** The width of help, and of its column of options. */
  private static final int WIDTH = 100;

  private static final int OPTIONS_WIDTH = 26;

  private Usage() {}

  /** The whole tree of commands. */
  static CommandLine all() {
    CommandSpec root = root();
    for (Commands.Entry entry : Commands.Entry.values()) {
      root.addSubcommand(Flags.spelling(entry), spec(entry, Commands.syntax(entry.create())));
    }
    return new CommandLine(root);
  }

  /**
   * Reads the words after a command. Returns null if they only ask for help, which is then printed.
   */
  static Syntax.@Nullable Line read(
      Commands.Entry entry, Syntax syntax, List<String> words, Console console) throws IOException {
    CommandLine line =
        new CommandLine(spec(entry, syntax).name("hyperjoin " + Flags.spelling(entry)))
            .setOverwrittenOptionsAllowed(true);
    ParseResult parsed = parse(line, words);
    if (parsed.isUsageHelpRequested()) {
      console.print(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
      return null;
    }
    Map<String, List<String>> options = new HashMap<>();
    for (Syntax.Option declared : syntax.options) {
      OptionSpec option = parsed.matchedOption(declared.names().get(0));
      if (option != null) {
        options.put(declared.names().get(0), values(option));
      }
    }
    return new Syntax.Line(
        parsed.matchedPositionalsSet().stream()
            .flatMap(positional -> positional.originalStringValues().stream())
            .toList(),
        options);
  }

  private static List<String> values(OptionSpec option) {
    if (option.isMultiValue()) {
      return option.getValue();
    }
    if (new HashSet<>(option.originalStringValues()).size() > 1) {
      throw new InputException(
          option.longestName()
              + " is given twice, with different values: "
              + String.join(" and ", option.originalStringValues()));
    }
    return List.of(String.valueOf(option.<Object>getValue()));
  }

  /**
   * For a line that begins with no command: prints the help, or returns true if it asks for the
   * version.
   */
  static boolean readWithoutCommand(List<String> words, Console console) throws IOException {
    CommandLine line = all();
    if (words.isEmpty()) {
      throw new InputException(
          "a command is needed\n" + line.getUsageMessage(CommandLine.Help.Ansi.OFF));
    }
    if (!words.get(0).startsWith("-")) {
      throw misuse(
          line,
          "unknown command '"
              + words.get(0)
              + "'; the commands are "
              + String.join(", ", line.getSubcommands().keySet()));
    }
    ParseResult parsed = parse(line, words);
    if (!parsed.isVersionHelpRequested()) {
      if (!parsed.isUsageHelpRequested()) {
        throw misuse(line, "the command comes first");
      }
      console.print(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
    }
    return parsed.isVersionHelpRequested();
  }

  private static ParseResult parse(CommandLine line, List<String> words) {
    try {
      return line.setExpandAtFiles(false).parseArgs(words.toArray(new String[0]));
    } catch (ParameterException usage) {
      throw misuse(usage.getCommandLine(), String.valueOf(usage.getMessage()));
    }
  }

  private static InputException misuse(CommandLine line, String cause) {
    return new InputException(
        cause + "\nSee '" + line.getCommandSpec().qualifiedName() + " --help'.");
  }

  private static CommandSpec spec(Commands.Entry entry, Syntax syntax) {
    CommandSpec spec = CommandSpec.create().name(Flags.spelling(entry));
    spec.usageMessage()
        .description(entry.summary)
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .width(WIDTH)
        .longOptionsMaxWidth(OPTIONS_WIDTH)
        .footer(syntax.footer.toArray(new String[0]));
    for (Syntax.Positional positional : syntax.positionals) {
      PositionalParamSpec.Builder builder =
          PositionalParamSpec.builder()
              .required(true)
              .paramLabel(positional.label())
              .description(positional.description());
      spec.addPositional(
          (positional.several()
                  ? builder.arity("1..*").type(List.class).auxiliaryTypes(String.class)
                  : builder
                      .index(Integer.toString(spec.positionalParameters().size()))
                      .arity("1")
                      .type(String.class))
              .build());
    }
    syntax.options.forEach(option -> spec.addOption(spec(option)));
    return spec.addOption(help());
  }

  private static OptionSpec spec(Syntax.Option option) {
    OptionSpec.Builder builder =
        OptionSpec.builder(option.names().toArray(new String[0])).description(option.description());
    if (!option.words().isEmpty()) {
      builder.completionCandidates(option.words());
    }
    return switch (option.kind()) {
      case TOGGLE -> builder.type(boolean.class).build();
      case VALUE -> builder.paramLabel(option.label()).type(String.class).build();
      case REPEATABLE ->
          builder.paramLabel(option.label()).type(List.class).auxiliaryTypes(String.class).build();
    };
  }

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
        .width(WIDTH)
        .customSynopsis("hyperjoin COMMAND FILE [options]")
        .description("Solves, counts and lists constraint problems that are given as tables.")
        .footer(
            "",
            "FILE is XCSP 2 or 3, DIMACS CNF, WCNF, wcsp, UVL, FeatureIDE XML, SXFM, PICT,"
                + " MiniZinc, FlatZinc, an xlsx workbook, CSV, a folder of CSV files, a compiled"
                + " file, or - for standard input. It may be compressed with gz, bz2, xz or lzma."
                + " JAVA_OPTS reaches the JVM.",
            "",
            "Exit status: 0 answered, 1 a violation, finding or disagreement, 2 bad input or usage,"
                + " 3 a limit was reached, 4 not supported.",
            "",
            "Example: hyperjoin count examples/laptop --assume panel=oled");
    return root;
  }
}
