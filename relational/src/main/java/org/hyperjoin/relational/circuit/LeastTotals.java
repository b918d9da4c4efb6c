package org.hyperjoin.relational.circuit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * The least cost among the solutions of a circuit that agree with some choices, from one pass up.
 * One pass down then gives the least cost of every value as if its own variable's choice were
 * lifted, because each solution meets that variable exactly once. After Darwiche, "A Differential
 * Approach to Inference in Bayesian Networks".
 */
public final class LeastTotals {
  /** The cost where there is no solution. Real totals stay far below it. */
  public static final long NONE = Long.MAX_VALUE;

  private final Circuit circuit;
  private final long[] @Nullable [] costs;
  private final int[] @Nullable [] chosen;

  /** For each edge of a decision, the least cost of its chosen values. */
  private final long[] steps;

  private final long[] below;

  /**
   * Makes the pass up.
   *
   * @param costs for each variable the cost of each value index, or null if all cost nothing
   */
  public LeastTotals(
      Circuit circuit, long[] @Nullable [] costs, List<Selection> choices, Meter meter) {
    this.circuit = circuit;
    this.costs = costs;
    chosen = Restriction.indices(circuit, choices);
    meter.add(circuit.edgeCount());
    steps = new long[circuit.edgeCount()];
    below = new long[Math.max(circuit.root(), Circuit.TRUE) + 1];
    below[Circuit.FALSE] = NONE;
    for (int node = Circuit.TRUE + 1; node < below.length; node++) {
      below[node] = least(node);
    }
  }

  private static long plus(long left, long right) {
    return left == NONE || right == NONE ? NONE : left + right;
  }

  private long least(int node) {
    int first = circuit.firstEdge(node);
    int variable = circuit.variable(node);
    if (variable == Circuit.PRODUCT) {
      return plus(below[circuit.child(first)], below[circuit.child(first + 1)]);
    }
    long[] amounts = costs[variable];
    int[] choice = chosen[variable];
    long least = NONE;
    for (int edge = first, end = circuit.firstEdge(node + 1); edge < end; edge++) {
      if (choice != null && !circuit.meets(edge, choice)) {
        steps[edge] = NONE;
      } else if (amounts != null) {
        steps[edge] = amounts[cheapest(edge, amounts, choice)];
      }
      least = Math.min(least, plus(steps[edge], below[circuit.child(edge)]));
    }
    return least;
  }

  /** The first of the cheapest chosen values on an edge, which must have one. */
  private int cheapest(int edge, long @Nullable [] amounts, int @Nullable [] choice) {
    int best = -1;
    for (int at = circuit.firstRange(edge); at < circuit.firstRange(edge + 1); at += 2) {
      for (int index = circuit.bound(at); index <= circuit.bound(at + 1); index++) {
        if ((best < 0 || (amounts != null && amounts[index] < amounts[best]))
            && (choice == null || Ranges.contains(choice, index))) {
          best = index;
        }
      }
    }
    return best;
  }

  public long total() {
    return below[circuit.root()];
  }

  /** The values of a solution with the least cost, of which there must be one. */
  public int[] values() {
    int[] values = new int[circuit.domains().length];
    IntArrayList pending = IntArrayList.of(circuit.root());
    while (!pending.isEmpty()) {
      int node = pending.popInt();
      if (node == Circuit.TRUE) {
        continue;
      }
      int variable = circuit.variable(node);
      int edge = circuit.firstEdge(node);
      if (variable == Circuit.PRODUCT) {
        pending.add(circuit.child(edge + 1));
      } else {
        while (plus(steps[edge], below[circuit.child(edge)]) != below[node]) {
          edge++;
        }
        values[variable] =
            circuit.domains()[variable].value(cheapest(edge, costs[variable], chosen[variable]));
      }
      pending.add(circuit.child(edge));
    }
    return values;
  }

  /**
   * For each variable and value index, the least cost of a solution that has it and agrees with the
   * choices of all other variables.
   */
  public long[][] byValue() {
    long[][] totals = new long[costs.length][];
    for (int variable = 0; variable < totals.length; variable++) {
      totals[variable] = new long[circuit.domains()[variable].size()];
      Arrays.fill(totals[variable], NONE);
    }
    long[] around = new long[below.length];
    Arrays.fill(around, NONE);
    around[circuit.root()] = 0;
    for (int node = circuit.root(); node > Circuit.TRUE; node--) {
      if (around[node] != NONE) {
        descend(node, around, totals);
      }
    }
    for (int variable = 0; variable < totals.length; variable++) {
      long[] amounts = costs[variable];
      for (int index = 0; amounts != null && index < amounts.length; index++) {
        totals[variable][index] = plus(totals[variable][index], amounts[index]);
      }
    }
    return totals;
  }

  private void descend(int node, long[] around, long[][] totals) {
    int first = circuit.firstEdge(node);
    int variable = circuit.variable(node);
    for (int edge = first, end = circuit.firstEdge(node + 1); edge < end; edge++) {
      int child = circuit.child(edge);
      around[child] =
          Math.min(
              around[child],
              plus(
                  around[node],
                  variable == Circuit.PRODUCT
                      ? below[circuit.child(edge == first ? first + 1 : first)]
                      : steps[edge]));
      long total = plus(around[node], below[child]);
      for (int at = circuit.firstRange(edge);
          total != NONE && at < circuit.firstRange(edge + 1);
          at += 2) {
        for (int index = circuit.bound(at); index <= circuit.bound(at + 1); index++) {
          totals[variable][index] = Math.min(totals[variable][index], total);
        }
      }
    }
  }
}
