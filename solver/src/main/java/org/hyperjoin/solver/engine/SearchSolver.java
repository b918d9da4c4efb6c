package org.hyperjoin.solver.engine;

import java.util.List;
import java.util.function.Predicate;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Heuristic;
import org.hyperjoin.options.Propagation;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.diagram.Witnessing;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.decomposition.JoinTree;
import org.hyperjoin.solver.search.Clusters;
import org.hyperjoin.solver.search.Components;
import org.hyperjoin.solver.search.Explorer;
import org.hyperjoin.solver.search.Lister;
import org.hyperjoin.solver.search.Search;
import org.hyperjoin.solver.search.Splitter;
import org.hyperjoin.solver.search.propagator.Propagators;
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
      Witnessing.Witness witness = evaluate(network, witnessing).value();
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
      run.report(search);
    }
  }

  @Override
  public <T> Evaluation<T> evaluate(Network network, Algebra<T> algebra) {
    JoinTree tree = followsTree ? run.plan(network) : null;
    Search search = search(network);
    Splitter<T> splitter =
        tree != null
            ? new Clusters<>(search, tree.decomposition(), algebra)
            : Components.none(search, network, algebra, run.meter());
    Explorer<T> explorer = new Explorer<>(splitter, run.budgets().cacheBytes(), run.meter());
    try {
      return new Evaluation<>(explorer.evaluate(), network.domains());
    } finally {
      run.report(search);
      if (followsTree) {
        run.report(explorer);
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
      run.report(search);
    }
  }

  private Search search(Network network) {
    run.phase("preparing tables");
    Propagators propagators =
        new Propagators(
            network,
            run.options().propagation().orElse(Propagation.CT),
            run.slicer(),
            run.patternMiner(),
            run.meter());
    Search search =
        new Search(
            network,
            List.of(),
            run.declared(),
            propagators,
            run.options().heuristic().orElse(Heuristic.DOM_WDEG),
            run.meter());
    run.phase("searching");
    return search;
  }
}
