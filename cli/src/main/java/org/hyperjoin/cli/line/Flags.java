package org.hyperjoin.cli.line;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hyperjoin.options.Compression;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Heuristic;
import org.hyperjoin.options.Propagation;
import org.hyperjoin.options.Schedule;

/**
 * Declares the arguments and options that commands share. All values are parsed by {@link
 * Arguments}.
 */
public final class Flags {
  private Flags() {}

  /** How a constant is typed on the command line. */
  public static String spelling(Enum<?> constant) {
    return constant
        .name()
        .toLowerCase(Locale.ROOT)
        .replace("_plus", "+")
        .replace("dom_", "dom/")
        .replace('_', '-');
  }

  public static List<String> spellings(Enum<?>[] constants) {
    List<String> spellings = new ArrayList<>();
    for (Enum<?> constant : constants) {
      spellings.add(spelling(constant));
    }
    return spellings;
  }

  public static void positional(Syntax syntax, String label, String description) {
    syntax.positionals.add(new Syntax.Positional(label, false, description));
  }

  public static void file(Syntax syntax) {
    positional(syntax, "FILE", "The problem, or - for standard input.");
    data(syntax);
  }

  public static void data(Syntax syntax) {
    repeatable(syntax, "--data", "FILE.dzn", "Data for a MiniZinc model.");
  }

  public static void value(Syntax syntax, String name, String label, String description) {
    syntax.options.add(
        new Syntax.Option(List.of(name), Syntax.Kind.VALUE, label, List.of(), description));
  }

  public static void toggle(Syntax syntax, String name, String description) {
    syntax.options.add(
        new Syntax.Option(List.of(name), Syntax.Kind.TOGGLE, "", List.of(), description));
  }

  /**
   * An option that takes one of some words, of which the first is the default unless the
   * description says otherwise.
   */
  public static void choice(Syntax syntax, String name, List<String> words, String description) {
    syntax.options.add(
        new Syntax.Option(
            List.of(name),
            Syntax.Kind.VALUE,
            name.substring(2).toUpperCase(Locale.ROOT),
            words,
            description + ": " + String.join(", ", words) + "."));
  }

  public static void format(Syntax syntax, String... formats) {
    choice(syntax, "--format", List.of(formats), "The output, by default the first of");
  }

  public static void output(Syntax syntax, String description) {
    syntax.options.add(
        new Syntax.Option(
            List.of("-o", "--output"), Syntax.Kind.VALUE, "OUT", List.of(), description));
  }

  /** An option that may be given several times, whose values add up. */
  public static void repeatable(Syntax syntax, String name, String label, String description) {
    syntax.options.add(
        new Syntax.Option(
            List.of(name), Syntax.Kind.REPEATABLE, label, List.of(), description + " Repeatable."));
  }

  public static void assume(Syntax syntax) {
    repeatable(
        syntax,
        "--assume",
        "NAME=VALUE",
        "Keep only solutions with this value, with one of a|b, or with NAME!=VALUE another.");
    repeatable(
        syntax,
        "--choices",
        "CONFIGURATION",
        "Assume all that a configuration of FeatureIDE decides.");
  }

  public static void project(Syntax syntax) {
    repeatable(syntax, "--project", "A,B", "Take the distinct combinations of these variables.");
    samplingSet(syntax);
    toggle(syntax, "--concrete", "Leave out the abstract features of a feature model.");
  }

  public static void samplingSet(Syntax syntax) {
    toggle(syntax, "--sampling-set", "Project on the variables of a CNF's 'c ind' lines.");
    toggle(syntax, "--no-sampling-set", "Count all variables of a CNF that has 'c ind' lines.");
  }

  public static void old(Syntax syntax) {
    value(syntax, "--old", "FILE", "An older version of the problem, for the query diff.");
  }

  public static void costs(Syntax syntax) {
    repeatable(
        syntax,
        "--costs",
        "PRICES",
        "A price list as CSV or xlsx, or an XCSP 2.1 file of type WCSP. Default: the file's own"
            + " objective.");
  }

  /** The options of every command that runs an engine. */
  public static void solving(Syntax syntax) {
    assume(syntax);
    choice(syntax, "--engine", spellings(Engine.values()), "The method, by default the first of");
    choice(
        syntax,
        "--compression",
        spellings(Compression.values()),
        "The form of tables for cjas, gbj and str-slice");
    choice(syntax, "--schedule", spellings(Schedule.values()), "The order of work of cjas and jas");
    choice(syntax, "--propagator", spellings(Propagation.values()), "For mac and btd");
    choice(
        syntax,
        "--heuristic",
        spellings(Heuristic.values()),
        "The choice of variable of mac and btd");
    value(
        syntax,
        "--decomposition",
        "FILE",
        "Solve along this decomposition, in the PACE format or as JSON.");
    compressing(syntax);
    running(syntax);
  }

  public static void compressing(Syntax syntax) {
    value(
        syntax,
        "--min-support",
        "N",
        "Tuples that make an FP-tree pattern frequent, or a share such as 0.1 or 10%%. Default 2.");
    value(syntax, "--min-subtable", "N", "The fewest tuples of a sliced entry. Default 2.");
    value(syntax, "--min-score", "N", "The score that a run of values must exceed. Default 50.");
    value(syntax, "--max-patterns", "N", "The most runs of values kept. Default 500.");
  }

  public static void running(Syntax syntax) {
    running(syntax, "Give up after so long, with exit status 3.");
  }

  public static void running(Syntax syntax, String timeLimit) {
    value(syntax, "--time-limit", "SECONDS", timeLimit);
    value(syntax, "--threads", "N", "The most threads to use. Default: all cores.");
    value(syntax, "--seed", "S", "The seed of random choices. Default 0.");
    toggle(syntax, "--literal", "Read plain tables exactly as written, and look for no slips.");
    toggle(syntax, "--strict", "End with exit status 2 if there is a warning about the input.");
    toggle(syntax, "--stats", "Print figures and times on standard error.");
  }
}
