package org.hyperjoin.solver.search.costs;

import java.util.Arrays;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.solver.search.Fixpoint;
import org.hyperjoin.solver.search.propagator.soft.PairCosts;
import org.hyperjoin.solver.search.propagator.soft.SoftArcs;
import org.hyperjoin.solver.search.state.Domains;
import org.hyperjoin.solver.search.state.Literals;

/**
 * Limits costs on pairs by {@link SoftArcs}, and branches on their variables first: on the one that
 * last failed, or by dom/wdeg.
 */
final class SoftLimit implements CostLimit {
  /**
   * A larger domain is halved, since neighbouring values tend to fail alike. toulbar2 has the same
   * number.
   */
  static final int LARGEST_UNSPLIT = 10;

  private final BoundedState state;
  private final Domains domains;
  private final SoftArcs arcs;
  private final int id;
  private final long[] weights;
  private int lastDecided = -1;
  private int lastFailed = -1;

  SoftLimit(BoundedState state, PairCosts costs, Meter meter) {
    this.state = state;
    domains = state.domains;
    id = state.nextId();
    arcs = new SoftArcs(id, costs, domains, meter);
    state.add(arcs);
    weights = new long[arcs.scope().length];
    Arrays.setAll(weights, column -> 1 + arcs.degree(column));
  }

  @Override
  public long least() {
    return arcs.bound();
  }

  @Override
  public boolean restrict(Fixpoint fixpoint, long most) {
    arcs.limit(most);
    fixpoint.schedule(id);
    return true;
  }

  @Override
  public int urgent() {
    int[] scope = arcs.scope();
    int best = lastFailed;
    if (best < 0 || domains.size(scope[best]) == 1) {
      best = -1;
      lastFailed = -1;
      for (int column = 0; column < scope.length; column++) {
        if (domains.size(scope[column]) > 1
            && (best < 0
                || weights[column] * domains.size(scope[best])
                    > weights[best] * domains.size(scope[column]))) {
          best = column;
        }
      }
    }
    lastDecided = best;
    return best < 0 ? Domains.NO_LITERAL : toward(scope[best], arcs.favourite(best));
  }

  private int toward(int variable, int value) {
    if (domains.size(variable) <= LARGEST_UNSPLIT) {
      return domains.assigned(variable, value);
    }
    int middle = (domains.first(variable) + domains.last(variable) + 1) / 2;
    int upperHalf = state.bounds.atLeast(variable, middle);
    return value >= middle ? upperHalf : Literals.not(upperHalf);
  }

  @Override
  public void failed() {
    lastFailed = lastDecided;
    if (weights.length > 0) {
      for (int column : arcs.lastPair()) {
        weights[column]++;
      }
    }
  }
}
