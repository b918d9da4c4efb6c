package org.hyperjoin.cli.commands;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.Solutions;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.service.json.Answers;

/** Prints what can still be chosen. */
public final class DomainsCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    Flags.file(syntax);
    Flags.format(syntax, "text", "json");
    Flags.toggle(
        syntax, "--no-counts", "Show only which values are live. This needs no compiling.");
    Flags.samplingSet(syntax);
    Flags.solving(syntax);
  }

  @Override
  public int run(Invocation call) throws IOException {
    if (call.arguments.has("--no-counts")) {
      Problem problem = call.inputs.problem();
      Map<String, List<Object>> live = Hyperjoin.liveValues(problem, call.options());
      return call.answer(
          () -> Answers.liveValues(live),
          () -> Answers.isSatisfiable(live) ? text(problem, marked(live)) : "s UNSATISFIABLE\n");
    }
    Problem problem = call.inputs.projectedProblem();
    if (problem.isWeighted()) {
      call.warn("the file's weights are ignored; count uses them");
    }
    Solutions solutions = Hyperjoin.compile(problem, call.options());
    return call.answer(
        () -> Answers.domains(solutions),
        () ->
            solutions.isEmpty()
                ? "s UNSATISFIABLE\n"
                : "solutions: " + solutions.size() + "\n" + text(problem, solutions.domains()));
  }

  private static Map<String, Map<Object, String>> marked(Map<String, List<Object>> live) {
    Map<String, Map<Object, String>> marked = new LinkedHashMap<>();
    live.forEach(
        (variable, values) -> {
          Map<Object, String> own = new LinkedHashMap<>();
          values.forEach(value -> own.put(value, "live"));
          marked.put(variable, own);
        });
    return marked;
  }

  /** Takes what to show beside each live value. */
  private static String text(Problem problem, Map<String, ? extends Map<Object, ?>> domains) {
    StringBuilder text = new StringBuilder();
    domains.forEach(
        (variable, live) -> {
          text.append(variable).append('\n');
          // The live values come in the order of all values.
          Iterator<? extends Map.Entry<Object, ?>> entries = live.entrySet().iterator();
          Map.Entry<Object, ?> next = entries.hasNext() ? entries.next() : null;
          for (Object value : problem.values(variable)) {
            text.append("  ").append(value).append(": ");
            if (next != null && next.getKey().equals(value)) {
              text.append(
                  next.getValue() instanceof BigInteger count && count.bitLength() < Long.SIZE
                      ? Long.toString(count.longValue())
                      : next.getValue());
              text.append(live.size() == 1 ? " (forced)\n" : "\n");
              next = entries.hasNext() ? entries.next() : null;
            } else {
              text.append("dead\n");
            }
          }
        });
    return text.toString();
  }
}
