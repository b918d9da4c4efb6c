package org.hyperjoin.relational.circuit;

/** The least costs among the solutions that agree with some choices. */
public interface Cheapest {
  /** The least cost, or {@link EdgeCosts#NONE} if there is no solution. */
  long total();

  /** The values of a solution with the least cost, of which there must be one. */
  int[] values();

  /**
   * For each variable and value index, the least cost of a solution that has it and agrees with the
   * choices of all other variables.
   */
  long[][] byValue();
}
