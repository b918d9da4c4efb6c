package org.hyperjoin.cli.commands;

import java.io.IOException;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.ProblemFormat;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;

/** Writes a compiled file, or a d-DNNF for other tools. */
public final class CompileCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    Flags.file(syntax);
    Flags.output(syntax, "The compiled file. Required.");
    Flags.format(syntax, "hjc", "nnf");
    Flags.solving(syntax);
  }

  @Override
  public int run(Invocation call) throws IOException {
    call.arguments.required("-o");
    Problem problem = call.inputs.problem();
    ProblemFormat format = call.format().equals("nnf") ? ProblemFormat.NNF : ProblemFormat.COMPILED;
    call.write(out -> Hyperjoin.write(problem, format, call.options(), out));
    return 0;
  }
}
