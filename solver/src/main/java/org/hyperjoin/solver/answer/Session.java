package org.hyperjoin.solver.answer;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Rational;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.engine.Engines;
import org.hyperjoin.solver.engine.Optimizer;
import org.hyperjoin.solver.engine.Solver;
import org.hyperjoin.solver.run.Goal;
import org.hyperjoin.solver.run.Run;
import org.hyperjoin.solver.run.Settings;
import org.hyperjoin.solver.search.costs.Incumbents;
import org.hyperjoin.solver.simplification.Simplifier;
import org.hyperjoin.solver.translation.Translation;

/** One question's way through the stages: it translates the problem, and asks the run's engine. */
public final class Session {
  public final Run run;
  public final Solver solver;

  public Session(Run run) {
    this.run = run;
    solver = Engines.of(run);
  }

  /** The network of a model, without any choices. */
  public Network network(Model model) {
    run.progress().phase("translating");
    run.progress().report("variables", model.variables().size());
    run.progress().report("constraints", model.constraints().size());
    return Translation.of(model, run.policy(), run.meter());
  }

  public Network network(NarrowedProblem problem) {
    return network(problem.loaded().model()).assuming(problem.choices());
  }

  /** The values of one solution, if there is any. */
  public Optional<int[]> solve(NarrowedProblem problem) {
    if (run.settings().engine() == Settings.EngineKind.AUTO
        && Translation.suitsBounds(problem.loaded().model(), run.policy())) {
      return Optimization.best(
              problem,
              new Aim(List.of(), List.of(new Expression.Constant(0)), false),
              1,
              (values, bound) -> {},
              this)
          .stream()
          .findFirst();
    }
    return Optional.ofNullable(solver.solve(network(problem)));
  }

  /**
   * Whether a network has a solution. With sums it is searched on bounds, whose failures teach
   * more.
   */
  public boolean isSatisfiable(Network network) {
    if (run.settings().engine() != Settings.EngineKind.AUTO
        || network.factors().stream().noneMatch(Factor.Linear.class::isInstance)) {
      return solver.solve(network) != null;
    }
    Incumbents any = new Incumbents(1, Incumbents.UNLIMITED, (best, bound) -> {});
    if (!network.isPlainlyUnsatisfiable()) {
      Optimizer.descend(new CostedNetwork(network, List.of()), any, run);
    }
    return !any.best().isEmpty();
  }

  /** Unless all are shown, the variables that are not, and the auxiliary ones. */
  public static BitSet hidden(int[] shown, Model head, Network network) {
    BitSet hidden = new BitSet();
    if (shown.length < head.variables().size()) {
      hidden.set(0, network.domains().length);
      for (int variable : shown) {
        hidden.clear(variable);
      }
    }
    return hidden;
  }

  private static BitSet hidden(NarrowedProblem problem, Network network) {
    return hidden(problem.shown(), problem.loaded().head(), network);
  }

  /** The number of distinct combinations of the shown variables. */
  public BigInteger count(NarrowedProblem problem) {
    Network network = network(problem);
    return solver.evaluate(network, Goal.count(hidden(problem, network))).value();
  }

  /** The sum of their weights. */
  public Rational weigh(NarrowedProblem problem) {
    Network network = network(problem);
    return new Weights(problem.tally().weights(), problem.shown())
        .of(network, hidden(problem, network), solver);
  }

  /** The problem in a form from which clauses can be written, with the same count. */
  public Network clausify(NarrowedProblem problem) {
    return Simplifier.withShortConstraints(network(problem), run.policy());
  }

  /** All solutions or, if it projects, the distinct combinations of the shown variables. */
  public Circuit compile(NarrowedProblem problem, boolean projects) {
    Network network = network(problem);
    Circuit circuit = solver.compile(network, projects ? hidden(problem, network) : new BitSet());
    run.progress().report("circuit edges", circuit.edgeCount());
    return circuit.repeatable(!run.heapMattered());
  }

  /** A session under the same clock, for another model. */
  public Session about(Model head) {
    return new Session(
        new Run(
            run.settings(), run.policy(), run.meter(), run.progress(), head.variables().size()));
  }

  /** The distinct combinations of some of a model's variables. */
  public Circuit compileOver(Network network, int[] shown, Model head) {
    return solver.compile(network, hidden(shown, head, network));
  }

  /** Hands the values of each solution to a visitor until it returns false. */
  public void list(NarrowedProblem problem, Predicate<int[]> visitor) {
    solver.list(network(problem), visitor);
  }

  /** The problem as tables over its own variables. */
  public Network tabulate(NarrowedProblem problem) {
    return Translation.tables(problem.model(), run);
  }
}
