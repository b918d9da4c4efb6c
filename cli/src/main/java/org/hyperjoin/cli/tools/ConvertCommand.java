package org.hyperjoin.cli.tools;

import java.io.IOException;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.ProblemFormat;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;

/** Writes the problem as tables or as clauses. */
public final class ConvertCommand implements Command {
  private static final ProblemFormat[] FORMATS = {
    ProblemFormat.XCSP3, ProblemFormat.XCSP3_INTEGER, ProblemFormat.WCSP, ProblemFormat.CNF
  };

  @Override
  public void declare(Syntax syntax) {
    Flags.file(syntax);
    Flags.choice(syntax, "--to", Flags.spellings(FORMATS), "The format, by default the first of");
    Flags.output(syntax, "Write to this file instead of standard output.");
    Flags.assume(syntax);
    Flags.running(syntax);
  }

  @Override
  public int run(Invocation call) throws IOException {
    ProblemFormat format = call.arguments.constant("--to", FORMATS);
    Problem problem =
        format == ProblemFormat.CNF
            ? call.inputs.problemWithoutCosts()
            : call.inputs.wholeProblem();
    call.write(out -> Hyperjoin.write(problem, format, call.options(), out));
    return 0;
  }
}
