package org.hyperjoin.optimiser.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.state.Bounds;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.Notation;
import org.hyperjoin.optimiser.soft.PairCosts;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound: one {@link Search} that is asked again and again for a cheaper solution, and
 * keeps all that it has learned.
 */
public final class BranchAndBound {

  /** A search that runs out of atoms starts over with this many times as many. */
  private static final int POOL_GROWTH = 8;

  /** How a branch and bound fails and bounds. */
  public enum Style {
    /** Learns a clause from each failure, which suits sums, schedules and clauses. */
    LEARNING,
    /** Branches by dom/wdeg and learns only at restarts, which suits tables over larger domains. */
    TABULAR,
    /** Neither learns from failures nor restarts, which suits a fixed way of branching. */
    PLAIN
  }

  private final Network network;
  private final IntFunction<CostSearch> maker;

  /** Makes what runs on a search until no solution of interest is left. */
  private final Function<CostSearch, Runnable> strategy;

  private final Run run;
  private int pool;
  private @Nullable CostSearch current;
  private Runnable task = () -> {};

  private BranchAndBound(
      CostedNetwork costed,
      @Nullable PairCosts pairs,
      Style style,
      Function<CostSearch, Runnable> strategy,
      Incumbents incumbents,
      Run run) {
    network = costed.network();
    maker = atoms -> new CostSearch(costed, pairs, style, atoms, incumbents, run);
    this.strategy = strategy;
    this.run = run;
    pool = run.policy().whole(Tuning.FIRST_ATOMS);
  }

  /** A branch and bound that bounds the cost as a sum. */
  public static BranchAndBound of(
      CostedNetwork costed, Style style, Incumbents incumbents, Run run) {
    return new BranchAndBound(
        Intervals.prepared(costed), null, style, search -> search::descend, incumbents, run);
  }

  /** A branch and bound that branches as the model's author advises. */
  public static BranchAndBound advised(
      CostedNetwork costed,
      List<Notation.Phase> phases,
      Style style,
      Incumbents incumbents,
      Run run) {
    return new BranchAndBound(
        Intervals.prepared(costed),
        null,
        style,
        search -> {
          search.brancher.heuristic = new AnnotatedHeuristic(phases, search, run);
          return search::descend;
        },
        incumbents,
        run);
  }

  /** A branch and bound that bounds the cost by soft arc consistency. */
  public static BranchAndBound of(PairCosts pairs, Incumbents incumbents, Run run) {
    return new BranchAndBound(
        new CostedNetwork(pairs.network(), List.of()),
        pairs,
        Style.TABULAR,
        search -> search::descend,
        incumbents,
        run);
  }

  /** A branch and bound by {@link NeighbourhoodSearch}, for one best solution. */
  public static BranchAndBound inNeighbourhoods(
      CostedNetwork costed, int[] decisions, Incumbents incumbents, Run run) {
    // Nogoods from restarts cannot account for a neighbourhood, which fixes many variables on one
    // level. But without costs the first solution ends the search, so there is none.
    boolean isTabular =
        costed.costs().isEmpty() && run.policy().isMostlyTables(run.shape(costed.network()));
    CostedNetwork prepared = Intervals.prepared(costed);
    NeighbourhoodSearch neighbourhoods =
        new NeighbourhoodSearch(prepared, decisions, incumbents, run);
    return new BranchAndBound(
        prepared,
        null,
        isTabular ? Style.TABULAR : Style.LEARNING,
        search -> () -> neighbourhoods.improve(search),
        incumbents,
        run);
  }

  /** Searches within an allowance of work, and returns whether no better solution is left. */
  public boolean advance(long allowance) {
    if (network.isPlainlyUnsatisfiable()) {
      return true;
    }
    try {
      if (current == null) {
        current = maker.apply(pool);
        task = strategy.apply(current);
      }
      return run.meter()
          .attempt(
              allowance,
              () -> {
                task.run();
                return true;
              })
          .isPresent();
    } catch (Bounds.Exhausted exhausted) {
      // Neighbourhoods use atoms up at any size of the pool, and lose little by starting over.
      if (current == null
          || !current.isRenewable()
          || pool < run.policy().whole(Tuning.AMPLE_ATOMS)) {
        if ((long) POOL_GROWTH * pool > Policy.mostValues()) {
          throw LimitException.outOfMemory();
        }
        pool *= POOL_GROWTH;
      }
      current = null;

      return false;
    }
  }

  /** The search of the moment, for its figures. */
  public Optional<Search> search() {
    return Optional.ofNullable(current).map(costed -> costed.search);
  }
}
