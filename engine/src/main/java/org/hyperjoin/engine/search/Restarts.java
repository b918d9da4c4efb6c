package org.hyperjoin.engine.search;

/** Says when a search gives up its branch and begins again with what it has learned. */
public interface Restarts {
  /** More failures than any search meets, with room to add those that it has met. */
  Restarts NEVER = restarts -> Long.MAX_VALUE / 2;

  /** Slow enough for many restarts, as in the solvers that record nogoods from them. */
  double GROWTH = 1.1;

  /** The failures to wait for before the next restart, given the restarts so far. */
  long patience(int restarts);

  /**
   * Luby's sequence while each failure is learned from, and otherwise a geometric one, which wastes
   * less.
   */
  static Restarts suiting(Learning learning, int unit) {
    return restarts ->
        learning.learnsFromEachFailure()
            ? unit * luby(restarts + 1)
            : (long) (unit * StrictMath.pow(GROWTH, restarts));
  }

  /** The term, from 1, of the sequence 1, 1, 2, 1, 1, 2, 4 and so on. */
  static long luby(int place) {
    int term = place;
    while (Integer.bitCount(term + 1) > 1) {
      term -= Integer.highestOneBit(term) - 1;
    }
    return (term + 1L) / 2;
  }
}
