package org.hyperjoin.cli.tools;

import java.io.IOException;
import org.hyperjoin.Hypertree;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;

/** Prints a narrow decomposition. */
public final class DecomposeCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    Flags.positional(
        syntax,
        "FILE",
        "A problem, a HyperBench or PACE 2019 hypergraph, or - for standard input.");
    Flags.data(syntax);
    Flags.format(syntax, "summary", "json", "pace", "dot", "svg");
    Flags.output(syntax, "Write to this file instead of standard output.");
    Flags.running(syntax, "Keep improving for so long. Without it, answer quickly.");
  }

  @Override
  public boolean endsAtTimeLimit() {
    return false;
  }

  @Override
  public int run(Invocation call) throws IOException {
    Hypertree tree =
        call.arguments.has("--data")
            ? Hypertree.of(call.inputs.problem(), call.options())
            : call.isStandardInput(0)
                ? Hypertree.of(call.console.in(), "standard input", call.options())
                : Hypertree.of(call.path(0), call.options());
    call.write(
        out -> tree.write(call.arguments.constant("--format", Hypertree.Format.values()), out));
    return 0;
  }
}
