package org.hyperjoin.optimiser.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.hyperjoin.engine.search.Fixpoint;
import org.hyperjoin.engine.search.propagator.global.Inequality;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.relational.network.Addend;

/**
 * Limits a sum of monotone costs by one inequality with the total. So that a wide range of costs is
 * not walked down one by one, each search first assumes cost &lt;= best - step. The step doubles
 * after a solution, and shrinks after a refutation. Now and then it assumes the proven bound
 * itself, and after a refutation the middle of the gap that is left.
 */
final class SumLimit implements CostLimit {
  /** An assumption that takes more failures is given up, since proving it false helps little. */
  private static final int PATIENCE = 50;

  /** After an assumption has failed, the next step is this many times smaller. */
  private static final int RETREAT = 4;

  /** Each try of the bound that comes to nothing doubles the solutions before the next. */
  private static final int BOUND_BACKOFF = 2;

  private final BoundedState state;
  private final LongConsumer onBound;
  private final Inequality sum;
  private final int count;
  private final long floor;
  private long step = 1;
  private long assumedCost = Long.MAX_VALUE;
  private int assumption = Domains.NO_LITERAL;
  private int failures;
  private long most;
  private long restrictions;
  private long nextBoundTry = 1;

  /** Whether the assumption is the bound, so that the step is still to be tried. */
  private boolean triesBound;

  /** The listener hears each cost that no solution within the limit is below. */
  SumLimit(BoundedState state, List<Addend> costs, LongConsumer onBound) {
    this.state = state;
    this.onBound = onBound;
    count = costs.size();
    floor = costs.stream().mapToLong(Addend::least).sum();
    List<Addend> addends = new ArrayList<>(costs);
    addends.add(Addend.scaled(state.total, -1, totals(costs)));
    // Raising the total's lower bound at each step would only use up atoms.
    sum = state.add(addends, floor, count);
  }

  /** How many totals there can be. */
  static long totals(List<Addend> costs) {
    return 1 + costs.stream().mapToLong(addend -> addend.greatest() - addend.least()).sum();
  }

  @Override
  public long least() {
    return state.domains.level() > 0
        ? sum.least(count)
        : Math.max(sum.least(count), floor + state.bounds.lower(state.total));
  }

  @Override
  public boolean restrict(Fixpoint fixpoint, long most) {
    long least = least();
    if (most < least) {
      return false;
    }
    assumption = Domains.NO_LITERAL;
    if (most - floor >= state.bounds.upper(state.total)) {
      return true;
    }
    step =
        Math.max(1, Math.min(most < assumedCost ? 2 * step : step / RETREAT, (most - least) / 2));
    assumedCost = most + 1 - step;
    this.most = most;
    triesBound = ++restrictions >= nextBoundTry && assumedCost > least;
    nextBoundTry *= triesBound ? BOUND_BACKOFF : 1;
    assumeAtMost(triesBound ? least : assumedCost);
    return state.domains.set(atMost(most), Domains.DECISION);
  }

  /** The literal that the cost is at most some amount, which must be neither sure nor ruled out. */
  int atMost(long cost) {
    return Literals.not(state.bounds.atLeast(state.total, cost - floor + 1));
  }

  private void assumeAtMost(long cost) {
    failures = 0;
    assumption =
        cost >= least() && cost <= most && cost - floor < state.bounds.upper(state.total)
            ? atMost(cost)
            : Domains.NO_LITERAL;
  }

  @Override
  public int next() {
    while (state.domains.level() == 0 && assumption != Domains.NO_LITERAL) {
      if (state.domains.isFalse(assumption)) {
        onBound.accept(least());
        triesBound = false;
        assumeAtMost(least() + (most - least()) / 2);
      } else if (!state.domains.isTrue(assumption) && failures < PATIENCE) {
        return assumption;
      } else {
        assumeAtMost(triesBound ? assumedCost : Long.MAX_VALUE);
        triesBound = false;
      }
    }
    return Domains.NO_LITERAL;
  }

  @Override
  public void failed() {
    failures++;
  }
}
