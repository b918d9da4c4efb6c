package org.hyperjoin.solver.engine;

import java.util.function.Predicate;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.run.Run;
import org.jspecify.annotations.Nullable;

/** The engine that a run's settings name, behind the answer to plainly unsatisfiable networks. */
public final class Engines implements Solver {
  private final Run run;

  private Engines(Run run) {
    this.run = run;
  }

  public static Solver of(Run run) {
    return new Engines(run);
  }

  private Solver chosen(Network network, boolean fixesOrder) {
    return switch (run.settings().engine()) {
      case AUTO ->
          AutoSolver.canSearch(network, fixesOrder, run)
              ? new AutoSolver(run)
              : new JoinSolver(run);
      case CJAS, JAS -> new JoinSolver(run);
      case MAC, BTD -> new SearchSolver(run);
      case GBJ -> new BackjumpSolver(run);
    };
  }

  @Override
  public int @Nullable [] solve(Network network) {
    return network.isPlainlyUnsatisfiable() ? null : chosen(network, false).solve(network);
  }

  @Override
  public <T> Evaluation<T> evaluate(Network network, Algebra<T> algebra) {
    return network.isPlainlyUnsatisfiable()
        ? new Evaluation<>(algebra.zero(), network.domains())
        : chosen(network, algebra.fixesOrder()).evaluate(network, algebra);
  }

  @Override
  public void list(Network network, Predicate<int[]> visitor) {
    if (!network.isPlainlyUnsatisfiable()) {
      chosen(network, true).list(network, visitor);
    }
  }
}
