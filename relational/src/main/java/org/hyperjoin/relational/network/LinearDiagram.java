package org.hyperjoin.relational.network;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.NodeStore;

/**
 * The diagram of a bounded sum in any variable order, with a state for each partial sum. Values
 * after which the sum surely holds or surely fails are found by bisection, and make one run each.
 */
final class LinearDiagram {
  private final Factor.Linear sum;
  private final Domain[] domains;
  private final long[] coefficients;
  private final Meter meter;
  private final NodeStore nodes;

  /** The least and the greatest that the terms from each level down can add. */
  private final long[] least;

  private final long[] most;
  private final Long2IntOpenHashMap[] built;

  private LinearDiagram(Factor.Linear sum, int[] order, Domain[] all, Meter meter) {
    this.sum = sum;
    this.meter = meter;
    nodes = new NodeStore(meter);
    domains = new Domain[order.length];
    coefficients = new long[order.length];
    least = new long[order.length + 1];
    most = new long[order.length + 1];
    built = new Long2IntOpenHashMap[order.length];
    for (int level = order.length - 1; level >= 0; level--) {
      domains[level] = all[sum.scope()[order[level]]];
      coefficients[level] = sum.coefficients()[order[level]];
      long first = term(level, 0);
      long last = term(level, domains[level].size() - 1);
      least[level] = least[level + 1] + Math.min(first, last);
      most[level] = most[level + 1] + Math.max(first, last);
      built[level] = new Long2IntOpenHashMap();
    }
  }

  /** Takes the columns from the top down, and the domains of all variables. */
  static Diagram of(Factor.Linear sum, int[] order, Domain[] domains, Meter meter) {
    LinearDiagram diagram = new LinearDiagram(sum, order, domains, meter);
    return diagram.nodes.finish(diagram.build(0, 0), Scopes.pick(sum.scope(), order));
  }

  private long term(int level, int index) {
    return coefficients[level] * domains[level].value(index);
  }

  /**
   * The prospect of a partial sum, which rises with it: 0 if every completion is too low, 1 if some
   * are, 2 if all hold, 3 if some are too high, and 4 if all are. Even zones need no further look.
   */
  private int zone(int level, long partial) {
    if (partial + most[level] < sum.low()) {
      return 0;
    }
    if (partial + least[level] > sum.high()) {
      return 4;
    }
    return partial + least[level] < sum.low() ? 1 : partial + most[level] > sum.high() ? 3 : 2;
  }

  private int build(int level, long partial) {
    int zone = zone(level, partial);
    if (zone % 2 == 0) {
      return zone == 2 ? Diagram.TRUE : Diagram.FALSE;
    }
    int known = built[level].getOrDefault(partial, Integer.MIN_VALUE);
    if (known != Integer.MIN_VALUE) {
      return known;
    }
    int mark = nodes.open(level);
    int index = 0;
    while (index < domains[level].size()) {
      meter.spend(8);
      long next = partial + term(level, index);
      int nextZone = zone(level + 1, next);
      index = nextZone % 2 == 0 ? endOfZone(level, partial, index, nextZone) : index + 1;
      nodes.run(mark, index, build(level + 1, next));
    }
    int node = nodes.close(mark);
    built[level].put(partial, node);
    return node;
  }

  private int endOfZone(int level, long partial, int from, int zone) {
    int low = from + 1;
    int high = domains[level].size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (zone(level + 1, partial + term(level, middle)) == zone) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
