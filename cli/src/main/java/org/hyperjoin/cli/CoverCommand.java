package org.hyperjoin.cli;

import java.io.IOException;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Listing;
import org.hyperjoin.service.Questions;
import picocli.CommandLine.Model.CommandSpec;

/** Prints few solutions that together hold every possible combination of some values. */
final class CoverCommand implements Command {
  @Override
  public void declare(CommandSpec spec) {
    Flags.file(spec);
    Flags.value(spec, "-t", "T", "How many values make a combination. Default 2.");
    Flags.format(spec, "csv", "jsonl", "xlsx");
    Flags.output(spec, "Write here. A name that ends in .xlsx gets a workbook.");
    Flags.project(spec);
    Flags.assume(spec);
    Flags.running(spec);
  }

  @Override
  public int run(Invocation call) throws IOException {
    int strength = (int) call.arguments.number("-t", 1, Questions.STRONGEST_COVER, 2);
    Listing cover = Hyperjoin.cover(call.projectedProblem(), strength, call.options());
    if (cover.stream().findAny().isEmpty()) {
      call.console.note("s UNSATISFIABLE");
    }
    call.write(out -> cover.write(call.rowFormat(), Long.MAX_VALUE, out));
    return 0;
  }
}
