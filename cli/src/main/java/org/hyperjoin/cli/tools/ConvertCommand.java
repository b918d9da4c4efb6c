package org.hyperjoin.cli.tools;

import java.io.IOException;
import java.util.stream.Stream;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.Tables;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;

/** Writes the problem as tables or as clauses. */
public final class ConvertCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    Flags.file(syntax);
    Flags.choice(
        syntax,
        "--to",
        Stream.concat(Flags.spellings(Tables.Format.values()).stream(), Stream.of("cnf")).toList(),
        "The format, by default the first of");
    Flags.output(syntax, "Write to this file instead of standard output.");
    Flags.assume(syntax);
    Flags.running(syntax);
  }

  @Override
  public int run(Invocation call) throws IOException {
    if (call.arguments.text("--to", "").equalsIgnoreCase("cnf")) {
      Problem problem = call.problemWithoutCosts();
      call.write(out -> Hyperjoin.writeCnf(problem, call.options(), out));
      return 0;
    }
    Tables.Format format = call.arguments.constant("--to", Tables.Format.values());
    Tables tables = Hyperjoin.tabulate(call.wholeProblem(), call.options());
    call.write(out -> tables.write(format, out));
    return 0;
  }
}
