package org.hyperjoin.engine;

import java.util.Optional;
import java.util.function.Supplier;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.portfolio.Portfolio;
import org.hyperjoin.engine.portfolio.Strategy;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Search;

/**
 * Joins against a search, on one thread. In each round both take a turn, until one finishes. Both
 * allowances grow geometrically, so the winner pays only a constant factor for the loser.
 *
 * @param <A> what the search finds
 */
final class Race<A> {
  /** While the joins thrive, the search still gets this share of their work. */
  private static final double LEAST_SEARCH_SHARE = 1.0 / 8;

  /** Stalled joins keep this share of the work of a search that wades through many solutions. */
  private static final double LEAST_JOIN_SHARE = 1.0 / 3;

  /** They seldom beat a search that needs one solution or meets few, and then keep only this. */
  private static final double LEAST_JOIN_SHARE_IF_SEARCH_SUITS = 1.0 / 16;

  private final JoinStrategy<?> joins;
  private final Portfolio sides;
  private int rounds;
  private Optional<A> found = Optional.empty();

  /**
   * Lines both sides up.
   *
   * @param search gives the search, which need not be made before its first turn
   * @param task goes on with it, and may be cut short and called again
   */
  Race(
      JoinStrategy<?> joins,
      Supplier<Search> search,
      Supplier<A> task,
      boolean needsOneSolution,
      Run run) {
    this.joins = joins;
    sides = new Portfolio(run.meter());
    sides.add(joins);
    sides.add(
        new Strategy(1, 0, run.policy().real(Tuning.FIRST_ROUND)) {
          @Override
          protected Progress advance(long work) {
            Search own = search.get();
            run.monitor().phase("searching");
            try {
              found = run.meter().attempt(work, task);
            } finally {
              Statistics.report(run, own);
            }
            rounds++;
            allowance =
                Math.max(
                    joins.headway().searchGrowth * allowance,
                    LEAST_SEARCH_SHARE * joins.allowance());
            joins.allowAtLeast(
                allowance
                    * (needsOneSolution || isRichInFailures(own, run)
                        ? LEAST_JOIN_SHARE_IF_SEARCH_SUITS
                        : LEAST_JOIN_SHARE));
            return found.isPresent() ? Progress.FINISHED : Progress.NONE;
          }

          @Override
          protected double priceOf(long work, Progress progress) {
            return 1;
          }
        });
  }

  /** Whether solutions are so scarce that the search's pruning pays. */
  static boolean isRichInFailures(Search search, Run run) {
    return run.policy().whole(Tuning.NODES_PER_FAILURE) * search.failures() > search.nodes();
  }

  /** Runs a round, and returns what the search has found. The joins may have finished instead. */
  Optional<A> round() {
    int before = rounds;
    while (rounds == before && !joins.walk.isFinished()) {
      sides.takeTurn();
    }
    return found;
  }
}
