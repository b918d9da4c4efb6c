package org.hyperjoin.answers;

import java.util.List;
import org.hyperjoin.answers.space.LoadedProblem;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.engine.search.assembly.Prober;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.circuit.Membership;
import org.hyperjoin.relational.network.Network;

/**
 * Answers many questions about one problem, each whether some choices leave a solution. Not safe
 * for use by several threads.
 */
public interface Oracle {
  /** The rounds of the race that a circuit gets. Most problems that compile at all need no more. */
  int ROUNDS = 2;

  boolean allows(List<Selection> choices);

  /** From a circuit if one is stored or soon built, and otherwise by search. */
  static Oracle of(LoadedProblem problem, Session session) {
    Meter meter = session.run.meter();
    SolutionSet all = problem.solutions();
    all =
        all != null ? all : session.budgeted(problem.model()).flatMap(session::carry).orElse(null);
    if (all == null) {
      Network network = session.network(problem.model());
      all = session.solver.compileWithin(network, ROUNDS).map(SolutionSet::of).orElse(null);
      if (all == null) {
        return searching(network, session);
      }
    }
    SolutionSet known = all;
    Membership unlimited = new Membership(all.unlimited(), meter);
    return choices ->
        unlimited.allows(choices) && (known.budgets().isEmpty() || known.allows(choices, meter));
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
