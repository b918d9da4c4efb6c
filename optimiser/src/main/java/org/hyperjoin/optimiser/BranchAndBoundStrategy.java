package org.hyperjoin.optimiser;

import java.util.function.Supplier;
import org.hyperjoin.engine.Statistics;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.optimiser.search.BranchAndBound;
import org.jspecify.annotations.Nullable;

/** A descent, which is made when its first turn comes. */
final class BranchAndBoundStrategy extends Method {
  private final Supplier<BranchAndBound> maker;
  private @Nullable BranchAndBound descent;
  private final Run run;
  private long allowance;

  BranchAndBoundStrategy(Run run, Supplier<BranchAndBound> maker, double share, long spent) {
    super(share, spent);
    this.maker = maker;
    this.run = run;
    allowance = turn();
  }

  @Override
  boolean advance() {
    run.monitor().phase("searching");
    BranchAndBound current = descent == null ? maker.get() : descent;
    descent = current;
    long before = steps(current);
    try {
      return current.advance(allowance);
    } finally {
      // A turn that is too short for one step would be repeated for ever.
      allowance = steps(current) == before ? 2 * allowance : turn();
      current.search().ifPresent(search -> Statistics.report(run, search));
    }
  }

  private long turn() {
    return run.policy().work(Tuning.OPTIMIZER_TURN);
  }

  private static long steps(BranchAndBound descent) {
    return descent.search().map(search -> search.nodes() + search.failures()).orElse(0L);
  }
}
