package org.hyperjoin.engine;

import java.util.List;
import org.hyperjoin.engine.join.Walk;
import org.hyperjoin.engine.planning.JoinTree;
import org.hyperjoin.engine.planning.TreePlanning;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.options.Compression;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Schedule;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.diagram.Existence;
import org.hyperjoin.relational.join.DiagramForm;
import org.hyperjoin.relational.join.FlatForm;
import org.hyperjoin.relational.join.Relation;
import org.hyperjoin.relational.join.RelationForm;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;
import org.jspecify.annotations.Nullable;

/**
 * JAS and CJAS. Diagrams joined all at once compute in the algebra as they go. Every other setting
 * first runs its own joins and semi-joins, and its reduced node relations are then made disjoint
 * and weighed.
 */
final class JoinSolver implements Solver {
  private final Run run;
  private final Compression compression;
  private final boolean asPaper;

  JoinSolver(Run run) {
    this.run = run;
    compression =
        run.options().engine() == Engine.JAS
            ? Compression.NONE
            : run.options().compression().orElse(Compression.DIAGRAM);
    asPaper = run.options().schedule().orElse(null) == Schedule.PAPER;
    run.monitor().statistic("schedule", asPaper ? "paper" : "all-at-once");
  }

  @Override
  public int @Nullable [] solve(Network network) {
    Walk<?> walk = reduce(network, tree(network), new TableViews(network.domains(), run.meter()));
    return walk.isRefuted() ? null : network.values(walk.extract());
  }

  @Override
  public <T> Evaluation<T> evaluate(Network network, Goal<T> goal) {
    Algebra<T> algebra = goal.over(network.domains());
    JoinTree tree = tree(network);
    TableViews views = new TableViews(network.domains(), run.meter());
    DiagramForm<T> form =
        new DiagramForm<>(
            views, tree.ranks(), algebra, run.policy().whole(Tuning.LONG_NODE), run.meter());
    boolean direct = compression == Compression.DIAGRAM && !asPaper;
    Walk<DiagramForm<T>.DiagramRelation> weighing =
        new Walk<>(tree, direct ? network.factors() : List.of(), form, false, run.meter());
    if (direct) {
      run.monitor().phase("joining");
      weighing.run();
      Statistics.report(run, weighing);
    } else {
      Walk<?> reduced = reduce(network, tree, views);
      if (reduced.isRefuted()) {
        return new Evaluation<>(algebra.zero(), network.domains());
      }
      run.monitor().phase("weighing");
      for (Relation<?> relation : reduced.relations(true)) {
        weighing.send(form.of(relation.toDiagram(tree.ranks(), views)));
      }
      weighing.run();
    }
    return new Evaluation<>(finished(weighing, network, algebra), network.domains());
  }

  /** {@link Walk#value} for diagrams. */
  static <T> T finished(
      Walk<DiagramForm<T>.DiagramRelation> walk, Network network, Algebra<T> algebra) {
    return walk.value(
        constant -> constant.weighted().weight(constant.weighted().diagram().root()),
        network,
        algebra);
  }

  private JoinTree tree(Network network) {
    JoinTree tree = TreePlanning.givenOrPlanned(network, run);
    return asPaper ? tree.completed() : tree;
  }

  private Walk<?> reduce(Network network, JoinTree tree, TableViews views) {
    return switch (compression) {
      case DIAGRAM ->
          reduce(
              network, tree, new DiagramForm<>(views, tree.ranks(), new Existence(), run.meter()));
      case NONE -> reduce(network, tree, FlatForm.plain(views, run.meter()));
      case MAXFREQ -> reduce(network, tree, FlatForm.ctuples(views, run.meter()));
      case FPTCM, FPTCM_PLUS ->
          reduce(network, tree, FlatForm.sliced(run.slicer(), views, run.meter()));
    };
  }

  private <R extends Relation<R>> Walk<R> reduce(
      Network network, JoinTree tree, RelationForm<R> form) {
    run.monitor().phase("joining");
    Walk<R> walk = new Walk<>(tree, network.factors(), form, true, run.meter());
    try {
      if (asPaper) {
        walk.runAsPaper();
      } else {
        walk.run();
      }
    } finally {
      Statistics.report(run, walk);
    }
    return walk;
  }
}
