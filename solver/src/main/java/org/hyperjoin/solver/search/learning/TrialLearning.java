package org.hyperjoin.solver.search.learning;

import org.hyperjoin.solver.search.Learning;
import org.hyperjoin.solver.search.Search;

/**
 * Learns from each failure while the clauses come out short, and from then on only from restarts.
 */
public final class TrialLearning implements Learning {
  /**
   * The trial lasts at least so many failures, since the first clauses say little about the rest.
   */
  private static final int TRIAL_FAILURES = 150;

  /** Over many-valued variables, clauses that are longer on average hardly ever propagate. */
  private static final int LONGEST_USEFUL_MEAN = 10;

  private final ConflictLearning tried;
  private final Learning fallback;
  private Learning current;

  public TrialLearning(ConflictLearning tried, Learning fallback) {
    this.tried = tried;
    this.fallback = fallback;
    current = tried;
  }

  @Override
  public boolean recover(Search search, int floor) {
    boolean goesOn = current.recover(search, floor);
    if (tried.literals() > LONGEST_USEFUL_MEAN * Math.max(TRIAL_FAILURES, search.failures())) {
      current = fallback;
    }
    return goesOn;
  }

  @Override
  public void retreat(Search search, int floor) {
    current.retreat(search, floor);
  }

  @Override
  public boolean learnsFromEachFailure() {
    return current.learnsFromEachFailure();
  }
}
