package org.hyperjoin.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hyperjoin.options.Compression;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Heuristic;
import org.hyperjoin.options.Propagation;
import org.hyperjoin.options.Schedule;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Declares the arguments and options that commands share. All values are parsed by {@link
 * Arguments}.
 */
final class Flags {
  private Flags() {}

  /** How a constant is typed on the command line. */
  static String spelling(Enum<?> constant) {
    return constant
        .name()
        .toLowerCase(Locale.ROOT)
        .replace("_plus", "+")
        .replace("dom_", "dom/")
        .replace('_', '-');
  }

  static List<String> spellings(Enum<?>[] constants) {
    List<String> spellings = new ArrayList<>();
    for (Enum<?> constant : constants) {
      spellings.add(spelling(constant));
    }
    return spellings;
  }

  static void positional(CommandSpec spec, String label, String description) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .index(Integer.toString(spec.positionalParameters().size()))
            .arity("1")
            .required(true)
            .paramLabel(label)
            .type(String.class)
            .description(description)
            .build());
  }

  static void file(CommandSpec spec) {
    positional(spec, "FILE", "The problem, or - for standard input.");
  }

  static void value(CommandSpec spec, String name, String label, String description) {
    spec.addOption(
        OptionSpec.builder(name)
            .paramLabel(label)
            .type(String.class)
            .description(description)
            .build());
  }

  static void toggle(CommandSpec spec, String name, String description) {
    spec.addOption(OptionSpec.builder(name).type(boolean.class).description(description).build());
  }

  /**
   * An option that takes one of some words, of which the first is the default unless the
   * description says otherwise.
   */
  static void choice(CommandSpec spec, String name, List<String> words, String description) {
    spec.addOption(
        OptionSpec.builder(name)
            .paramLabel(name.substring(2).toUpperCase(Locale.ROOT))
            .type(String.class)
            .completionCandidates(words)
            .description(description + ": " + String.join(", ", words) + ".")
            .build());
  }

  static void format(CommandSpec spec, String... formats) {
    choice(spec, "--format", List.of(formats), "The output, by default the first of");
  }

  static void output(CommandSpec spec, String description) {
    spec.addOption(
        OptionSpec.builder("-o", "--output")
            .paramLabel("OUT")
            .type(String.class)
            .description(description)
            .build());
  }

  /** An option that may be given several times, whose values add up. */
  static void repeatable(CommandSpec spec, String name, String label, String description) {
    spec.addOption(
        OptionSpec.builder(name)
            .paramLabel(label)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .description(description + " Repeatable.")
            .build());
  }

  static void assume(CommandSpec spec) {
    repeatable(
        spec,
        "--assume",
        "NAME=VALUE",
        "Keep only solutions with this value, with one of a|b, or with NAME!=VALUE another.");
  }

  static void project(CommandSpec spec) {
    repeatable(spec, "--project", "A,B", "Take the distinct combinations of these variables.");
    toggle(spec, "--sampling-set", "Project on the variables of a CNF's 'c ind' lines.");
  }

  static void old(CommandSpec spec) {
    value(spec, "--old", "FILE", "An older version of the problem, for the query diff.");
  }

  static void costs(CommandSpec spec) {
    repeatable(
        spec,
        "--costs",
        "PRICES",
        "A price list as CSV or xlsx, or an XCSP 2.1 file of type WCSP. Default: the file's own"
            + " objective.");
  }

  /** The options of every command that runs an engine. */
  static void solving(CommandSpec spec) {
    assume(spec);
    choice(spec, "--engine", spellings(Engine.values()), "The method, by default the first of");
    choice(
        spec,
        "--compression",
        spellings(Compression.values()),
        "The form of tables for cjas, gbj and str-slice");
    choice(spec, "--schedule", spellings(Schedule.values()), "The order of work of cjas and jas");
    choice(spec, "--propagator", spellings(Propagation.values()), "For mac and btd");
    choice(
        spec,
        "--heuristic",
        spellings(Heuristic.values()),
        "The choice of variable of mac and btd");
    value(
        spec,
        "--decomposition",
        "FILE",
        "Solve along this decomposition, in the PACE format or as JSON.");
    compressing(spec);
    running(spec);
  }

  static void compressing(CommandSpec spec) {
    value(
        spec,
        "--min-support",
        "N",
        "Tuples that make an FP-tree pattern frequent, or a share such as 0.1 or 10%%. Default 2.");
    value(spec, "--min-subtable", "N", "The fewest tuples of a sliced entry. Default 2.");
    value(spec, "--min-score", "N", "The score that a run of values must exceed. Default 50.");
    value(spec, "--max-patterns", "N", "The most runs of values kept. Default 500.");
  }

  static void running(CommandSpec spec) {
    running(spec, "Give up after so long, with exit status 3.");
  }

  static void running(CommandSpec spec, String timeLimit) {
    value(spec, "--time-limit", "SECONDS", timeLimit);
    value(spec, "--threads", "N", "The most threads to use. Default: all cores.");
    value(spec, "--seed", "S", "The seed of random choices. Default 0.");
    toggle(spec, "--strict", "End with exit status 2 if there is a warning about the input.");
    toggle(spec, "--stats", "Print figures and times on standard error.");
  }
}
