package org.hyperjoin.engine.search.learning;

import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.search.Learning;
import org.hyperjoin.engine.search.Search;

/**
 * Learns from each failure while the clauses come out short, and from then on only from restarts.
 */
public final class TrialLearning implements Learning {

  private final Policy policy;
  private final ConflictLearning tried;
  private final Learning fallback;
  private Learning current;

  public TrialLearning(ConflictLearning tried, Learning fallback, Policy policy) {
    this.policy = policy;
    this.tried = tried;
    this.fallback = fallback;
    current = tried;
  }

  @Override
  public boolean recover(Search search, int floor) {
    boolean goesOn = current.recover(search, floor);
    if (tried.literals()
        > policy.whole(Tuning.LONGEST_USEFUL_MEAN)
            * Math.max(policy.whole(Tuning.TRIAL_FAILURES), search.failures())) {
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
