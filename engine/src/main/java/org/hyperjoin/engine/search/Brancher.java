package org.hyperjoin.engine.search;

import org.hyperjoin.engine.search.state.Domains;

/** Chooses the variable to branch on, and hears what happens in the search to do so. */
public interface Brancher {
  int NONE = -1;

  /** The best of these variables that is not assigned, or {@link #NONE}. */
  int best(int[] variables);

  /** The variable to branch on toward one solution, or {@link #NONE} if that is found. */
  default int next(int[] variables) {
    return best(variables);
  }

  /** The value to try first, from the variable's current domain. */
  int value(int variable);

  /** A variable's part in recent failures, where the last failure counts 1. */
  default double activity(int variable) {
    return 0;
  }

  /** Writes the solution that {@link #next} has found complete. */
  default void record(int[] variables, Domains domains, int[] solution) {
    for (int variable : variables) {
      solution[variable] = domains.first(variable);
    }
  }

  /**
   * Announces a search that may start from the last solution, which agrees with all events before
   * this one. With -1, it may not.
   */
  default void repairFrom(int place) {}

  /** An earlier solution is the last one again. */
  default void restored(int[] solution) {}

  /** Announces that {@link #best} will be asked about these variables again and again. */
  default void focus(int[] variables) {}

  /** A propagator or clause has failed. */
  void failed(int reason);

  /** A variable took part in the last failure. */
  default void involved(int variable) {}

  /** A literal is about to be undone, so its variable may be open again. */
  default void undone(int literal) {}
}
