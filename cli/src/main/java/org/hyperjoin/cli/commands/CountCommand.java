package org.hyperjoin.cli.commands;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Locale;
import org.hyperjoin.Fraction;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.service.json.Answers;

/** Prints the number of solutions, or the sum of their weights. */
public final class CountCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    Flags.file(syntax);
    Flags.format(syntax, "text", "json", "competition");
    Flags.project(syntax);
    Flags.solving(syntax);
  }

  @Override
  public int run(Invocation call) throws IOException {
    Problem problem = call.inputs.projectedProblem();
    if (!problem.isWeighted()) {
      BigInteger count = Hyperjoin.count(problem, call.options());
      return call.answer(
          () -> Answers.count(count),
          () ->
              call.format().equals("text")
                  ? count + "\n"
                  : competition(problem, count.signum() > 0, count, BigInteger.ONE));
    }
    Fraction count = Hyperjoin.weightedCount(problem, call.options());
    return call.answer(
        () -> Answers.weightedCount(problem, count, call.options()),
        () ->
            call.format().equals("text")
                ? count + "\n"
                : competition(
                    problem,
                    Answers.isSatisfiable(problem, count, call.options()),
                    count.numerator(),
                    count.denominator()));
  }

  /** The lines of the model counting competition. */
  private static String competition(
      Problem problem, boolean satisfiable, BigInteger numerator, BigInteger denominator) {
    String type =
        (problem.projection().isPresent() ? "p" : "") + (problem.isWeighted() ? "w" : "") + "mc";
    String logarithm =
        numerator.signum() == 0
            ? "-inf"
            : String.format(Locale.ROOT, "%.9f", log10(numerator.abs()) - log10(denominator));
    return "s "
        + Answers.status(satisfiable)
        + "\nc s type "
        + type
        + "\nc s "
        + (numerator.signum() < 0 ? "neg" : "")
        + "log10-estimate "
        + logarithm
        + "\nc s exact arb "
        + (problem.isWeighted() ? "frac " + numerator + "/" + denominator : "int " + numerator)
        + "\n";
  }

  private static double log10(BigInteger number) {
    int dropped = Math.max(0, number.bitLength() - Long.SIZE);
    return Math.log10(number.shiftRight(dropped).doubleValue()) + dropped * Math.log10(2);
  }
}
