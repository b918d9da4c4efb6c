package org.hyperjoin.relational.budget;

import java.util.Arrays;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.EdgeCosts;

/**
 * For each node, the {@link Front} of the paths from it to the end, or of those from the root to
 * it.
 *
 * <p>A part of a path has a <em>regret</em>: how much dearer it is, with the prices of the {@link
 * Relaxation}, than the best part to the same node. A solution that costs at most some gap more
 * than a bound of the relaxation has no part with a greater regret. So only parts within the gap
 * are kept, which are a few of all that a front would hold.
 */
final class Fronts {
  /** Which parts are kept. */
  enum Side {
    /** Those from the root, for the best solution through each edge. */
    ABOVE,
    /** Those to the end, for the same. */
    BELOW,
    /** Those to the end, for the best solutions of all. The way to a node counts as regret too. */
    BEST
  }

  /** The work of extending one part by one edge. */
  private static final int STEP_WORK = 12;

  private final Paths paths;
  private final EdgeCosts steps;
  private final Relaxation relaxation;
  private final Side side;
  private final double gap;
  private final Meter meter;
  private final Front[] fronts;
  private final long[] sums;
  private double leastDropped = Double.POSITIVE_INFINITY;
  private long size;

  Fronts(Paths paths, EdgeCosts steps, Relaxation relaxation, Side side, double gap, Meter meter) {
    this.paths = paths;
    this.steps = steps;
    this.relaxation = relaxation;
    this.side = side;
    this.gap = gap + 2 * relaxation.tolerance;
    this.meter = meter;
    sums = new long[paths.width];
    fronts = new Front[paths.circuit.nodeCount()];
    Front.Builder start = new Front.Builder(paths.width);
    start.offer(sums, 0);
    if (side == Side.ABOVE) {
      descend(start);
    } else {
      ascend(start);
    }
  }

  private void ascend(Front.Builder start) {
    Circuit circuit = paths.circuit;
    fronts[Circuit.FALSE] = new Front.Builder(paths.width).build(meter);
    fronts[Circuit.TRUE] = start.build(meter);
    for (int node = Circuit.TRUE + 1; node <= circuit.root(); node++) {
      double best =
          side == Side.BEST
              ? relaxation.below[circuit.root()] - relaxation.above[node]
              : relaxation.below[node];
      Front.Builder parts = new Front.Builder(paths.width);
      for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
        extend(fronts[circuit.child(edge)], edge, node, best, parts);
      }
      fronts[node] = parts.build(meter);
      size += fronts[node].size();
    }
  }

  private void descend(Front.Builder start) {
    Circuit circuit = paths.circuit;
    Front.Builder[] parts = new Front.Builder[fronts.length];
    Arrays.setAll(parts, node -> node == circuit.root() ? start : new Front.Builder(paths.width));
    for (int node = circuit.root(); node > Circuit.TRUE; node--) {
      fronts[node] = parts[node].build(meter);
      size += fronts[node].size();
      for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
        int child = circuit.child(edge);
        extend(fronts[node], edge, child, relaxation.above[child], parts[child]);
      }
    }
  }

  /**
   * A sum is raised to the most that fits with every other half of the path, so that parts which
   * differ only below that are compared by cost alone.
   */
  private void extend(Front source, int edge, int node, double best, Front.Builder parts) {
    long step = steps.of(edge);
    int width = paths.width;
    long[] leastOther = side == Side.ABOVE ? paths.leastBelow : paths.leastAbove;
    long[] mostOther = side == Side.ABOVE ? paths.mostBelow : paths.mostAbove;
    long[] mostOwn = side == Side.ABOVE ? paths.mostAbove : paths.mostBelow;
    meter.spend(STEP_WORK * (source.size() + 1L));
    for (int part = 0;
        part < source.size() && step != EdgeCosts.NONE && Double.isFinite(best);
        part++) {
      boolean fits = true;
      for (int i = 0, at = node * width; i < width; i++, at++) {
        long sum = source.rows[part * (width + 1) + i] + paths.weights[edge * width + i];
        fits &= sum + leastOther[at] <= paths.limits[i];
        sums[i] = Math.max(sum, Math.min(paths.limits[i] - mostOther[at], mostOwn[at]));
      }
      long cost = source.cost(part) + step;
      double regret = (double) cost + relaxation.worth(sums, 0) - best;
      if (fits && regret <= gap) {
        parts.offer(sums, cost);
      } else if (fits) {
        leastDropped = Math.min(leastDropped, regret);
      }
    }
  }

  Front at(int node) {
    return fronts[node];
  }

  /** The least regret of a part that was left out. It is infinite if the fronts are whole. */
  double leastDropped() {
    return leastDropped;
  }

  /** The number of parts in all fronts. */
  long size() {
    return size;
  }
}
