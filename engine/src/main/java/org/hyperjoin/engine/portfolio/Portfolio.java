package org.hyperjoin.engine.portfolio;

import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.base.Meter;

/**
 * Shares one thread's work among strategies, by stride scheduling: whichever is furthest behind its
 * share goes next, and of two the one that was added first. Turns are measured in work and not in
 * time, so a run repeats exactly.
 */
public final class Portfolio {
  private final List<Strategy> strategies = new ArrayList<>();
  private final Meter meter;

  public Portfolio(Meter meter) {
    this.meter = meter;
  }

  /** A strategy may add others during its turn. */
  public void add(Strategy strategy) {
    strategies.add(strategy);
  }

  public boolean isEmpty() {
    return strategies.isEmpty();
  }

  /** Gives one strategy a turn. There must be one. */
  public Strategy.Progress takeTurn() {
    Strategy next = strategies.get(0);
    for (Strategy other : strategies) {
      next = other.charged / other.share < next.charged / next.share ? other : next;
    }
    long before = meter.work();
    Strategy.Progress progress = advance(next);
    next.charged += next.priceOf(1 + meter.work() - before, progress);
    if (progress == Strategy.Progress.RETIRED) {
      strategies.remove(next);
    }
    return progress;
  }

  private static Strategy.Progress advance(Strategy strategy) {
    try {
      return strategy.advance((long) strategy.allowance);
    } catch (LimitException limit) {
      if (!strategy.isOptional()
          || limit.kind() == LimitException.Kind.TIME
          || Thread.currentThread().isInterrupted()) {
        throw limit;
      }
    } catch (OutOfMemoryError full) {
      if (!strategy.isOptional()) {
        throw full;
      }
    }
    return Strategy.Progress.RETIRED;
  }
}
