package org.hyperjoin.solver.search.costs;

import java.util.Arrays;
import org.hyperjoin.solver.search.Brancher;
import org.hyperjoin.solver.search.Fixpoint;
import org.hyperjoin.solver.search.assembly.Searches;
import org.hyperjoin.solver.search.propagator.soft.SoftArcs;
import org.hyperjoin.solver.search.state.Domains;

/**
 * Branches in the lowest layer that has an open variable: on the one that last failed, or by
 * dom/wdeg. It tries the cheapest value first.
 */
final class LayerBrancher implements Brancher {
  private final Fixpoint fixpoint;
  private final Domains domains;
  private final SoftArcs arcs;
  private final int[] layers;
  private final int[] columns;
  private final long[] weights;
  private int lastDecided = NONE;
  private int lastFailed = NONE;

  /** Takes for each variable its layer, and its column in the arcs or a negative number. */
  LayerBrancher(Fixpoint fixpoint, SoftArcs arcs, int[] layers, int[] columns) {
    this.fixpoint = fixpoint;
    this.arcs = arcs;
    this.layers = layers;
    this.columns = columns;
    domains = fixpoint.domains;
    int[] degrees = Searches.degrees(fixpoint);
    weights = new long[degrees.length];
    Arrays.setAll(
        weights,
        variable ->
            degrees[variable] + (columns[variable] < 0 ? 0 : arcs.degree(columns[variable])));
  }

  @Override
  public int best(int[] variables) {
    if (lastFailed != NONE && domains.size(lastFailed) == 1) {
      lastFailed = NONE;
    }
    int best = NONE;
    for (int variable : variables) {
      if (domains.size(variable) > 1 && (best == NONE || precedes(variable, best))) {
        best = variable;
      }
    }
    lastDecided = best;
    return best;
  }

  private boolean precedes(int variable, int other) {
    if (layers[variable] != layers[other]) {
      return layers[variable] < layers[other];
    }
    return variable == lastFailed
        || (other != lastFailed
            && weights[variable] * domains.size(other) > weights[other] * domains.size(variable));
  }

  @Override
  public int value(int variable) {
    return columns[variable] < 0 ? domains.first(variable) : arcs.cheapest(columns[variable]);
  }

  @Override
  public void failed(int reason) {
    lastFailed = lastDecided;
    if (reason < 0) {
      weights[lastDecided]++;
    } else if (fixpoint.propagators.get(reason) instanceof SoftArcs) {
      for (int column : arcs.lastPair()) {
        weights[arcs.scope()[column]]++;
      }
    } else {
      for (int variable : fixpoint.propagators.get(reason).scope()) {
        weights[variable]++;
      }
    }
  }
}
