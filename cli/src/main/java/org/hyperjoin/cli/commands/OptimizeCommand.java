package org.hyperjoin.cli.commands;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Incumbent;
import org.hyperjoin.Optimum;
import org.hyperjoin.PriceList;
import org.hyperjoin.Problem;
import org.hyperjoin.Solution;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.error.InputException;
import org.hyperjoin.service.Questions;
import org.hyperjoin.service.json.Answers;
import org.hyperjoin.service.json.Json;

/** Prints the cheapest or dearest solutions or, if it is cut short, the best so far. */
public final class OptimizeCommand implements Command {

  @Override
  public void declare(Syntax syntax) {
    Flags.file(syntax);
    Flags.costs(syntax);
    Flags.toggle(
        syntax,
        "--maximize",
        "Find the dearest solution. Without it, the cheapest, unless the file's objective"
            + " maximises.");
    Flags.value(syntax, "--top", "N", "Print the N best solutions, the best first.");
    Flags.format(syntax, "text", "json", "competition", "maxsat", "table");
    Flags.solving(syntax);
  }

  @Override
  public int run(Invocation call) throws IOException {
    Problem problem = call.inputs.problem();
    PriceList prices = call.inputs.prices(problem).orElseGet(() -> Questions.objectiveOf(problem));
    Printer printer = new Printer(call, problem, prices);
    List<Optimum> best =
        Hyperjoin.optimize(
            problem,
            prices,
            call.arguments.has("--maximize") || prices.asksForMaximum(),
            (int) call.arguments.number("--top", 1, Questions.MOST_RANKED, 1),
            call.options(),
            printer::improved);
    return printer.finish(best);
  }

  /** Prints in the format that was asked for. */
  private static final class Printer {
    private final Invocation call;
    private final Problem problem;
    private final PriceList prices;
    private final String format;
    private String announced = "";

    Printer(Invocation call, Problem problem, PriceList prices) {
      this.problem = problem;
      this.call = call;
      this.prices = prices;
      format = call.format();
      for (String name : format.equals("maxsat") ? problem.variables() : List.<String>of()) {
        if (!List.of(0, 1).containsAll(problem.values(name))) {
          throw new InputException(
              "--format maxsat needs variables of 0 and 1, and '" + name + "' has other values");
        }
      }
    }

    /** The line of a solution's cost, unless it has just been printed as an improvement. */
    private String costLine(Solution solution) {
      String line =
          prices.costsOf(solution).stream()
              .map(BigDecimal::toPlainString)
              .collect(Collectors.joining(" ", "o ", "\n"));
      return line.equals(announced) ? "" : line;
    }

    private String values(Solution solution) {
      if (format.equals("maxsat")) {
        return solution.asMap().values().stream()
            .map(Object::toString)
            .collect(Collectors.joining("", "v ", "\n"));
      }
      return format.equals("table")
          ? SolutionTable.of(problem, solution, prices)
          : solution.toValueLines();
    }

    synchronized void improved(Incumbent best) {
      call.report("best cost", best.cost().toPlainString());
      call.report("bound", best.bound().toPlainString());
      call.console.settleFor(
          () ->
              format.equals("json")
                  ? Json.line(Answers.incumbent(best))
                  : costLine(best.solution())
                      + "s SATISFIABLE\nc bound "
                      + best.bound().toPlainString()
                      + "\n"
                      + values(best.solution()));
      String line = call.competes() ? costLine(best.solution()) : "";
      if (!line.isEmpty()) {
        announced = line;
        call.console.interim(line);
      }
    }

    synchronized int finish(List<Optimum> best) throws IOException {
      return call.answer(
          () -> Answers.optima(best, prices, call.arguments.has("--top")),
          () -> {
            StringBuilder text = new StringBuilder(best.isEmpty() ? "s UNSATISFIABLE\n" : "");
            for (Optimum optimum : best) {
              boolean first = text.isEmpty();
              text.append(costLine(optimum.solution()))
                  .append(first ? "s OPTIMUM FOUND\n" : "")
                  .append(values(optimum.solution()));
              announced = "";
            }
            return text.toString();
          });
    }
  }
}
