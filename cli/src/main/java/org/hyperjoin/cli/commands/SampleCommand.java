package org.hyperjoin.cli.commands;

import java.io.IOException;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.Solutions;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;

/** Prints solutions drawn uniformly at random. */
public final class SampleCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    Flags.file(syntax);
    Flags.value(syntax, "-n", "N", "The number of draws, with replacement. Default 1.");
    RowOutput.declare(syntax);
    Flags.project(syntax);
    Flags.solving(syntax);
  }

  @Override
  public int run(Invocation call) throws IOException {
    long draws = call.arguments.number("-n", 0, Long.MAX_VALUE, 1);
    RowOutput.requirePlace(call);
    Problem problem = call.inputs.projectedProblem();
    if (problem.isWeighted()) {
      call.warn("the file's weights are ignored, so the draws are uniform");
      call.heedWarnings();
    }
    Solutions solutions = Hyperjoin.compile(problem, call.options());
    if (solutions.isEmpty()) {
      call.console.note("s UNSATISFIABLE");
    }
    RowOutput.write(call, solutions.sample(draws, call.options().seed()));
    return 0;
  }
}
