package org.hyperjoin.solver.search.costs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.relational.network.Addend;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.policy.Policy;
import org.hyperjoin.solver.policy.Tuning;
import org.hyperjoin.solver.run.Run;
import org.hyperjoin.solver.search.Fixpoint;
import org.hyperjoin.solver.search.Learning;
import org.hyperjoin.solver.search.Restarts;
import org.hyperjoin.solver.search.Search;
import org.hyperjoin.solver.search.assembly.Searches;
import org.hyperjoin.solver.search.branching.ActivityBrancher;
import org.hyperjoin.solver.search.learning.ConflictAnalysis;
import org.hyperjoin.solver.search.learning.ConflictLearning;
import org.hyperjoin.solver.search.learning.RestartNogoods;
import org.hyperjoin.solver.search.propagator.soft.PairCosts;
import org.hyperjoin.solver.search.state.Bounds;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound: one {@link Search} that is asked again and again for a cheaper solution, and
 * keeps all that it has learned.
 */
public final class BranchAndBound {

  /** A search that runs out of atoms starts over with this many times as many. */
  private static final int POOL_GROWTH = 8;

  /** How a descent fails and bounds. */
  public enum Style {
    /** Learns a clause from each failure, which suits sums, schedules and clauses. */
    LEARNING,
    /** Branches by dom/wdeg and learns only at restarts, which suits tables over larger domains. */
    TABULAR
  }

  private final Network network;
  private final List<Addend> costs;
  private final @Nullable PairCosts pairs;
  private final Style style;
  private final Incumbents incumbents;
  private final Run run;
  private int pool;
  private @Nullable Attempt attempt;

  private BranchAndBound(
      CostedNetwork costed,
      @Nullable PairCosts pairs,
      Style style,
      Incumbents incumbents,
      Run run) {
    network = costed.network();
    costs = costed.costs();
    this.pairs = pairs;
    this.style = style;
    this.incumbents = incumbents;
    this.run = run;
    pool = run.policy().whole(Tuning.FIRST_ATOMS);
  }

  /** A descent that bounds the cost as a sum. */
  public static BranchAndBound of(
      CostedNetwork costed, Style style, Incumbents incumbents, Run run) {
    return new BranchAndBound(Intervals.prepared(costed), null, style, incumbents, run);
  }

  /** A descent that bounds the cost by soft arc consistency. */
  public static BranchAndBound of(PairCosts pairs, Incumbents incumbents, Run run) {
    return new BranchAndBound(
        new CostedNetwork(pairs.network(), List.of()), pairs, Style.TABULAR, incumbents, run);
  }

  /** Searches within an allowance of work, and returns whether no better solution is left. */
  public boolean advance(long allowance) {
    if (network.isPlainlyUnsatisfiable()) {
      return true;
    }
    try {
      Attempt current = attempt == null ? new Attempt() : attempt;
      attempt = current;
      return run.meter().attempt(allowance, current::descend).isPresent();
    } catch (Bounds.Exhausted exhausted) {
      if ((long) POOL_GROWTH * pool > Policy.mostValues()) {
        throw LimitException.outOfMemory();
      }
      pool *= POOL_GROWTH;
      attempt = null;
      return false;
    }
  }

  /** The search of the moment, for its figures. */
  public Optional<Search> search() {
    return Optional.ofNullable(attempt).map(current -> current.search);
  }

  /** A search with one pool of atoms. */
  private final class Attempt {
    private final BoundedState state;
    private final CostLimit limit;
    private final Fixpoint fixpoint;
    private final GuidedBrancher brancher;
    private final Search search;
    private final int[] variables;
    private long restricted = Long.MAX_VALUE;
    private int[] elsewhere = {};

    Attempt() {
      int[] valued = pairs == null ? new int[0] : pairs.variables();
      int[] bounded =
          pairs == null
              ? costs.stream().mapToInt(Addend::variable).toArray()
              : Arrays.stream(valued)
                  .filter(
                      variable -> network.domains()[variable].size() > SoftLimit.LARGEST_UNSPLIT)
                  .toArray();
      state = new BoundedState(network, valued, bounded, SumLimit.totals(costs), pool, run);
      limit = pairs == null ? new SumLimit(state, costs) : new SoftLimit(state, pairs, run.meter());
      fixpoint = state.finish();
      variables =
          IntStream.range(0, state.total)
              .filter(variable -> fixpoint.domains.initialSize(variable) > 1)
              .toArray();
      int[] degrees = Searches.degrees(fixpoint);
      boolean learns = style == Style.LEARNING;
      ActivityBrancher usual = new ActivityBrancher(fixpoint, degrees, degrees.length, learns, run);
      if (learns) {
        usual.gather(variables);
      } else {
        usual.focus(variables);
      }
      brancher = new GuidedBrancher(state, usual, limit, costs, this::found);
      Learning learning =
          learns
              ? new ConflictLearning(fixpoint, new ConflictAnalysis(fixpoint, usual, run.meter()))
              : new RestartNogoods(fixpoint, run.policy().whole(Tuning.RESTART_UNIT) / 2);
      search =
          new Search(
              fixpoint,
              brancher,
              learning,
              Restarts.suiting(learning, run.policy().whole(Tuning.RESTART_UNIT)),
              run.meter());
    }

    private void found() {
      int[] values = new int[run.declared()];
      Arrays.setAll(values, variable -> network.domains()[variable].value(state.index(variable)));
      elsewhere = incumbents.wanted() > 1 ? state.elsewhere(values.length) : elsewhere;
      incumbents.offer(limit.least(), values);
    }

    /** Returns when no solution of interest is left. */
    boolean descend() {
      boolean goesOn = true;
      while (goesOn) {
        goesOn = restrict() && search.solve(variables) && (incumbents.wanted() == 1 || leave());
      }
      return true;
    }

    /** Takes over the limit and the best solution, which another search may have found. */
    private boolean restrict() {
      if (incumbents.limit() == restricted) {
        return true;
      }
      restricted = incumbents.limit();
      if (!search.reset() || !limit.restrict(fixpoint, restricted) || !search.reset()) {
        return false;
      }
      incumbents.raise(limit.least());
      for (int variable = 0;
          variable < run.declared() && !incumbents.best().isEmpty();
          variable++) {
        brancher.guide[variable] =
            network.domains()[variable].indexOf(incumbents.best().get(0).values()[variable]);
      }
      return true;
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
}
