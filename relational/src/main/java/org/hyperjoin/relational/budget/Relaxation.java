package org.hyperjoin.relational.budget;

import java.util.Arrays;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.EdgeCosts;

/**
 * The Lagrangian relaxation of the budgets: each unit of a budget gets a price, and the limits are
 * dropped. For any such prices, the cheapest path less the worth of the limits is a lower bound.
 * The prices are chosen one after another to make that bound high.
 */
final class Relaxation {
  /** Rounds over all budgets. The bound need not be the best, and later rounds add little. */
  private static final int ROUNDS = 4;

  /** The cuts that seek one price. They nearly always meet within ten. */
  private static final int MOST_CUTS = 20;

  /** Far more than the rounding errors of a sum of doubles, as a share of its terms. */
  private static final double ROUNDING = 1e-11;

  private final Paths paths;
  private final Circuit circuit;
  private final EdgeCosts steps;
  private final Meter meter;
  private final double[] prices;
  private final int[] bestEdges;

  /** For each node, the least cost with prices of a path to the end, and of one from the root. */
  final double[] below;

  final double[] above;

  /** What rounding may have changed any sum by. */
  final double tolerance;

  /**
   * The cheapest path under some prices: its cost with all other prices, and its excess in one
   * budget.
   */
  private record Line(double base, double excess) {
    double at(double price) {
      return base + price * excess;
    }
  }

  Relaxation(Paths paths, EdgeCosts steps, Meter meter) {
    this.paths = paths;
    this.steps = steps;
    this.meter = meter;
    circuit = paths.circuit;
    prices = new double[paths.width];
    below = new double[circuit.nodeCount()];
    above = new double[below.length];
    bestEdges = new int[below.length];
    if (paths.width == 0) {
      // Without a budget nothing is pruned, so every node counts as near the best.
      tolerance = 0;
      return;
    }
    double reach = reach();
    ascend();
    boolean changes = Double.isFinite(below[circuit.root()]);
    for (int round = 0; changes && round < (paths.width == 1 ? 1 : ROUNDS); round++) {
      double before = bound();
      for (int budget = 0; budget < prices.length; budget++) {
        price(budget, 2 * reach);
      }
      changes = bound() > before;
    }
    tolerance = ROUNDING * (reach + worth(paths.mostBelow, circuit.root() * paths.width));
    descend();
  }

  /** More than the size of any path's cost. */
  private double reach() {
    double[] reach = new double[below.length];
    for (int node = Circuit.TRUE + 1; node < reach.length; node++) {
      for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
        double own = steps.of(edge) == EdgeCosts.NONE ? 0 : Math.abs((double) steps.of(edge));
        reach[node] = Math.max(reach[node], own + reach[circuit.child(edge)]);
      }
    }
    return reach[circuit.root()] + 1;
  }

  /** The price of a vector of sums. */
  double worth(long[] vectors, int at) {
    double worth = 0;
    for (int i = 0; i < prices.length; i++) {
      worth += prices[i] * (double) vectors[at + i];
    }
    return worth;
  }

  /** No solution costs less. */
  double bound() {
    return below[circuit.root()] - worth(paths.limits, 0);
  }

  /** The same for all that goes with a value on an edge, chosen or not. */
  double boundAround(int node, int edge) {
    return above[node]
        + worth(paths.weights, edge * paths.width)
        + below[circuit.child(edge)]
        - worth(paths.limits, 0);
  }

  private double length(int edge) {
    long step = steps.of(edge);
    return step == EdgeCosts.NONE
        ? Double.POSITIVE_INFINITY
        : (double) step + worth(paths.weights, edge * paths.width);
  }

  private void ascend() {
    meter.spend(2L * circuit.edgeCount());
    below[Circuit.FALSE] = Double.POSITIVE_INFINITY;
    for (int node = Circuit.TRUE + 1; node < below.length; node++) {
      below[node] = Double.POSITIVE_INFINITY;
      for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
        double total = length(edge) + below[circuit.child(edge)];
        if (total < below[node]) {
          below[node] = total;
          bestEdges[node] = edge;
        }
      }
    }
  }

  private void descend() {
    Arrays.fill(above, Double.POSITIVE_INFINITY);
    above[circuit.root()] = 0;
    for (int node = circuit.root(); node > Circuit.TRUE; node--) {
      for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
        above[circuit.child(edge)] =
            Math.min(above[circuit.child(edge)], above[node] + length(edge));
      }
    }
  }

  private Line line(int budget, double price) {
    if (prices[budget] != price) {
      prices[budget] = price;
      ascend();
    }
    long excess = -paths.limits[budget];
    for (int node = circuit.root(); node != Circuit.TRUE; node = circuit.child(bestEdges[node])) {
      excess += paths.weights[bestEdges[node] * paths.width + budget];
    }
    return new Line(bound() - price * (double) excess, (double) excess);
  }

  /**
   * The bound is concave in one price, and highest where a path that is too heavy ties with one
   * that fits.
   */
  private void price(int budget, double highest) {
    Line heavy = line(budget, 0);
    if (heavy.excess() <= 0) {
      return;
    }
    Line light = line(budget, highest);
    for (int cut = 0; cut < MOST_CUTS && light.excess() <= 0; cut++) {
      double price = Math.max(0, (light.base() - heavy.base()) / (heavy.excess() - light.excess()));
      Line found = line(budget, price);
      if (found.at(price) >= heavy.at(price) - ROUNDING * highest) {
        return;
      }
      heavy = found.excess() > 0 ? found : heavy;
      light = found.excess() > 0 ? light : found;
    }
  }
}
