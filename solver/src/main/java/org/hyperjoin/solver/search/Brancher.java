package org.hyperjoin.solver.search;

/** Chooses the variable to branch on, and hears what happens in the search to do so. */
interface Brancher {
  int NONE = -1;

  /** The best of these variables that is not assigned, or {@link #NONE}. */
  int best(int[] variables);

  /** The value to try first, from the variable's current domain. */
  int value(int variable);

  /** Announces that {@link #best} will be asked about these variables again and again. */
  default void focus(int[] variables) {}

  /** A propagator or clause has failed. */
  void failed(int reason);

  /** A variable took part in the last failure. */
  default void involved(int variable) {}

  /** A literal is about to be undone, so its variable may be open again. */
  default void undone(int literal) {}
}
