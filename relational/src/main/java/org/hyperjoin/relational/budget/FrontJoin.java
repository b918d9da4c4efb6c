package org.hyperjoin.relational.budget;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.EdgeCosts;
import org.hyperjoin.relational.circuit.RangeMinima;
import org.hyperjoin.relational.formula.OpenFormulas;
import org.hyperjoin.relational.formula.RangeFronts;
import org.jspecify.annotations.Nullable;

/**
 * Joins the {@link Fronts} above and below each edge, for the least cost of all that goes with each
 * value.
 */
final class FrontJoin {
  private final CostedPaths costed;
  private final Paths paths;
  private final Circuit circuit;
  private final OpenFormulas open;
  private final Relaxation relaxation;
  private final Meter meter;
  private final long[] room;

  /** The arguments of a pair of parts, and then its cost. */
  private final long[] pair;

  FrontJoin(CostedPaths costed, Relaxation relaxation, Meter meter) {
    this.costed = costed;
    this.relaxation = relaxation;
    this.meter = meter;
    paths = costed.paths();
    circuit = paths.circuit;
    open = costed.open();
    room = new long[costed.width()];
    pair = new long[open.width + 1];
  }

  /**
   * Lowers the cost that goes with each value by the best pair of parts around each of its edges.
   */
  void lower(Fronts above, Fronts below, long[][] found) {
    RangeMinima[] better = RangeMinima.over(circuit);
    Map<Integer, RangeFronts> unpaid = new HashMap<>();
    for (int node = circuit.root(); node > Circuit.TRUE; node--) {
      int variable = circuit.variable(node);
      long[] own = found[variable];
      RangeFronts ranges =
          open.reads(variable)
              ? unpaid.computeIfAbsent(variable, fresh -> new RangeFronts(open, variable, own))
              : null;
      for (int edge = circuit.firstEdge(node);
          above.at(node).size() > 0 && edge < circuit.firstEdge(node + 1);
          edge++) {
        int index = circuit.bound(circuit.firstRange(edge));
        Front after = below.at(circuit.child(edge));
        long best =
            ranges != null || open.isOpenAt(node)
                ? pairs(above.at(node), node, edge, after, ranges)
                : join(
                    above.at(node),
                    node,
                    edge,
                    after,
                    circuit.size(edge) == 1 ? own[index] : EdgeCosts.NONE);
        if (best != EdgeCosts.NONE) {
          own[index] = Math.min(own[index], best);
          better[variable].lower(circuit, edge, best);
        }
      }
    }
    unpaid.values().forEach(ranges -> ranges.finish(meter));
    long[][] lowered = RangeMinima.read(better);
    for (int variable = 0; variable < found.length; variable++) {
      long[] own = found[variable];
      long[] other = lowered[variable];
      Arrays.setAll(own, index -> Math.min(own[index], other[index]));
    }
  }

  private void leave(Front before, int part, int edge) {
    for (int i = 0; i < paths.width; i++) {
      room[i] =
          paths.limits[i]
              - before.rows[part * (room.length + 1) + i]
              - paths.weights[edge * paths.width + i];
    }
  }

  /** Where no formula is open, each part above needs only the cheapest one that fits below. */
  private long join(Front before, int node, int edge, Front after, long known) {
    boolean isBounded = open.isEmpty() && paths.width > 0;
    double base =
        relaxation.boundAround(node, edge) - relaxation.above[node] - 2 * relaxation.tolerance;
    long best = known;
    meter.spend(8L * (1 + before.size()));
    for (int part = 0; part < before.size() && after.size() > 0; part++) {
      long spent = before.cost(part) + costed.toll(edge);
      if (!isBounded
          || base + (double) spent + relaxation.worth(before.rows, part * (room.length + 1))
              < (double) best) {
        leave(before, part, edge);
        best =
            EdgeCosts.plus(
                spent, after.cheapest(room, best == EdgeCosts.NONE ? best : best - spent));
      }
    }
    return best;
  }

  /**
   * Tries each pair. If a formula reads the edge's own variable, the pairs go to its ranges
   * instead.
   */
  private long pairs(Front before, int node, int edge, Front after, @Nullable RangeFronts ranges) {
    long best = EdgeCosts.NONE;
    meter.spend(16L * before.size() * (1 + after.size()));
    for (int part = 0; part < before.size(); part++) {
      leave(before, part, edge);
      for (int other = 0; other < after.size(); other++) {
        if (pair(before.rows, part * (room.length + 1), after, other, room)) {
          long cost =
              before.cost(part)
                  + costed.toll(edge)
                  + after.cost(other)
                  + open.closeAt(node, circuit.variable(node), pair, 0);
          pair[open.width] = cost;
          for (int at = circuit.firstRange(edge);
              ranges != null && at < circuit.firstRange(edge + 1);
              at += 2) {
            ranges.offer(circuit.bound(at), circuit.bound(at + 1), pair);
          }
          best = ranges == null ? Math.min(best, cost) : best;
        }
      }
    }
    return best;
  }

  /** Adds up the arguments of a row and of a part, if that part fits a room. */
  private boolean pair(long[] rows, int at, Front after, int part, long[] left) {
    int start = part * (room.length + 1);
    for (int i = 0; i < paths.width; i++) {
      if (after.rows[start + i] > left[i]) {
        return false;
      }
    }
    for (int i = 0; i < open.width; i++) {
      pair[i] = rows[at + paths.width + i] + after.rows[start + paths.width + i];
    }
    return true;
  }

  /**
   * The least cost of a way on from a node, given the room that is left and then the arguments so
   * far.
   */
  long rest(Front after, int node, long[] state) {
    if (!open.isOpenAt(node)) {
      return after.cheapest(state, EdgeCosts.NONE);
    }
    long best = EdgeCosts.NONE;
    meter.spend(16L * after.size());
    for (int part = 0; part < after.size(); part++) {
      if (pair(state, 0, after, part, state)) {
        best = Math.min(best, after.cost(part) + open.closeAt(node, -1, pair, 0));
      }
    }
    return best;
  }
}
