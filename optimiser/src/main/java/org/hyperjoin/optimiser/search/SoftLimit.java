package org.hyperjoin.optimiser.search;

import java.util.Arrays;
import org.hyperjoin.engine.search.Brancher;
import org.hyperjoin.engine.search.Fixpoint;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.optimiser.soft.PairCosts;
import org.hyperjoin.optimiser.soft.SoftArcs;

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
  private final ConflictWeights weights;

  SoftLimit(BoundedState state, PairCosts costs, Meter meter) {
    this.state = state;
    domains = state.domains;
    id = state.nextId();
    arcs = new SoftArcs(id, costs, domains, meter);
    state.add(arcs);
    long[] first = new long[state.total];
    for (int column = 0; column < arcs.scope().length; column++) {
      first[arcs.scope()[column]] = 1L + arcs.degree(column);
    }
    weights = new ConflictWeights(domains, first, new int[state.total]);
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
  public int next() {
    int best = weights.choose(arcs.scope());
    return best == Brancher.NONE
        ? Domains.NO_LITERAL
        : toward(best, arcs.favourite(Arrays.binarySearch(arcs.scope(), best)));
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
    weights.failed(arcs.lastPair());
  }
}
