package org.hyperjoin.cli.commands;

import java.io.IOException;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;

/** Writes a compiled file. */
public final class CompileCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    Flags.file(syntax);
    Flags.output(syntax, "The compiled file. Required.");
    Flags.solving(syntax);
  }

  @Override
  public int run(Invocation call) throws IOException {
    call.arguments.required("-o");
    call.write(Hyperjoin.compile(call.problem(), call.options())::writeCompiled);
    return 0;
  }
}
