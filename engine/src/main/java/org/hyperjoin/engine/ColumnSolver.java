package org.hyperjoin.engine;

import java.util.BitSet;
import java.util.Optional;
import org.hyperjoin.engine.join.Walk;
import org.hyperjoin.engine.planning.JoinTree;
import org.hyperjoin.engine.planning.TreePlanning;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.Linking;
import org.hyperjoin.relational.columns.ColumnForm;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.diagram.Existence;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;
import org.jspecify.annotations.Nullable;

/**
 * Joins long tables as sorted columns. For the tables of a database, simplifying or setting up a
 * search takes longer than the whole join, so this goes before them, and leaves to them what it
 * cannot finish.
 */
final class ColumnSolver {
  /** Along a wider tree, messages without compression outgrow the tables too fast. */
  private static final int WIDEST = 3;

  /**
   * The work that a cyclic problem gets for each cell of its tables, about ten times that of
   * reading the cell. An acyclic one needs no allowance.
   */
  private static final long WORK_PER_CELL = 1_000;

  private final Run run;

  private final boolean takesForests;

  /** With {@code takesForests}, also for many short tables without a cycle. */
  ColumnSolver(Run run, boolean takesForests) {
    this.run = run;
    this.takesForests = takesForests;
  }

  /** As {@link Solver#solve}, where an empty array says that there is no solution. */
  Optional<int[]> solve(Network given) {
    Network network = suited(given);
    if (network == null) {
      return Optional.empty();
    }
    return joined(network, new BitSet(), new Existence(), true)
        .map(walk -> walk.isRefuted() ? new int[0] : network.values(walk.extract()));
  }

  <T> Optional<Solver.Evaluation<T>> evaluate(Network given, Goal<T> goal) {
    Network network = suited(given);
    if (network == null) {
      return Optional.empty();
    }
    Algebra<T> algebra = goal.over(network.domains());
    return joined(network, goal.roles().hidden(), algebra, false)
        .map(
            walk ->
                new Solver.Evaluation<>(
                    walk.value(constant -> constant.weight(), network, algebra),
                    network.domains()));
  }

  Optional<Circuit> compile(Network network, BitSet hidden) {
    Linking linking = new Linking(false);
    return evaluate(network, Goal.keepingValues(linking, hidden))
        .map(root -> linking.finish(root.value(), root.domains()));
  }

  /** The network in the form to join, or null if it is not of the kind that this is for. */
  private @Nullable Network suited(Network given) {
    if (!run.isAutomatic()
        || given.isPlainlyUnsatisfiable()
        || !run.policy().hasLargeTable(given, run.shape(given), takesForests)) {
      return null;
    }
    Network network =
        CoveredConflicts.subtracted(given, run.policy().work(Tuning.LARGE_TABLE_ROWS), run.meter());
    return Policy.isCheaplySpelledOut(network, run.shape(given)) ? network : null;
  }

  private <T> Optional<Walk<ColumnForm<T>.ColumnRelation>> joined(
      Network network, BitSet hidden, Algebra<T> algebra, boolean keepsRelations) {
    JoinTree tree = TreePlanning.hasty(network, hidden, run);
    int width = tree.decomposition().width();
    if (width > WIDEST) {
      return Optional.empty();
    }
    run.monitor().phase("joining");
    Meter meter = run.meter();
    try {
      return meter.attempt(
          width > 1 ? WORK_PER_CELL * run.shape(network).cells() : Long.MAX_VALUE,
          () -> {
            Walk<ColumnForm<T>.ColumnRelation> walk =
                new Walk<>(
                    tree,
                    network.factors(),
                    new ColumnForm<>(new TableViews(network.domains(), meter), algebra, meter),
                    keepsRelations,
                    meter);
            walk.run();
            Statistics.report(run, walk);
            run.monitor().statistic("relations", "columns");
            return walk;
          });
    } catch (OutOfMemoryError full) {
      run.noteHeapMattered();
      return Optional.empty();
    }
  }
}
