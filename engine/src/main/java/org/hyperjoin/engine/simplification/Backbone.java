package org.hyperjoin.engine.simplification;

import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.assembly.Prober;
import org.hyperjoin.relational.network.Network;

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
