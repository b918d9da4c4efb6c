package org.hyperjoin.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import org.hyperjoin.Covering;
import org.hyperjoin.Listing;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.service.Questions;

/** Prints few solutions that together hold every possible combination of some values. */
public final class CoverCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    Flags.file(syntax);
    Flags.value(syntax, "-t", "T", "How many values make a combination. Default 2.");
    RowOutput.declare(syntax);
    Flags.toggle(
        syntax,
        "--improve",
        "Go on shrinking the cover until the time limit, Ctrl-C or a lower bound.");
    Flags.repeatable(
        syntax,
        "--with",
        "ROWS.csv",
        "Begin with these rows, in which an empty cell is left open.");
    Flags.project(syntax);
    Flags.assume(syntax);
    Flags.running(syntax, "Give up after so long, with exit status 3, or end --improve.");
  }

  @Override
  public int run(Invocation call) throws IOException {
    int strength = (int) call.arguments.number("-t", 1, Questions.STRONGEST_COVER, 2);
    RowOutput.requirePlace(call);
    Covering covering = Covering.of(call.inputs.projectedProblem(), strength);
    for (String rows : call.all("--with")) {
      covering = covering.with(Path.of(rows), call.options());
    }
    call.heedWarnings();
    Listing cover =
        call.arguments.has("--improve") ? improved(covering, call) : covering.build(call.options());
    if (cover.stream().findAny().isEmpty()) {
      call.console.note("s UNSATISFIABLE");
    }
    RowOutput.write(call, cover);
    return 0;
  }

  private static Listing improved(Covering covering, Invocation call) {
    Covering.Improved best = call.untilStopped(covering::improve);
    call.console.note(
        "c "
            + best.size()
            + " rows, lower bound "
            + best.lowerBound()
            + (best.size() == best.lowerBound() ? ": no cover is smaller" : ""));
    return best.solutions();
  }
}
