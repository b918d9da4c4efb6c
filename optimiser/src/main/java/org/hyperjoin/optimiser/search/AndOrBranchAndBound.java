package org.hyperjoin.optimiser.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.components.ComponentCache;
import org.hyperjoin.engine.search.components.Subproblem;
import org.hyperjoin.optimiser.soft.PairCosts;
import org.hyperjoin.relational.diagram.Algebra;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound on independent parts, after de Givry, Schiex and Verfaillie, "Exploiting Tree
 * Decomposition and Soft Local Consistency in Weighted CSP". Each part gets what the others leave
 * of the limit. The cache holds its optimum if that was within reach, and otherwise the bound that
 * the failure proved. For several best solutions, it splits what is left after each as Lawler does,
 * and the cache serves all pieces.
 */
public final class AndOrBranchAndBound {
  /** Each turn is followed by a quarter as much work on raising the proven bound. */
  private static final int BOUNDING_PART = 4;

  /**
   * A try to raise the bound aims at no more than this part of the gap, since the work grows
   * exponentially with the aim.
   */
  private static final int FEWEST_STEPS = 8;

  /** After a turn that did not raise it, the steps are this many times smaller. */
  private static final int RETREAT = 4;

  /**
   * Values of some variables, as each variable followed by its value index, and the plans of the
   * parts below.
   */
  private record Plan(int[] values, List<Plan> parts) {}

  /** With a plan, the optimum. Without, a cost that no solution is below. */
  private record Outcome(long cost, @Nullable Plan plan) {}

  private static final Outcome UNKNOWN = new Outcome(0, null);

  private final ComponentState state;
  private final Network network;
  private final ComponentCache<Outcome> cache;
  private final Incumbents incumbents;
  private final Run run;
  private long proven = -Incumbents.UNLIMITED;
  private double steps = FEWEST_STEPS;

  /** Takes the layer of each variable. A part is decided from its lowest layer on. */
  public AndOrBranchAndBound(PairCosts pairs, int[] layers, Incumbents incumbents, Run run) {
    state = new ComponentState(pairs, layers, run);
    network = pairs.network();
    cache =
        new ComponentCache<>(
            run.policy().work(Tuning.CACHE_BYTES) / 2, outcome -> Algebra.SMALL_VALUE_BYTES);
    this.incumbents = incumbents;
    this.run = run;
  }

  public Search search() {
    return state.search;
  }

  public long cacheHits() {
    return cache.hits();
  }

  /**
   * Searches within an allowance of work, and returns whether no better solution is left. Each turn
   * begins at the root and keeps only the cache, so the allowances must grow.
   */
  public boolean advance(long allowance) {
    if (!state.reset()) {
      return true;
    }
    proven = Math.max(proven, state.bound());
    if (proven > incumbents.limit()) {
      return true;
    }
    if (incumbents.wanted() > 1) {
      return run.meter().attempt(allowance, this::listBest).isPresent();
    }
    return run.meter().attempt(allowance / BOUNDING_PART, this::raiseBound).orElse(false)
        || run.meter().attempt(allowance, () -> tryLimit(incumbents.limit())).isPresent();
  }

  private boolean raiseBound() {
    boolean finished = false;
    steps = Math.min(steps * RETREAT, (double) (incumbents.limit() - proven) + FEWEST_STEPS);
    while (!finished && !incumbents.best().isEmpty()) {
      finished = tryLimit(proven + (long) ((double) (incumbents.limit() - proven) / steps));
      steps = Math.max(FEWEST_STEPS, steps / 2);
    }
    return finished;
  }

  /**
   * Finds the optimum if it is at most {@code most}, and else proves a bound. Returns whether that
   * ends the search.
   */
  private boolean tryLimit(long most) {
    if (!state.reset()) {
      return true;
    }
    Outcome all = expand(state.whole(), most - state.bound());
    proven = Math.max(proven, state.bound() + all.cost());
    if (all.plan() != null) {
      incumbents.offer(proven, values(indices(all.plan())));
    }
    incumbents.raise(proven);
    return proven > incumbents.limit();
  }

