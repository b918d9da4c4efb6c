package org.hyperjoin.solver.simplification;

import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.run.Run;
import org.hyperjoin.solver.search.assembly.Prober;

/**
 * Removes the values that are in no solution. Among two-valued variables, that fixes the backbone.
 */
final class Backbone implements Pass {
  @Override
  public void apply(ClauseNetwork network, Run run) {
    if (!network.maySearch(run.policy())) {
      return;
    }
    Prober prober =
        new Prober(new Network(network.domains, network.others), network.clausesAndFacts(), run);
    try {
      if (network.begin(prober)) {
        prober.prune(network.domains.length);
      } else {
        network.refute();
      }
    } finally {
      network.learnFrom(prober.domains());
    }
  }
}
