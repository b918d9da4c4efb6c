package org.hyperjoin.optimiser.search;

import org.hyperjoin.engine.search.state.Domains;

/** A way to branch that goes before the usual one, for as long as it has something to decide. */
interface DiveHeuristic {
  /** The literal to decide next, which must be open, or {@link Domains#NO_LITERAL}. */
  int next();

  /** The last decision has failed. */
  default void failed() {}
}
