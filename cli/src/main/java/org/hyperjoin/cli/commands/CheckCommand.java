package org.hyperjoin.cli.commands;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.error.InputException;
import org.hyperjoin.service.json.Json;

/** Checks a solution, and exits with 1 if it does not hold. */
public final class CheckCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    Flags.file(syntax);
    Flags.positional(
        syntax,
        "SOLUTION",
        "The output of solve or optimize, as text or JSON, a configuration of FeatureIDE, or - for"
            + " standard input.");
    Flags.format(syntax, "text", "json");
    Flags.assume(syntax);
    Flags.running(syntax);
  }

  @Override
  public int run(Invocation call) throws IOException {
    if (call.isStandardInput(0) && call.isStandardInput(1)) {
      throw new InputException("only one of FILE and SOLUTION can come from standard input");
    }
    Problem problem = call.inputs.problem();
    Map<String, String> assignment =
        call.isStandardInput(1)
            ? Hyperjoin.readAssignment(call.console.in(), "standard input", problem)
            : Hyperjoin.readAssignment(call.path(1), problem);
    Optional<String> fault = Hyperjoin.check(problem, assignment);
    call.answer(
        () ->
            fault.isEmpty()
                ? Json.object("valid", true)
                : Json.object("valid", false, "violation", fault.get()),
        () -> fault.map(text -> "VIOLATED: " + text).orElse("OK: the solution holds") + "\n");
    return fault.isEmpty() ? 0 : 1;
  }
}
