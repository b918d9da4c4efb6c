package org.hyperjoin.cli.tools;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Incumbent;
import org.hyperjoin.MiniZinc;
import org.hyperjoin.PriceList;
import org.hyperjoin.Problem;
import org.hyperjoin.Solution;
import org.hyperjoin.cli.line.Arguments;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.options.Monitor;
import org.hyperjoin.options.Options;
import org.jspecify.annotations.Nullable;

/** Runs a FlatZinc file with the flags and the output that MiniZinc expects of a solver. */
public final class FlatZincCommand implements Command {
  /** What starting takes of a time limit before our clock runs, and printing after it. */
  private static final long OVERHEAD_MILLISECONDS = 150;

  @Override
  public void declare(Syntax syntax) {
    Flags.positional(syntax, "FILE", "The FlatZinc file, or - for standard input.");
    Flags.toggle(syntax, "-a", "Print all solutions, or each improvement.");
    Flags.value(syntax, "-n", "N", "Print at most N solutions of a problem without an objective.");
    Flags.toggle(syntax, "-i", "Print each improvement.");
    Flags.toggle(syntax, "-f", "Search freely, as hyperjoin always does.");
    Flags.value(syntax, "-p", "N", "The most threads to use. Default: all cores.");
    Flags.value(syntax, "-r", "SEED", "The seed of random choices. Default 0.");
    Flags.toggle(syntax, "-s", "Print statistics.");
    Flags.value(syntax, "-t", "MILLISECONDS", "Stop after so long.");
  }

  @Override
  public int run(Invocation call) throws IOException {
    Arguments flags = call.arguments;
    Printer printer = new Printer(call);
    long limit = flags.number("-t", 0, Long.MAX_VALUE, 0);
    Options options =
        call.options()
            .withMonitor(printer)
            .withThreads(flags.integer("-p", 1, call.options().threads()))
            .withSeed(flags.number("-r", Long.MIN_VALUE, Long.MAX_VALUE, 0));
    Supplier<Options> left =
        () ->
            limit == 0
                ? options
                : options.withTimeLimit(
                    Duration.ofMillis(
                        Math.max(1, limit - OVERHEAD_MILLISECONDS - printer.elapsed())));
    printer.finish(call.untilStopped(unused -> search(call, left, printer)));
    return 0;
  }

  /** Returns whether the search was complete. */
  private static boolean search(Invocation call, Supplier<Options> options, Printer printer) {
    Arguments flags = call.arguments;
    try {
      Problem problem =
          call.isStandardInput(0)
              ? Hyperjoin.read(call.console.in(), "standard input", options.get())
              : Hyperjoin.read(call.path(0), options.get());
      if (!MiniZinc.isSourceOf(problem)) {
        throw new InputException(call.path(0) + ": this is not FlatZinc");
      }
      printer.beginSolving();
      if (problem.hasObjective()) {
        PriceList objective = PriceList.of(problem);
        boolean printsEach = flags.has("-a") || flags.has("-i") || flags.has("-n");
        Hyperjoin.optimize(
                problem,
                objective,
                objective.asksForMaximum(),
                1,
                options.get(),
                best -> printer.improved(best, printsEach))
            .forEach(
                best ->
                    printer.improved(
                        new Incumbent(best.cost(), best.solution(), best.cost()), printsEach));
        return true;
      }
      long asked = flags.number("-n", 0, Long.MAX_VALUE, flags.has("-a") ? 0 : 1);
      long most = asked == 0 ? Long.MAX_VALUE : asked;
      MiniZinc.forEachSolution(problem, options.get(), solution -> printer.print(solution) < most);
      return printer.printed() < most;
    } catch (LimitException limit) {
      if (limit.kind() != LimitException.Kind.TIME && !Thread.currentThread().isInterrupted()) {
        printer.finish(false);
        throw limit;
      }
      return false;
    }
  }

  /** Prints the solutions and the statistics, and nothing once it has finished. */
  private static final class Printer implements Monitor {
    private static final Map<String, String> STANDARD_NAMES =
        Map.of(
            "search nodes",
            "nodes",
            "failures",
            "failures",
            "restarts",
            "restarts",
            "variables",
            "variables");

    private final Invocation call;
    private final long start = System.nanoTime();
    private final Map<String, Object> statistics = new TreeMap<>();
    private long solvingSince;
    private long printed;
    private @Nullable Incumbent best;
    private @Nullable Solution withheld;
    private boolean isFinished;

    Printer(Invocation call) {
      this.call = call;
    }

    long elapsed() {
      return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    }

    @Override
    public void warning(String message) {
      call.warn(message);
    }

    @Override
    public synchronized void statistic(String name, Object value) {
      if (STANDARD_NAMES.containsKey(name)) {
        statistics.put(STANDARD_NAMES.get(name), value);
      }
    }

    synchronized void beginSolving() {
      solvingSince = elapsed();
    }

    synchronized long printed() {
      return printed;
    }

    /** Returns how many solutions have been printed. */
    synchronized long print(Solution solution) {
      if (!isFinished) {
        write(MiniZinc.toText(solution) + "----------\n");
      }
      return ++printed;
    }

    private void write(String text) {
      try {
        call.console.print(text);
      } catch (IOException closed) {
        throw new UncheckedIOException(closed);
      }
    }

    /** Also hears of a better bound for the same solution. */
    synchronized void improved(Incumbent incumbent, boolean printsEach) {
      boolean isNew = best == null || best.cost().compareTo(incumbent.cost()) != 0;
      best = incumbent;
      if (isNew && printsEach) {
        print(incumbent.solution());
      } else if (isNew) {
        withheld = incumbent.solution();
      }
    }

    synchronized void finish(boolean isComplete) {
      if (withheld != null) {
        print(withheld);
      }
      isFinished = true;
      if (printed == 0) {
        write(isComplete ? "=====UNSATISFIABLE=====\n" : "=====UNKNOWN=====\n");
      } else if (isComplete) {
        write("==========\n");
      }
      if (call.arguments.has("-s")) {
        if (best != null) {
          statistics.put("objective", best.cost().toPlainString());
          statistics.put("objectiveBound", best.bound().toPlainString());
        }
        statistics.put("nSolutions", printed);
        statistics.put("initTime", BigDecimal.valueOf(solvingSince, 3));
        statistics.put("solveTime", BigDecimal.valueOf(elapsed() - solvingSince, 3));
        statistics.forEach((name, value) -> write("%%%mzn-stat: " + name + "=" + value + "\n"));
        write("%%%mzn-stat-end\n");
      }
    }
  }
}
