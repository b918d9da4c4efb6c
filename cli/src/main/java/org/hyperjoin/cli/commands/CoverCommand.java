package org.hyperjoin.cli.commands;

import java.io.IOException;
import org.hyperjoin.Hyperjoin;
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
    Flags.project(syntax);
    Flags.assume(syntax);
    Flags.running(syntax);
  }

  @Override
  public int run(Invocation call) throws IOException {
    int strength = (int) call.arguments.number("-t", 1, Questions.STRONGEST_COVER, 2);
    RowOutput.requirePlace(call);
    Listing cover = Hyperjoin.cover(call.projectedProblem(), strength, call.options());
    if (cover.stream().findAny().isEmpty()) {
      call.console.note("s UNSATISFIABLE");
    }
    RowOutput.write(call, cover);
    return 0;
  }
}
