package org.hyperjoin.solver.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.decomposition.Validator;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.hypergraph.NamedHypergraph;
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
import org.hyperjoin.solver.decomposition.JoinTree;
import org.hyperjoin.solver.join.Walk;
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
    asPaper = run.options().schedule().orElse(Schedule.ALL_AT_ONCE) == Schedule.PAPER;
    run.report("schedule", asPaper ? "paper" : "all-at-once");
  }

  @Override
  public int @Nullable [] solve(Network network) {
    Walk<?> walk = reduce(network, tree(network), new TableViews(network.domains(), run.meter()));
    return walk.isRefuted() ? null : network.values(walk.extract());
  }

  @Override
  public <T> Evaluation<T> evaluate(Network network, Algebra<T> algebra) {
    JoinTree tree = tree(network);
    TableViews views = new TableViews(network.domains(), run.meter());
    DiagramForm<T> form = new DiagramForm<>(views, tree.ranks(), algebra, run.meter());
    boolean direct = compression == Compression.DIAGRAM && !asPaper;
    Walk<DiagramForm<T>.DiagramRelation> weighing =
        new Walk<>(tree, direct ? network.factors() : List.of(), form, false, run.meter());
    if (direct) {
      run.phase("joining");
      weighing.run();
      run.report(weighing);
    } else {
      Walk<?> reduced = reduce(network, tree, views);
      if (reduced.isRefuted()) {
        return new Evaluation<>(algebra.zero(), network.domains());
      }
      run.phase("weighing");
      for (Relation<?> relation : reduced.relations(true)) {
        weighing.send(form.of(relation.toDiagram(tree.ranks(), views)));
      }
      weighing.run();
    }
    return new Evaluation<>(finished(weighing, network, algebra), network.domains());
  }

  /**
   * The value of the components that a walk has finished, and of the variables that are in no
   * factor.
   */
  static <T> T finished(
      Walk<DiagramForm<T>.DiagramRelation> walk, Network network, Algebra<T> algebra) {
    if (walk.isRefuted()) {
      return algebra.zero();
    }
    List<T> parts = new ArrayList<>();
    for (DiagramForm<T>.DiagramRelation constant : walk.constants()) {
      parts.add(constant.weighted().weight(constant.weighted().diagram().root()));
    }
    for (int variable = 0; variable < network.domains().length; variable++) {
      if (walk.tree().owner(variable) < 0) {
        parts.add(algebra.free(variable, network.domains()[variable].size()));
      }
    }
    return algebra.product(parts);
  }

  private JoinTree tree(Network network) {
    Decomposition given = run.given();
    Hypergraph graph =
        given == null ? null : new Hypergraph(network.domains().length, network.scopes());
    JoinTree tree =
        given != null && graph != null && fits(given, network, graph)
            ? run.reported(new JoinTree(given, graph))
            : run.plan(network);
    return asPaper ? tree.completed() : tree;
  }

  /**
   * Whether a decomposition of the constraints is one of the factors too, as it is when all are
   * tables.
   */
  private static boolean fits(Decomposition given, Network network, Hypergraph graph) {
    boolean covered =
        given.nodes().stream()
            .flatMapToInt(node -> Arrays.stream(node.cover()))
            .allMatch(edge -> edge < graph.edgeCount());
    List<String> names =
        IntStream.range(0, Math.max(graph.vertexCount(), network.factors().size()))
            .mapToObj(Integer::toString)
            .toList();
    return covered
        && Validator.violation(given, new NamedHypergraph(graph, names, names)).isEmpty();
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
    run.phase("joining");
    Walk<R> walk = new Walk<>(tree, network.factors(), form, true, run.meter());
    try {
      if (asPaper) {
        walk.runAsPaper();
      } else {
        walk.run();
      }
    } finally {
      run.report(walk);
    }
    return walk;
  }
}
