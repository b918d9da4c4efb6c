package org.hyperjoin;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.graph.DecompositionFile;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Threads;
import org.hyperjoin.options.Options;

/**
 * Runs the work of an API call: it turns options into the engines' values, and starts the clock.
 */
final class Calls {
  private Calls() {}

  /** Starts the clock of one question. */
  static Meter meter(Options options) {
    return new Meter(options.validated().timeLimit().orElse(null));
  }

  static <T> T ask(Problem problem, Options options, Function<Session, T> task) {
    Meter meter = meter(options);
    return Threads.call(
        problem.head().variables().size(),
        meter,
        () -> task.apply(new Session(run(problem, options, meter))));
  }

  /** A task of a session that writes. */
  interface Output {
    void write(Session session) throws IOException;
  }

  static void write(Problem problem, Options options, Output task) throws IOException {
    Meter meter = meter(options);
    Threads.write(
        problem.head().variables().size(),
        meter,
        () -> task.write(new Session(run(problem, options, meter))));
  }

  static Run run(Problem problem, Options options, Meter meter) {
    Decomposition given =
        options.decomposition().isEmpty()
            ? null
            : DecompositionFile.read(
                options.decomposition().get(),
                problem.loaded().model(),
                new ReadSettings(1, options.monitor()::warning, meter));
    return new Run(
        options, problem.loaded().policy(), meter, problem.head().variables().size(), given);
  }

  /** Reads under the options' time limit. Warnings go to the monitor, and into the given list. */
  static <T> T read(Options options, List<String> warnings, Function<ReadSettings, T> reading) {
    Meter meter = new Meter(options.timeLimit().orElse(null));
    Consumer<String> both =
        warning -> {
          warnings.add(warning);
          options.monitor().warning(warning);
        };
    return Threads.call(0, meter, () -> reading.apply(readSettings(options, both, meter)));
  }

  static ReadSettings readSettings(Options options, Consumer<String> warnings, Meter meter) {
    return new ReadSettings(
        options.threads(),
        warnings,
        meter,
        file -> {},
        options.isLiteral(),
        options.allowsPriceGaps());
  }

  /** Runs a task that needs no engine, but may recurse as deep as a formula is nested. */
  static <T> T deeply(Supplier<T> task) {
    return Threads.call(0, Meter.unlimited(), task);
  }

  /** Runs a pass over compiled solutions, which needs no deep stack. */
  static <T> T pass(Options options, Function<Meter, T> task) {
    try {
      return task.apply(meter(options));
    } catch (OutOfMemoryError full) {
      throw LimitException.outOfMemory();
    }
  }
}
