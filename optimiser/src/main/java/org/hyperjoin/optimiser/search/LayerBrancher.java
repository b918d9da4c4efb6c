package org.hyperjoin.optimiser.search;

import java.util.Arrays;
import org.hyperjoin.engine.search.Brancher;
import org.hyperjoin.engine.search.Fixpoint;
import org.hyperjoin.engine.search.assembly.Searches;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.optimiser.soft.SoftArcs;

/**
 * Branches in the lowest layer that has an open variable: on the one that last failed, or by
 * dom/wdeg. It tries the cheapest value first.
 */
final class LayerBrancher implements Brancher {
  private final Fixpoint fixpoint;
  private final Domains domains;
  private final SoftArcs arcs;
  private final int[] columns;
  private final ConflictWeights weights;

  /** Takes for each variable its layer, and its column in the arcs or a negative number. */
  LayerBrancher(Fixpoint fixpoint, SoftArcs arcs, int[] layers, int[] columns) {
    this.fixpoint = fixpoint;
    this.arcs = arcs;

    this.columns = columns;
    domains = fixpoint.domains;
    int[] degrees = Searches.degrees(fixpoint);
    long[] first = new long[degrees.length];
    Arrays.setAll(
        first,
        variable ->
            degrees[variable] + (columns[variable] < 0 ? 0 : arcs.degree(columns[variable])));
    weights = new ConflictWeights(domains, first, layers);
  }

  @Override
  public int best(int[] variables) {
    return weights.choose(variables);
  }

  @Override
  public int value(int variable) {
    return columns[variable] < 0 ? domains.first(variable) : arcs.cheapest(columns[variable]);
  }

  @Override
  public void failed(int reason) {
    if (reason < 0) {
      weights.failed(weights.lastDecided());
    } else {
      Propagator failed = fixpoint.propagators.get(reason);
      weights.failed(failed instanceof SoftArcs ? arcs.lastPair() : failed.scope());
    }
  }
}
