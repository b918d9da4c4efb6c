package org.hyperjoin.relational.network;

import java.util.List;
import org.hyperjoin.model.Domain;

/**
 * A network and a sum to be made least. No variable has two addends, and no sum of them overflows.
 */
public record CostedNetwork(Network network, List<Addend> costs) {
  /** The same costs on a network that simplifying has made of this one. */
  public CostedNetwork on(Network simple) {
    return new CostedNetwork(simple, costsOver(simple.domains()));
  }

  public List<Addend> costsOver(Domain[] domains) {
    return costs.stream()
        .map(
            addend -> addend.over(network.domains()[addend.variable()], domains[addend.variable()]))
        .toList();
  }
}
