package org.hyperjoin.cli.commands;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.error.Finding;
import org.hyperjoin.options.Options;
import org.hyperjoin.service.json.Json;

/** Prints what looks wrong or needless in the rules, and exits with 1 if there is anything. */
public final class LintCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    Flags.file(syntax);
    Flags.format(syntax, "text", "json");
    Flags.running(syntax);
  }

  /** A gap is one of the findings, so it must not end the reading. */
  @Override
  public Options adapted(Options options) {
    return options.withPriceGaps(true);
  }

  @Override
  public int run(Invocation call) throws IOException {
    List<Finding> findings = Hyperjoin.lint(call.inputs.problem(), call.options());
    call.answer(
        () ->
            Json.object(
                "findings",
                findings.stream()
                    .map(
                        finding ->
                            Json.object(
                                "kind",
                                Flags.spelling(finding.kind()),
                                "place",
                                finding.place(),
                                "message",
                                finding.message()))),
        () ->
            findings.isEmpty()
                ? "no findings\n"
                : findings.stream()
                    .map(finding -> finding.place() + ": " + finding.message() + "\n")
                    .collect(Collectors.joining()));
    return findings.isEmpty() ? 0 : 1;
  }
}
