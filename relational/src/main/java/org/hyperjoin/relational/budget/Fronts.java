package org.hyperjoin.relational.budget;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.EdgeCosts;
import org.hyperjoin.relational.formula.OpenFormulas;

/**
 * For each node, the {@link Front} of the paths from it to the end, or of those from the root to
 * it.
 *
 * <p>A part of a path has a <em>regret</em>: how much dearer it is, with the prices of the {@link
 * Relaxation}, than the best part to the same node. A solution that costs at most some gap more
 * than a bound of the relaxation has no part with a greater regret. So only parts within the gap
 * are kept, which are a few of all that a front would hold.
 *
 * <p>The relaxation knows no formulas. With those, a part is compared with the best one whose
 * arguments are as good.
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

  private final CostedPaths costed;
  private final OpenFormulas open;
  private final IntArrayList candidates = new IntArrayList();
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

  Fronts(CostedPaths costed, Relaxation relaxation, Side side, double gap, Meter meter) {
    this.costed = costed;
    paths = costed.paths();
    steps = costed.steps();
    open = costed.open();
    this.relaxation = relaxation;
    this.side = side;
    this.gap = gap + 2 * relaxation.tolerance;
    this.meter = meter;
    sums = new long[costed.width()];
    fronts = new Front[paths.circuit.nodeCount()];
    Front.Builder start = new Front.Builder(sums.length);
    start.offer(sums, 0);
    if (side == Side.ABOVE) {
      descend(start);
    } else {
      ascend(start);
    }
  }

  private void ascend(Front.Builder start) {
    Circuit circuit = paths.circuit;
    fronts[Circuit.FALSE] = new Front.Builder(sums.length).build(meter);
    fronts[Circuit.TRUE] = start.build(meter);
    for (int node = Circuit.TRUE + 1; node <= circuit.root(); node++) {
      double best =
          side == Side.BEST
              ? relaxation.below[circuit.root()] - relaxation.above[node]
              : relaxation.below[node];
      Front.Builder parts = new Front.Builder(sums.length);
      for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
        extend(fronts[circuit.child(edge)], circuit.variable(node), edge, node, best, parts);
      }
      fronts[node] = withinGap(parts.build(meter));
      size += fronts[node].size();
    }
  }

  private void descend(Front.Builder start) {
    Circuit circuit = paths.circuit;
    Front.Builder[] parts = new Front.Builder[fronts.length];
    Arrays.setAll(parts, node -> node == circuit.root() ? start : new Front.Builder(sums.length));
    for (int node = circuit.root(); node > Circuit.TRUE; node--) {
      fronts[node] = withinGap(parts[node].build(meter));
      size += fronts[node].size();
      for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
        int child = circuit.child(edge);
        extend(
            fronts[node],
            circuit.variable(node),
            edge,
            child,
            relaxation.above[child],
            parts[child]);
      }
    }
  }

  /** Extends some parts by an edge on a variable, which takes them to a node. */
  private void extend(
      Front source, int variable, int edge, int node, double best, Front.Builder parts) {
    meter.spend(STEP_WORK);
    if (source.size() == 0 || steps.of(edge) == EdgeCosts.NONE || !Double.isFinite(best)) {
      return;
    }
    boolean reads = open.reads(variable);
    if (reads) {
      open.candidates(variable, edge, candidates);
    }
    for (int i = 0; i < (reads ? candidates.size() : 1); i++) {
      long step =
          (reads ? steps.cost(variable, candidates.getInt(i)) : steps.of(edge)) + costed.toll(edge);
      meter.spend((long) STEP_WORK * source.size());
      for (int part = 0; part < source.size(); part++) {
        if (!fits(source.rows, part * (sums.length + 1), edge, node)) {
          continue;
        }
        long cost = source.cost(part) + step;
        if (reads) {
          open.add(variable, candidates.getInt(i), sums, paths.width);
          cost += open.close(variable, node, sums, paths.width);
        }
        if (!open.isEmpty()
            || paths.width == 0
            || isWithinGap((double) cost + relaxation.worth(sums, 0) - best)) {
          parts.offer(sums, cost);
        }
      }
    }
  }

  /**
   * Writes the sums of a part after an edge. Each is raised to the most that fits with every other
   * half of the path, so that parts which differ only below that are compared by cost alone.
   */
  private boolean fits(long[] rows, int start, int edge, int node) {
    int width = paths.width;
    long[] leastOther = side == Side.ABOVE ? paths.leastBelow : paths.leastAbove;
    long[] mostOther = side == Side.ABOVE ? paths.mostBelow : paths.mostAbove;
    long[] mostOwn = side == Side.ABOVE ? paths.mostAbove : paths.mostBelow;
    boolean fits = true;
    for (int i = 0, at = node * width; i < width; i++, at++) {
      long sum = rows[start + i] + paths.weights[edge * width + i];
      fits &= sum + leastOther[at] <= paths.limits[i];
      sums[i] = Math.max(sum, Math.min(paths.limits[i] - mostOther[at], mostOwn[at]));
    }
    for (int i = width; i < sums.length; i++) {
      sums[i] = rows[start + i];
    }
    return fits;
  }

  private boolean isWithinGap(double regret) {
    leastDropped = regret <= gap ? leastDropped : Math.min(leastDropped, regret);
    return regret <= gap;
  }

  /**
   * Under formulas, drops the parts that one with no worse arguments beats by more than the gap.
   */
  private Front withinGap(Front front) {
    if (open.isEmpty() || paths.width == 0 || front.size() < 2) {
      return front;
    }
    double[] lengths = new double[front.size()];
    Arrays.setAll(
        lengths,
        part -> (double) front.cost(part) + relaxation.worth(front.rows, part * (sums.length + 1)));
    int[] order = Scopes.identity(lengths.length);
    DoubleArrays.quickSortIndirect(order, lengths);
    IntArrayList leaders = new IntArrayList();
    BitSet kept = new BitSet();
    for (int part : order) {
      int rank = 0;
      while (rank < leaders.size() && !hasNoWorseArguments(front, leaders.getInt(rank), part)) {
        rank++;
      }
      meter.spend(STEP_WORK + rank);
      if (rank == leaders.size()) {
        leaders.add(part);
      }
      kept.set(part, isWithinGap(lengths[part] - lengths[leaders.getInt(rank)]));
    }
    return front.only(kept::get);
  }

  private boolean hasNoWorseArguments(Front front, int one, int other) {
    for (int i = paths.width; i < sums.length; i++) {
      if (front.rows[one * (sums.length + 1) + i] > front.rows[other * (sums.length + 1) + i]) {
        return false;
      }
    }
    return true;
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
