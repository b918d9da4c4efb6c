package org.hyperjoin.optimiser.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Fixpoint;
import org.hyperjoin.engine.search.Learning;
import org.hyperjoin.engine.search.Restarts;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.assembly.Searches;
import org.hyperjoin.engine.search.branching.ActivityBrancher;
import org.hyperjoin.engine.search.learning.ConflictAnalysis;
import org.hyperjoin.engine.search.learning.ConflictLearning;
import org.hyperjoin.engine.search.learning.RestartNogoods;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.optimiser.soft.PairCosts;
import org.hyperjoin.relational.network.Addend;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/** A {@link Search} with one pool of atoms, that offers each solution to the incumbents. */
final class CostSearch {
  /** A pool that has lasted for this many dives is large enough. */
  private static final int DIVES_PER_POOL = 20;

  final BoundedState state;
  final CostLimit limit;
  final Fixpoint fixpoint;
  final ActivityBrancher usual;
  final GuidedBrancher brancher;
  final Search search;
  final int[] variables;

  /** The cost of the solution that guides the brancher, if this search has found that itself. */
  long lastCost = Long.MAX_VALUE;

  /** The searches with limited patience so far. */
  private int dives;

  private final Incumbents incumbents;
  private final int declared;
  private long restricted = Long.MAX_VALUE;
  private int[] elsewhere = {};

  /** With costs on pairs it bounds by those, and otherwise by the network's sum. */
  CostSearch(
      CostedNetwork costed,
      @Nullable PairCosts pairs,
      BranchAndBound.Style style,
      int pool,
      Incumbents incumbents,
      Run run) {
    boolean learns = style == BranchAndBound.Style.LEARNING;
    this.incumbents = incumbents;
    declared = run.declared();
    Network network = costed.network();
    List<Addend> costs = costed.costs();
    int[] valued = pairs == null ? new int[0] : pairs.variables();
    int[] bounded =
        pairs == null
            ? costs.stream().mapToInt(Addend::variable).toArray()
            : Arrays.stream(valued)
                .filter(variable -> network.domains()[variable].size() > SoftLimit.LARGEST_UNSPLIT)
                .toArray();
    state = new BoundedState(network, valued, bounded, SumLimit.totals(costs), pool, run);
    limit =
        pairs == null
            ? new SumLimit(state, costs, incumbents::raise)
            : new SoftLimit(state, pairs, run.meter());
    fixpoint = state.finish();
    variables =
        IntStream.range(0, state.total)
            .filter(variable -> state.domains.initialSize(variable) > 1)
            .toArray();
    int[] degrees = Searches.degrees(fixpoint);
    usual = new ActivityBrancher(fixpoint, degrees, degrees.length, learns, run);
    if (learns) {
      usual.gather(variables);
    } else {
      usual.focus(variables);
    }
    brancher = new GuidedBrancher(state, usual, limit, costs, this::found);
    int unit = run.policy().whole(Tuning.RESTART_UNIT);
    Learning learning =
        learns
            ? new ConflictLearning(fixpoint, new ConflictAnalysis(fixpoint, brancher, run.meter()))
            : new RestartNogoods(fixpoint, unit / 2);
    Restarts restarts =
        style == BranchAndBound.Style.PLAIN ? Restarts.NEVER : Restarts.suiting(learning, unit);
    search = new Search(fixpoint, brancher, learning, restarts, run.meter());
  }

  private void found() {
    int[] values = new int[declared];
    Arrays.setAll(values, variable -> state.values[variable].value(state.index(variable)));
    elsewhere = incumbents.wanted() > 1 ? state.elsewhere(values.length) : elsewhere;
    lastCost = limit.least();
    incumbents.offer(lastCost, values);
  }

  /** Returns when no solution of interest is left. */
  void descend() {
    boolean goesOn = true;
    while (goesOn) {
      goesOn = keepUp() && search.solve(variables) && (incumbents.wanted() == 1 || leave());
    }
  }

  /** Takes over the limit and the best solution, which another search may have found. */
  private boolean keepUp() {
    long most = incumbents.limit();
    if (most == restricted) {
      return true;
    }
    if (!restrict(most)) {
      return false;
    }
    incumbents.best().stream().limit(1).forEach(best -> follow(best.values()));
    return true;
  }

  /** Goes to the root, and forbids greater costs for good. Returns false if nothing is left. */
  boolean restrict(long most) {
    if (!search.reset()
        || (most < restricted && !(limit.restrict(fixpoint, most) && search.reset()))) {
      return false;
    }
    restricted = Math.min(restricted, most);
    incumbents.raise(limit.least());
    return true;
  }

  /** Lets the values of the declared variables in a solution guide the brancher. */
  void follow(int[] solution) {
    for (int variable = 0; variable < declared; variable++) {
      brancher.guide[variable] = state.values[variable].indexOf(solution[variable]);
    }
  }

  /** Opens a level that gives some variables the values that guide the search. */
  void keep(int[] kept) {

    IntArrayList literals = new IntArrayList();
    for (int variable : kept) {
      int index = brancher.guide[variable];
      if (!state.isInterval(variable)) {
        literals.add(state.domains.assigned(variable, index));
        continue;
      }
      if (index > state.bounds.lower(variable)) {
        literals.add(state.bounds.atLeast(variable, index));
      }
      if (index < state.bounds.upper(variable)) {
        literals.add(Literals.not(state.bounds.atLeast(variable, index + 1L)));
      }
    }
    search.impose(literals);
  }

  /** The value of a variable in the guiding solution. */
  int guidedValue(int variable) {
    return state.values[variable].value(brancher.guide[variable]);
  }

  /** Searches from the current level along a heuristic, until it has met some failures. */
  Search.Outcome dive(DiveHeuristic heuristic, long patience) {
    dives++;
    brancher.heuristic = heuristic;
    return search.tryToFind(variables, -1, patience);
  }

  /** Whether a search that runs out of atoms may start over with no more of them. */
  boolean isRenewable() {
    return dives >= DIVES_PER_POOL;
  }

  /** Forbids the last solution, and returns false if there can be no other. */
  private boolean leave() {
    int[] clause =
        Arrays.stream(elsewhere).filter(literal -> !state.domains.isFalse(literal)).toArray();
    if (clause.length > 0) {
      fixpoint.clauses.add(clause);
    }
    return clause.length > 0;
  }
}
