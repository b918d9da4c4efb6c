package org.hyperjoin.optimiser.soft;

/** A pair of {@link SoftArcs} as one of its columns sees it. */
final class Arc {
  final int other;
  final long[] costs;

  /** What has been moved from the pair to each value of this column, and of the other. */
  final long[] moved;

  final long[] movedToOther;

  /** For each value, the value of the other column that last cost nothing with it. */
  final int[] supports;

  Arc(int other, long[] costs, long[] moved, long[] movedToOther) {
    this.other = other;
    this.costs = costs;
    this.moved = moved;
    this.movedToOther = movedToOther;
    supports = new int[moved.length];
  }

  long cost(int value, int partner) {
    return costs[value * movedToOther.length + partner] - moved[value] - movedToOther[partner];
  }
}
