package org.hyperjoin.solver.search.costs;

import org.hyperjoin.solver.search.Fixpoint;
import org.hyperjoin.solver.search.state.Domains;

/** How a {@link BranchAndBound} keeps the cost within a limit. */
interface CostLimit {
  /** The least cost in the current state, which is the cost itself once all variables are fixed. */
  long least();

  /** At the root, forbids all greater costs. Returns false if it sees that none is left. */
  boolean restrict(Fixpoint fixpoint, long most);

  /** The literal to decide before any other, or {@link Domains#NO_LITERAL}. */
  int urgent();

  /** Hears of a failure. */
  void failed();
}
