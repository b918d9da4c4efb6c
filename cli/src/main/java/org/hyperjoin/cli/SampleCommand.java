package org.hyperjoin.cli;

import java.io.IOException;
import org.hyperjoin.Combinations;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Listing;
import org.hyperjoin.Problem;
import picocli.CommandLine.Model.CommandSpec;

/** Prints solutions drawn uniformly at random. */
final class SampleCommand implements Command {
  @Override
  public void declare(CommandSpec spec) {
    Flags.file(spec);
    Flags.value(spec, "-n", "N", "The number of draws, with replacement. Default 1.");
    Flags.format(spec, "csv", "jsonl", "xlsx");
    Flags.output(spec, "Write here. A name that ends in .xlsx gets a workbook.");
    Flags.project(spec);
    Flags.solving(spec);
  }

  @Override
  public int run(Invocation call) throws IOException {
    long draws = call.arguments.number("-n", 0, Long.MAX_VALUE, 1);
    Problem problem = call.projectedProblem();
    if (problem.isWeighted()) {
      call.warn("the file's weights are ignored, so the draws are uniform");
      call.heedWarnings();
    }
    Combinations solutions = Hyperjoin.combinations(problem, call.options());
    if (solutions.isEmpty()) {
      call.console.note("s UNSATISFIABLE");
    }
    Listing listing = solutions.sample(draws, call.options().seed());
    call.write(out -> listing.write(call.rowFormat(), draws, out));
    return 0;
  }
}
