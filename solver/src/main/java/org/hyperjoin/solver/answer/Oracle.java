package org.hyperjoin.solver.answer;

import java.util.List;
import org.hyperjoin.model.Selection;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.Membership;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.search.assembly.Prober;

/**
 * Answers many questions about one problem, each whether some choices leave a solution. Not safe
 * for use by several threads.
 */
public interface Oracle {
  /** The rounds of the race that a circuit gets. Most problems that compile at all need no more. */
  int ROUNDS = 2;

  boolean allows(List<Selection> choices);

  /** From a circuit if one is stored or soon built, and otherwise by search. */
  static Oracle of(LoadedProblem problem, Network network, Session session) {
    Circuit circuit =
        problem.circuit() != null
            ? problem.circuit()
            : session.solver.compileWithin(network, ROUNDS).orElse(null);
    return circuit != null
        ? new Membership(circuit, session.run.meter())::allows
        : searching(network, session);
  }

  /** By one search, which keeps what it learns. */
  static Oracle searching(Network network, Session session) {
    if (network.isPlainlyUnsatisfiable()) {
      return choices -> false;
    }
    Prober prober = new Prober(network, List.of(), session.run);
    return choices -> prober.begin() && prober.choose(choices);
  }
}
