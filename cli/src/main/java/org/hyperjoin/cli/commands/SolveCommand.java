package org.hyperjoin.cli.commands;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.ConfigurationFormat;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.PriceList;
import org.hyperjoin.Problem;
import org.hyperjoin.Solution;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.service.json.Answers;

/** Prints one solution. */
public final class SolveCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    Flags.file(syntax);
    Flags.format(syntax, "text", "json", "competition", "table", "featureide", "names");
    Flags.solving(syntax);
  }

  @Override
  public int run(Invocation call) throws IOException {
    Problem problem = call.inputs.problemWithoutCosts();
    Optional<Solution> solution = Hyperjoin.solve(problem, call.options());
    Optional<ConfigurationFormat> form = RowOutput.configurationFormat(call);
    if (form.isPresent() && solution.isPresent()) {
      return call.answer(Map::of, () -> solution.get().toConfiguration(form.get()));
    }
    return call.answer(
        () -> Answers.solution(solution),
        () ->
            solution.isPresent()
                ? "s SATISFIABLE\n"
                    + (call.format().equals("table")
                        ? SolutionTable.of(
                            problem,
                            solution.get(),
                            problem.hasPrices() ? PriceList.of(problem) : null)
                        : solution.get().toValueLines())
                : "s UNSATISFIABLE\n");
  }
}