  /**
   * Offers all solutions of interest below the current level, and returns whether there were any.
   */
  private boolean listBest() {
    long base = state.bound();
    Outcome all = expand(state.whole(), incumbents.limit() - base);
    if (all.plan() == null) {
      return false;
    }
    int[] best = indices(all.plan());
    incumbents.offer(base + all.cost(), values(best));
    int level = state.domains.level();
    boolean goesOn = true;
    for (int variable = 0;
        variable < run.declared() && goesOn && base + all.cost() <= incumbents.limit();
        variable++) {
      if (state.domains.size(variable) > 1) {
        int[] range = {best[variable], best[variable]};
        if (state.enter(
            state.whole(), variable, range, false, incumbents.limit() - state.bound())) {
          listBest();
        }
        state.search.retract();
        goesOn =
            state.enter(state.whole(), variable, range, true, incumbents.limit() - state.bound());
      }
    }
    state.search.backtrack(level);
    return true;
  }

  private int[] values(int[] indices) {
    return Arrays.copyOf(network.values(indices), run.declared());
  }

  private int[] indices(Plan whole) {
    int[] indices = new int[network.domains().length];
    Deque<Plan> pending = new ArrayDeque<>(List.of(whole));
    while (!pending.isEmpty()) {
      Plan plan = pending.pop();
      for (int at = 0; at < plan.values().length; at += 2) {
        indices[plan.values()[at]] = plan.values()[at + 1];
      }
      pending.addAll(plan.parts());
    }
    return indices;
  }

  /**
   * What is left of a part adds to the state's bound. It has a plan exactly if that is within the
   * budget.
   */
  private Outcome expand(Subproblem whole, long budget) {
    run.meter().spend(16L * whole.variables().length);
    List<Subproblem> parts = state.split(whole);
    int[][] keys = new int[parts.size()][];
    long[] paid = new long[parts.size()];
    Outcome[] outcomes = new Outcome[parts.size()];
    long total = 0;
    for (int i = 0; i < outcomes.length && total <= budget; i++) {
      keys[i] = state.key(parts.get(i));
      paid[i] = state.paid(parts.get(i));
      Outcome known = cache.get(keys[i]);
      outcomes[i] =
          known == null || known.cost() < paid[i]
              ? UNKNOWN
              : new Outcome(known.cost() - paid[i], known.plan());
      total += outcomes[i].cost();
    }
    List<Plan> plans = new ArrayList<>();
    for (int i = 0; i < outcomes.length && total <= budget; i++) {
      Outcome outcome = outcomes[i];
      if (outcome.plan() == null) {
        total -= outcome.cost();
        outcome = branch(parts.get(i), outcome.cost(), budget - total);
        total += outcome.cost();
        cache.put(
            keys[i],
            new Outcome(outcome.cost() + paid[i], outcome.plan()),
            parts.get(i).variables().length);
      }
      if (outcome.plan() != null) {
        plans.add(outcome.plan());
      }
    }
    return new Outcome(total, total > budget ? null : new Plan(settled(whole, parts), plans));
  }

  /** The values of the variables that are in none of the parts. */
  private int[] settled(Subproblem whole, List<Subproblem> parts) {
    BitSet open = new BitSet();
    parts.forEach(part -> Arrays.stream(part.variables()).forEach(open::set));
    IntArrayList values = new IntArrayList();
    for (int variable : whole.variables()) {
      if (!open.get(variable)) {
        values.add(variable);
        values.add(state.cheapest(variable));
      }
    }
    return values.toIntArray();
  }

  /** As {@link #expand}, for a connected part that is known to add at least {@code least}. */
  private Outcome branch(Subproblem part, long least, long budget) {
    int variable = state.search.best(part.variables());
    int[] range = state.firstBranch(variable);
    long base = state.bound();
    Outcome best = new Outcome(budget + 1, null);
    for (int side = 0; side < 2 && best.cost() > least; side++) {
      if (state.enter(part, variable, range, side == 0, best.cost() - 1)) {
        long step = state.bound() - base;
        Outcome rest = expand(part, best.cost() - 1 - step);
        best = rest.plan() == null ? best : new Outcome(step + rest.cost(), rest.plan());
      }
      state.search.retract();
    }
    return best;
  }
}
