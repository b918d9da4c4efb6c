package org.hyperjoin.optimiser.search;

import org.hyperjoin.engine.search.Fixpoint;

/**
 * How a {@link BranchAndBound} keeps the cost within a limit, and what it would have decided first.
 */
interface CostLimit extends DiveHeuristic {
  /** The least cost in the current state, which is the cost itself once all variables are fixed. */
  long least();

  /** At the root, forbids all greater costs. Returns false if it sees that none is left. */
  boolean restrict(Fixpoint fixpoint, long most);
}
