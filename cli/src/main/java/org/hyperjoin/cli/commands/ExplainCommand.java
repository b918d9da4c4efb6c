package org.hyperjoin.cli.commands;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.hyperjoin.Explanation;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.service.json.Answers;

/** Prints why there is no solution. */
public final class ExplainCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    Flags.file(syntax);
    Flags.format(syntax, "text", "json");
    Flags.solving(syntax);
  }

  @Override
  public int run(Invocation call) throws IOException {
    Optional<Explanation> found =
        Hyperjoin.explain(call.inputs.problemWithoutCosts(), call.options());
    return call.answer(
        () -> Answers.explanation(found),
        () ->
            found
                .map(
                    why ->
                        "s UNSATISFIABLE\n"
                            + listed("choices that clash", why.choices())
                            + listed("constraints behind it", why.constraints()))
                .orElse("s SATISFIABLE\nnothing clashes\n"));
  }

  private static String listed(String heading, List<String> items) {
    return items.isEmpty() ? "" : heading + ":\n  " + String.join("\n  ", items) + "\n";
  }
}
