package org.hyperjoin.optimiser;

import java.util.function.Supplier;
import org.hyperjoin.engine.Statistics;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.portfolio.Strategy;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.optimiser.search.BranchAndBound;
import org.jspecify.annotations.Nullable;

/** A branch and bound, which is made when its first turn comes. */
final class BranchAndBoundStrategy extends Strategy {
  private final Supplier<BranchAndBound> maker;
  private final Run run;
  private @Nullable BranchAndBound search;

  BranchAndBoundStrategy(Supplier<BranchAndBound> maker, double share, long delay, Run run) {
    super(share, (double) delay, run.policy().real(Tuning.OPTIMIZER_TURN));
    this.maker = maker;
    this.run = run;
  }

  @Override
  protected Progress advance(long work) {
    run.monitor().phase("searching");
    BranchAndBound current = search == null ? maker.get() : search;
    search = current;
    long before = steps(current);
    try {
      return current.advance(work) ? Progress.FINISHED : Progress.NONE;
    } finally {
      // A turn that is too short for one step would be repeated for ever.
      allowance =
          steps(current) == before ? 2 * allowance : run.policy().real(Tuning.OPTIMIZER_TURN);
      current.search().ifPresent(own -> Statistics.report(run, own));
    }
  }

  private static long steps(BranchAndBound search) {
    return search.search().map(own -> own.nodes() + own.failures()).orElse(0L);
  }
}
