package org.hyperjoin.optimiser.search;

/**
 * Picks among some arms, so that each gets work in proportion to what it has lately gained for it.
 */
final class Bandit {
  /** The share of an arm's record that survives each use of it. */
  private static final double MEMORY = 0.97;

  /**
   * An arm that gains nothing is taken to gain this much in each use, so that it is tried again.
   */
  private static final double HOPE = 0.02;

  private final double[] gains;
  private final double[] works;
  private final double[] spent;

  Bandit(int arms) {
    gains = new double[arms];
    works = new double[arms];
    spent = new double[arms];
  }

  /** The arm that is furthest behind its share. */
  int pick() {
    int best = 0;
    for (int arm = 1; arm < spent.length; arm++) {
      best = spent[arm] < spent[best] ? arm : best;
    }
    return best;
  }

  /** Takes a gain from 0 to 1. */
  void credit(int arm, double gain, long work) {
    gains[arm] = MEMORY * gains[arm] + gain + HOPE;
    works[arm] = MEMORY * works[arm] + (double) work + 1;
    spent[arm] += ((double) work + 1) * works[arm] / gains[arm];
  }
}
