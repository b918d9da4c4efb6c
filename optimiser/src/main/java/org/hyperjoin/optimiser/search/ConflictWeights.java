package org.hyperjoin.optimiser.search;

import org.hyperjoin.engine.search.Brancher;
import org.hyperjoin.engine.search.state.Domains;

/**
 * The dom/wdeg rule with a weight on each variable, and Lecoutre's last-conflict rule: the variable
 * whose decision failed last is chosen again until it has a value.
 */
final class ConflictWeights {
  private final Domains domains;
  private final long[] weights;
  private final int[] layers;
  private int lastDecided = Brancher.NONE;
  private int lastFailed = Brancher.NONE;

  /** Takes each variable's first weight, and its layer. A lower layer goes before either rule. */
  ConflictWeights(Domains domains, long[] weights, int[] layers) {
    this.domains = domains;
    this.weights = weights;
    this.layers = layers;
  }

  /** The open variable to decide next, or {@link Brancher#NONE}. */
  int choose(int[] variables) {
    if (lastFailed != Brancher.NONE && domains.size(lastFailed) == 1) {
      lastFailed = Brancher.NONE;
    }
    int best = Brancher.NONE;
    for (int variable : variables) {
      if (domains.size(variable) > 1 && (best == Brancher.NONE || precedes(variable, best))) {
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

  /** The last decision has failed, and these variables are to blame. */
  void failed(int... culprits) {
    lastFailed = lastDecided;
    for (int variable : culprits) {
      weights[variable]++;
    }
  }

  int lastDecided() {
    return lastDecided;
  }
}
