package org.hyperjoin.optimiser.search;

import org.hyperjoin.engine.portfolio.Strategy;

/**
 * A strategy of many short turns, which gets work in proportion to what it has lately gained for
 * it.
 */
abstract class BanditArm extends Strategy {
  /** The share of an arm's record that survives each use of it. */
  private static final double MEMORY = 0.97;

  /**
   * An arm that gains nothing is taken to gain this much in each use, so that it is tried again.
   */
  private static final double LEAST_GAIN = 0.02;

  private double gains;
  private double works;

  BanditArm() {
    super(1, 0, 0);
  }

  @Override
  protected final double priceOf(long work, Progress progress) {
    gains = MEMORY * gains + (progress == Progress.GAINED ? 1 : 0) + LEAST_GAIN;
    works = MEMORY * works + (double) work;
    return (double) work * works / gains;
  }
}
