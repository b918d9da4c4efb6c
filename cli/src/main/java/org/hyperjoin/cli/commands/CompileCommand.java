package org.hyperjoin.cli.commands;

import java.io.IOException;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Solutions;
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
    Solutions all = Hyperjoin.compile(call.problem(), call.options());
    call.write(call.format().equals("nnf") ? all::writeNnf : all::writeCompiled);
    return 0;
  }
}
