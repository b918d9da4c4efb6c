package org.hyperjoin.solver.engine;

import org.hyperjoin.model.base.Meter;
import org.hyperjoin.solver.translation.Translation;

/**
 * How the automatic engine shares out work and memory. Work is in the units of {@link Meter}.
 *
 * @param formula the work that the diagram of one formula may take before it is split
 * @param probe the work of the first search for one solution, beyond a share for each factor
 * @param smallJoin the work of a node whose message is small enough for the search to carry
 * @param firstRound the work of the joins in the first round of the race; each round gets more
 * @param largestJoin the most work of one node, which bounds its memory
 * @param cacheBytes the memory of the search's cache
 */
public record Budgets(
    long formula, long probe, long smallJoin, long firstRound, long largestJoin, long cacheBytes) {
  private static final int BYTES_PER_VALUE = 100;

  /**
   * The most work of one node in any heap. Past it the arrays of a join near their largest size.
   */
  static final long LARGEST_JOIN_EVER = (1L << 32) / 3;

  /**
   * Where the order of the solutions matters, a node may at first take what fits a heap of 16 MiB.
   */
  private static final long FIRST_STEADY_JOIN = 4_000_000;

  /** Where the order matters, tables over more values than this are only joined, in any heap. */
  static final long MOST_STEADY_VALUES = 2_000_000;

  /**
   * The most work of one node where the order of the solutions must not depend on the heap. It
   * grows with the work done, so that an easy problem needs little memory and a hard one gets much.
   */
  static long steadyJoin(long workDone) {
    return Math.min(LARGEST_JOIN_EVER, Math.max(FIRST_STEADY_JOIN, workDone / 2));
  }

  /** The most values in all domains for which the heap has room to search. */
  static long mostValues() {
    return Runtime.getRuntime().maxMemory() / BYTES_PER_VALUE;
  }

  /** The budgets that suit this JVM's heap. */
  public static Budgets standard() {
    long heap = Runtime.getRuntime().maxMemory();
    return new Budgets(
        Translation.FORMULA_ALLOWANCE,
        3_000_000,
        8_000,
        30_000_000,
        Math.min(heap / 3, LARGEST_JOIN_EVER),
        heap / 3);
  }
}
