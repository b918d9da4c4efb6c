package org.hyperjoin.optimiser;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hyperjoin.engine.Engines;
import org.hyperjoin.engine.Solver;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Shape;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.portfolio.Portfolio;
import org.hyperjoin.engine.portfolio.Strategy;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.model.Notation;
import org.hyperjoin.optimiser.local.Target;
import org.hyperjoin.optimiser.search.BranchAndBound;
import org.hyperjoin.optimiser.search.Incumbents;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.LeastCosts;
import org.hyperjoin.relational.network.Network;

/**
 * Finds the cheapest solutions. It fills a {@link Portfolio} with the complete methods that suit
 * the problem, and the first to finish ends the run. They share the {@link Incumbents} with each
 * other and with the {@link Improvers}.
 */
public final class Optimiser {
  private Optimiser() {}

  /**
   * Leaves the best solutions with the incumbents.
   *
   * @param translator makes the problem for bounds or, with false, as tables
   * @param shortcut is asked between turns whether the answer has been found in another way
   */
  public static void minimize(
      Function<Boolean, CostedNetwork> translator,
      Target target,
      BooleanSupplier shortcut,
      Incumbents incumbents,
      Run run) {
    CostedNetwork costed = translator.apply(run.isAutomatic());
    if (costed.network().isPlainlyUnsatisfiable()) {
      return;
    }
    Goal<List<LeastCosts.Plan>> goal = LeastCostStrategy.goal(costed, incumbents.wanted());
    Optional<Solver.Evaluation<List<LeastCosts.Plan>>> best =
        run.isAutomatic()
            ? Engines.joinedAtOnce(costed.network(), goal, run)
            : Optional.of(Engines.of(run).evaluate(costed.network(), goal));
    if (best.isPresent()) {
      LeastCostStrategy.offer(best.get(), incumbents, run);
      return;
    }
    Portfolio portfolio =
        portfolio(
            costed,
            () -> translator.apply(false),
            target.model().notation().search(),
            incumbents,
            run);
    try (Improvers improvers = new Improvers(costed, target, incumbents, run)) {
      run.meter()
          .runUnless(
              improvers::isProven,
              () -> finish(portfolio, () -> improvers.finishBeside() || shortcut.getAsBoolean()));
    }
  }

  /** Whether a network has a solution, by the learning branch and bound alone. */
  public static boolean isSatisfiable(Network network, Run run) {
    Incumbents any = new Incumbents(1, Incumbents.UNLIMITED, (best, bound) -> {});
    Portfolio portfolio = new Portfolio(run.meter());
    portfolio.add(learning(new CostedNetwork(network, List.of()), any, run));
    finish(portfolio, () -> false);
    return !any.best().isEmpty();
  }

  private static void finish(Portfolio portfolio, BooleanSupplier isAnswered) {
    boolean isFinished = false;
    while (!isFinished) {
      isFinished = portfolio.takeTurn() == Strategy.Progress.FINISHED || isAnswered.getAsBoolean();
    }
  }

  private static Strategy learning(CostedNetwork costed, Incumbents incumbents, Run run) {
    return new BranchAndBoundStrategy(
        () -> BranchAndBound.of(costed, BranchAndBound.Style.LEARNING, incumbents, run), 1, 0, run);
  }

  private static Portfolio portfolio(
      CostedNetwork costed,
      Supplier<CostedNetwork> asTables,
      List<Notation.Phase> annotations,
      Incumbents incumbents,
      Run run) {
    Portfolio portfolio = new Portfolio(run.meter());
    Policy policy = run.policy();
    Shape shape = run.shape(costed.network());
    boolean hasFewValues = policy.optimizesByValue(shape);
    if (hasFewValues) {
      portfolio.add(new LeastCostStrategy(costed, asTables, portfolio, incumbents, run));
    }
    portfolio.add(learning(costed, incumbents, run));
    if (hasFewValues && (!policy.isClausal(shape) || shape.clauses() == 0)) {
      portfolio.add(
          new BranchAndBoundStrategy(
              () -> BranchAndBound.of(costed, BranchAndBound.Style.TABULAR, incumbents, run),
              policy.isMostlyTables(shape)
                  ? policy.real(Tuning.FAVOURED_SHARE) / 2
                  : 2 * policy.real(Tuning.DOUBTED_SHARE),
              policy.work(Tuning.OPTIMIZER_TURN),
              run));
    }
    if (hasFewValues) {
      SoftArcSetup.enter(costed, portfolio, incumbents, run);
    }
    if (!annotations.isEmpty()) {
      portfolio.add(
          new BranchAndBoundStrategy(
              () ->
                  BranchAndBound.advised(
                      costed, annotations, BranchAndBound.Style.LEARNING, incumbents, run),
              1,
              0,
              run));
    }
    return portfolio;
  }
}
