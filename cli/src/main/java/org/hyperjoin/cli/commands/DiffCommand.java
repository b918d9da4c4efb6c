package org.hyperjoin.cli.commands;

import java.io.IOException;
import java.util.stream.Collectors;
import org.hyperjoin.Difference;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.service.json.Answers;

/** Prints what a change of the rules did. */
public final class DiffCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    Flags.positional(syntax, "OLD", "The problem before the change.");
    Flags.positional(syntax, "NEW", "The problem after it.");
    Flags.format(syntax, "json", "text");
    Flags.assume(syntax);
    Flags.running(syntax);
  }

  @Override
  public int run(Invocation call) throws IOException {
    Difference difference =
        Hyperjoin.diff(call.inputs.problem(0), call.inputs.problem(1), call.options());
    return call.answer(
        () -> Answers.difference(difference),
        () ->
            "kept: "
                + difference.kept()
                + "\n"
                + text("removed", difference.removed())
                + text("added", difference.added()));
  }

  private static String text(String verb, Difference.Change change) {
    StringBuilder text = new StringBuilder(verb + ": " + change.count() + "\n");
    change
        .variables()
        .forEach(variable -> text.append("  variable ").append(variable).append('\n'));
    change
        .values()
        .forEach(
            (variable, values) ->
                text.append("  values of ")
                    .append(variable)
                    .append(": ")
                    .append(values.stream().map(Object::toString).collect(Collectors.joining(", ")))
                    .append('\n'));
    change
        .examples()
        .forEach(example -> text.append("  for example ").append(example).append('\n'));
    return text.toString();
  }
}
