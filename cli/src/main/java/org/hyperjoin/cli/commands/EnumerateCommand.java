package org.hyperjoin.cli.commands;

import java.io.IOException;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.RowFormat;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.service.Shard;

/** Lists solutions. */
public final class EnumerateCommand implements Command {

  @Override
  public void declare(Syntax syntax) {
    Flags.file(syntax);
    Flags.format(syntax, "csv", "jsonl", "ctuples", "xlsx");
    Flags.output(syntax, "Write here. A name that ends in .xlsx gets a workbook.");
    Flags.value(syntax, "--limit", "N", "Stop after so many rows.");
    Flags.project(syntax);
    Flags.value(syntax, "--shard", "I/N", "List part I, from 1, of N parts of equal size.");
    Flags.solving(syntax);
  }

  @Override
  public int run(Invocation call) throws IOException {
    RowFormat format = call.rowFormat();
    long limit = call.arguments.number("--limit", 0, Long.MAX_VALUE, Long.MAX_VALUE);
    Shard shard =
        call.arguments.has("--shard") ? Shard.parse(call.arguments.required("--shard")) : null;
    Problem problem = call.inputs.projectedProblem();
    call.write(
        out -> {
          if (shard == null) {
            Hyperjoin.enumerate(problem, call.options(), format, limit, out);
          } else {
            Hyperjoin.compile(problem, call.options())
                .shard(shard.index(), shard.parts())
                .write(format, limit, out);
          }
        });
    return 0;
  }
}
