package org.hyperjoin.engine.search;

/** What a search does about a failure, and what it keeps of it. */
public interface Learning {
  /** Keeps nothing, and takes the other branch of the last decision, as the textbook MAC does. */
  Learning NONE =
      new Learning() {
        @Override
        public boolean recover(Search search, int floor) {
          return search.refuteLastDecision(floor);
        }

        @Override
        public boolean keepsClauses() {
          return false;
        }
      };

  /**
   * Undoes enough of a failed branch to go on, but no level up to the floor. Returns false if that
   * is not enough.
   */
  boolean recover(Search search, int floor);

  /** Goes back to the floor from a branch that has not failed, at a restart or after a solution. */
  default void retreat(Search search, int floor) {
    search.backtrack(floor);
  }

  /** Whether it ever adds clauses. */
  default boolean keepsClauses() {
    return true;
  }

  /** Whether it gets a clause from each failure, so that a restart loses next to nothing. */
  default boolean learnsFromEachFailure() {
    return false;
  }
}
