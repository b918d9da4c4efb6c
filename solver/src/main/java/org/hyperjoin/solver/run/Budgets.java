package org.hyperjoin.solver.run;

import org.hyperjoin.model.base.Meter;

/**
 * How the automatic engine shares out work and memory. Work is in the units of {@link Meter}.
 *
 * @param formula the work that the diagram of one formula may take before it is split
 * @param probe the work of the first search for one solution, beyond a share for each factor
 * @param smallJoin the work of a node whose message is small enough for the search to carry
 * @param firstRound the work of the joins in the first round of the race; each round gets more
 * @param largestJoin the most work of one node, which bounds its memory
 * @param cacheBytes the memory of the search's cache
 * @param learnedClauses how many learned clauses a search keeps before it first forgets some
 * @param restartUnit the failures before a search first restarts
 */
public record Budgets(
    long formula,
    long probe,
    long smallJoin,
    long firstRound,
    long largestJoin,
    long cacheBytes,
    int learnedClauses,
    int restartUnit) {
  /**
   * A few hundredths of a second, which suffices for a comparison of two domains of 1,000 values.
   */
  public static final long FORMULA = 4_000_000;

  /** Most easy problems are solved within this, before planning would have paid. */
  private static final long PROBE = 3_000_000;

  /**
   * A message from so little work has a few hundred nodes, which a search can traverse at each
   * step.
   */
  private static final long SMALL_JOIN = 8_000;

  /** About what the joins of a Renault problem take, so that those end in the first round. */
  private static final long FIRST_ROUND = 30_000_000;

  /** Joins and the cache may each fill a third of the heap, which leaves one for the problem. */
  private static final int HEAP_SHARES = 3;

  /** As in Glucose: few enough to propagate quickly, and raised at each forgetting. */
  private static final int LEARNED_CLAUSES = 2_000;

  /** As in MiniSat. */
  private static final int RESTART_UNIT = 100;

  /** What a search holds for each value: its literals, their watches, and its supports. */
  private static final int BYTES_PER_VALUE = 100;

  /**
   * The most work of one node in any heap. Past it the arrays of a join near their largest size.
   */
  public static final long LARGEST_JOIN_EVER = (1L << 32) / 3;

  /**
   * Where the order of the solutions matters, a node may at first take what fits a heap of 16 MiB.
   */
  private static final long FIRST_STEADY_JOIN = 4_000_000;

  /** Where the order matters, tables over more values than this are only joined, in any heap. */
  public static final long MOST_STEADY_VALUES = 2_000_000;

  /**
   * The most work of one node where the order of the solutions must not depend on the heap. It
   * grows with the work done, so that an easy problem needs little memory and a hard one gets much.
   */
  public static long steadyJoin(long workDone) {
    return Math.min(LARGEST_JOIN_EVER, Math.max(FIRST_STEADY_JOIN, workDone / 2));
  }

  /** The most values in all domains for which the heap has room to search. */
  public static long mostValues() {
    return Runtime.getRuntime().maxMemory() / BYTES_PER_VALUE;
  }

  /** The budgets that suit this JVM's heap. */
  public static Budgets standard() {
    long heap = Runtime.getRuntime().maxMemory();
    return new Budgets(
        FORMULA,
        PROBE,
        SMALL_JOIN,
        FIRST_ROUND,
        Math.min(heap / HEAP_SHARES, LARGEST_JOIN_EVER),
        heap / HEAP_SHARES,
        LEARNED_CLAUSES,
        RESTART_UNIT);
  }
}
