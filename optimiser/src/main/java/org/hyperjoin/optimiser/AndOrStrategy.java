package org.hyperjoin.optimiser;

import org.hyperjoin.engine.Statistics;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.portfolio.Strategy;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.optimiser.search.AndOrBranchAndBound;

/** The branch and bound on independent parts. It starts over in each turn, so the turns grow. */
final class AndOrStrategy extends Strategy {
  /** Its cache keeps most of a turn's work, so slow growth wastes little. */
  private static final double GROWTH = 1.5;

  private final AndOrBranchAndBound search;
  private final Run run;

  AndOrStrategy(AndOrBranchAndBound search, double share, Run run) {
    super(
        share, run.policy().real(Tuning.OPTIMIZER_TURN), run.policy().real(Tuning.OPTIMIZER_TURN));
    this.search = search;
    this.run = run;
  }

  @Override
  protected Progress advance(long work) {
    run.monitor().phase("searching");
    allowance = GROWTH * allowance + 1;
    try {
      return search.advance(work) ? Progress.FINISHED : Progress.NONE;
    } finally {
      Statistics.report(run, search.search());
      run.monitor().statistic("cached bounds used", search.cacheHits());
    }
  }

  @Override
  protected boolean isOptional() {
    return true;
  }
}
