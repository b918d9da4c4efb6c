package org.hyperjoin;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.formats.graph.DecompositionFile;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.model.Choice;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.engine.Budgets;
import org.hyperjoin.solver.engine.DeepStack;
import org.hyperjoin.solver.engine.Engines;
import org.hyperjoin.solver.engine.Run;
import org.hyperjoin.solver.engine.Solver;
import org.hyperjoin.solver.translation.Translation;

/** One call to the API: the engine, clock and thread that it runs with. */
final class Session {
  final Run run;
  final Solver solver;

  private Session(Run run) {
    this.run = run;
    solver = Engines.of(run);
  }

  /** Starts the clock of one question. */
  static Meter meter(Options options) {
    return new Meter(options.validated().timeLimit().orElse(null));
  }

  static <T> T call(Problem problem, Options options, Function<Session, T> task) {
    Meter meter = meter(options);
    int declared = problem.head().variables().size();
    return DeepStack.call(
        declared,
        meter,
        () -> {
          Decomposition given =
              options.decomposition().isPresent()
                  ? DecompositionFile.read(
                      options.decomposition().get(),
                      problem.loaded().model(),
                      new ReadSettings(1, options.monitor()::warning, meter))
                  : null;
          return task.apply(
              new Session(new Run(options, meter, Budgets.standard(), declared, given)));
        });
  }

  /** Reads under the options' time limit. Warnings go to the monitor, and into the given list. */
  static <T> T read(Options options, List<String> warnings, Function<ReadSettings, T> reading) {
    Meter meter = new Meter(options.timeLimit().orElse(null));
    Consumer<String> both =
        warning -> {
          warnings.add(warning);
          options.monitor().warning(warning);
        };
    return DeepStack.call(
        0, meter, () -> reading.apply(new ReadSettings(options.threads(), both, meter)));
  }

  /** Runs a task that needs no engine, but may recurse as deep as a formula is nested. */
  static <T> T deeply(Supplier<T> task) {
    return DeepStack.call(0, Meter.unlimited(), task);
  }

  /** The network of a model and some choices. */
  Network network(Model model, List<Choice> choices) {
    run.phase("translating");
    run.report("variables", model.variables().size());
    run.report("constraints", model.constraints().size());
    return assuming(Translation.of(model, run.budgets().formula(), run.meter()), choices);
  }

  Network network(Problem problem) {
    return network(problem.loaded().model(), problem.choices());
  }

  static Network assuming(Network network, List<Choice> choices) {
    Network narrowed = network;
    for (Choice choice : choices) {
      narrowed = narrowed.assuming(choice.variable(), choice.value());
    }
    return narrowed;
  }
}
