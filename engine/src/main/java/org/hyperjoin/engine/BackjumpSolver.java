package org.hyperjoin.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Backjumping;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.options.Compression;
import org.hyperjoin.relational.compress.SlicedTable;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.diagram.Counting;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;
import org.jspecify.annotations.Nullable;

/** Graph-based backjumping on plain or sliced tables: Algorithm 4 of Bennai, Amroun and Loudni. */
final class BackjumpSolver implements Solver {
  private final Run run;

  BackjumpSolver(Run run) {
    this.run = run;
  }

  @Override
  public int @Nullable [] solve(Network network) {
    List<int[]> found = new ArrayList<>();
    list(network, values -> !found.add(values));
    return found.isEmpty() ? null : found.get(0);
  }

  @Override
  public <T> Evaluation<T> evaluate(Network network, Goal<T> goal) {
    return new Evaluation<>(search(network, goal.over(network.domains()), null), network.domains());
  }

  @Override
  public void list(Network network, Predicate<int[]> visitor) {
    search(network, new Counting(), indices -> visitor.test(network.values(indices)));
  }

  private <T> T search(Network network, Algebra<T> algebra, @Nullable Predicate<int[]> visitor) {
    run.monitor().phase("preparing tables");
    TableViews views = new TableViews(network.domains(), run.meter());
    boolean plain = run.options().compression().orElse(Compression.NONE) == Compression.NONE;
    Function<Factor.Tabular, SlicedTable> sliced =
        views.shared(
            factor ->
                plain
                    ? SlicedTable.unsliced(views.tuples(factor))
                    : run.slicer()
                        .compress(views.tuples(factor), views.sizes(factor), run.meter()));
    List<SlicedTable> tables =
        network.factors().stream().map(TableViews::tabular).map(sliced).toList();
    Backjumping<T> search =
        new Backjumping<>(
            new Hypergraph(views.sizes().length, network.scopes()),
            tables,
            views.sizes(),
            algebra,
            run.meter());
    run.monitor().phase("searching");
    try {
      return search.run(visitor);
    } finally {
      run.monitor().statistic("search nodes", search.nodes());
      run.monitor().statistic("failures", search.failures());
    }
  }
}
