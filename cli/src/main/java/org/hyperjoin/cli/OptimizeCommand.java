package org.hyperjoin.cli;

import java.io.IOException;
import java.util.Optional;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Optimum;
import org.hyperjoin.PriceList;
import org.hyperjoin.Problem;
import picocli.CommandLine.Model.CommandSpec;

/** Prints a cheapest or dearest solution. */
final class OptimizeCommand implements Command {
  @Override
  public void declare(CommandSpec spec) {
    Flags.file(spec);
    Flags.costs(spec);
    Flags.toggle(
        spec,
        "--maximize",
        "Find the dearest solution. Without it, the cheapest, unless the file's objective"
            + " maximises.");
    Flags.format(spec, "text", "json");
    Flags.solving(spec);
  }

  @Override
  public int run(Invocation call) throws IOException {
    Problem problem = call.problem();
    PriceList prices = call.prices(problem).orElseGet(() -> Advice.objectiveOf(problem));
    Optional<Optimum> best =
        call.arguments.has("--maximize") || prices.asksForMaximum()
            ? Hyperjoin.maximize(problem, prices, call.options())
            : Hyperjoin.minimize(problem, prices, call.options());
    return call.answer(
        () -> Answers.optimum(best),
        () ->
            best.map(
                    optimum ->
                        "o "
                            + optimum.cost().toPlainString()
                            + "\ns OPTIMUM FOUND\n"
                            + optimum.solution().toValueLines())
                .orElse("s UNSATISFIABLE\n"));
  }
}
