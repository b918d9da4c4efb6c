package org.hyperjoin.engine;

import java.util.BitSet;
import java.util.function.Predicate;
import org.hyperjoin.engine.planning.JoinTree;
import org.hyperjoin.engine.planning.TreePlanning;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Lister;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.assembly.Searches;
import org.hyperjoin.engine.search.components.Clusters;
import org.hyperjoin.engine.search.components.Components;
import org.hyperjoin.engine.search.components.Explorer;
import org.hyperjoin.engine.search.components.Splitter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.options.Engine;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.diagram.Witnessing;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/** MAC and BTD, with one propagation algorithm on all tables. */
final class SearchSolver implements Solver {
  private final Run run;
  private final boolean followsTree;

  SearchSolver(Run run) {
    this.run = run;
    followsTree = run.options().engine() == Engine.BTD;
  }

  @Override
  public int @Nullable [] solve(Network network) {
    if (followsTree) {
      Witnessing witnessing = new Witnessing();
      Witnessing.Witness witness =
          evaluate(network, Goal.keepingValues(witnessing, new BitSet())).value();
      int[] indices = new int[network.domains().length];
      witness.writeTo(indices);
      return witnessing.isZero(witness) ? null : network.values(indices);
    }
    Search search = search(network);
    try {
      return search.solve(Scopes.identity(network.domains().length))
          ? network.values(search.solution())
          : null;
    } finally {
      Statistics.report(run, search);
    }
  }

  @Override
  public <T> Evaluation<T> evaluate(Network network, Goal<T> goal) {
    Algebra<T> algebra = goal.over(network.domains());
    JoinTree tree =
        followsTree
            ? TreePlanning.plan(
                network, new BitSet(), run.policy().whole(Tuning.CAREFUL_PLANNING), run)
            : null;
    Search search = search(network);
    Splitter<T> splitter =
        tree != null
            ? new Clusters<>(search, tree.decomposition(), algebra)
            : Components.none(search, network, algebra, run.meter());
    Explorer<T> explorer = new Explorer<>(splitter, run);
    try {
      return new Evaluation<>(explorer.evaluate(), network.domains());
    } finally {
      Statistics.report(run, search);
      if (followsTree) {
        Statistics.report(run, explorer);
      }
    }
  }

  @Override
  public void list(Network network, Predicate<int[]> visitor) {
    if (followsTree) {
      Solver.super.list(network, visitor);
    } else {
      Search search = search(network);
      Lister.list(search, indices -> visitor.test(network.values(indices)));
      Statistics.report(run, search);
    }
  }

  private Search search(Network network) {
    run.monitor().phase("preparing tables");
    Search search = Searches.textbook(network, run);
    run.monitor().phase("searching");
    return search;
  }
}
