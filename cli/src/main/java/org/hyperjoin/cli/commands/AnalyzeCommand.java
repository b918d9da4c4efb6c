package org.hyperjoin.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hyperjoin.Analysis;
import org.hyperjoin.Problem;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.service.json.Answers;
import org.hyperjoin.service.json.Json;

/** Prints the core, dead and false-optional features of a model, and its atomic sets. */
public final class AnalyzeCommand implements Command {
  /** A short report names this many of each kind. JSON and HTML have all. */
  private static final int MOST_NAMED = 10;

  /** Of the most and the least common features, it names this many each. */
  private static final int MOST_RANKED = 3;

  @Override
  public void declare(Syntax syntax) {
    Flags.file(syntax);
    Flags.format(syntax, "text", "json", "html");
    Flags.output(syntax, "Write here.");
    Flags.project(syntax);
    Flags.assume(syntax);
    Flags.running(
        syntax,
        "Give up after so long, with exit status 3. The count and the commonalities get what the"
            + " rest leaves of it, and by default 5 seconds.");
  }

  @Override
  public int run(Invocation call) throws IOException {
    Problem problem = call.inputs.projectedProblem();
    if (problem.isWeighted()) {
      call.warn("the file's weights are ignored; count uses them");
    }
    if (call.format().equals("html")) {
      String title = String.valueOf(call.path(0).toAbsolutePath().normalize().getFileName());
      // Nothing reaches standard output before the analysis is done.
      call.write(out -> Analysis.writeHtml(problem, title, call.options(), out));
    } else {
      Analysis analysis = Analysis.of(problem, call.options());
      String report = call.wantsJson() ? Json.line(Answers.analysis(analysis)) : text(analysis);
      call.write(out -> out.write(report.getBytes(UTF_8)));
    }
    return 0;
  }

  private static String text(Analysis analysis) {
    if (analysis.clash().isPresent()) {
      return "solutions: 0, so every feature is dead, because of: "
          + String.join(
              "; ",
              Stream.concat(
                      analysis.clash().get().choices().stream(),
                      analysis.clash().get().constraints().stream())
                  .toList())
          + "\n";
    }
    return "solutions: "
        + analysis
            .count()
            .map(BigInteger::toString)
            .orElse("not counted in time; raise --time-limit")
        + "\n"
        + line("core", analysis.core())
        + line("dead", analysis.dead())
        + line("false-optional", analysis.falseOptional())
        + line(
            "atomic sets",
            analysis.atomicSets().stream().map(set -> "{" + named(set) + "}").toList())
        + (analysis.count().isPresent() ? commonality(analysis) : "");
  }

  private static String line(String title, List<String> names) {
    return title + (names.isEmpty() ? ": none" : " (" + names.size() + "): " + named(names)) + "\n";
  }

  private static String named(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
        + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
  }

  /** The extremes among the features that are neither core nor dead. */
  private static String commonality(Analysis analysis) {
    if (analysis.commonality().isEmpty()) {
      return "commonality: not found in time; raise --time-limit\n";
    }
    List<Map.Entry<String, BigDecimal>> open =
        analysis.commonality().entrySet().stream()
            .filter(
                share ->
                    share.getValue().signum() > 0 && share.getValue().compareTo(BigDecimal.ONE) < 0)
            .toList();
    return open.isEmpty()
        ? ""
        : ranked("most common", open, Comparator.reverseOrder())
            + ranked("least common", open, Comparator.naturalOrder());
  }

  private static String percent(BigDecimal share) {
    return share.movePointRight(2).round(new MathContext(3, RoundingMode.DOWN)) + "%";
  }

  private static String ranked(
      String title, List<Map.Entry<String, BigDecimal>> shares, Comparator<BigDecimal> order) {
    return shares.stream()
        .sorted(Map.Entry.comparingByValue(order))
        .limit(MOST_RANKED)
        .map(share -> share.getKey() + " " + percent(share.getValue()))
        .collect(Collectors.joining(", ", title + ": ", "\n"));
  }
}
