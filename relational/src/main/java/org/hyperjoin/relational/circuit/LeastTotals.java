package org.hyperjoin.relational.circuit;

import static org.hyperjoin.relational.circuit.EdgeCosts.NONE;
import static org.hyperjoin.relational.circuit.EdgeCosts.plus;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.jspecify.annotations.Nullable;

/**
 * The least cost among the solutions of a circuit that agree with some choices, from one pass up.
 * One pass down then gives the least cost of every value as if its own variable's choice were
 * lifted, because each solution meets that variable exactly once. After Darwiche, "A Differential
 * Approach to Inference in Bayesian Networks".
 */
public final class LeastTotals implements Cheapest {
  private final Circuit circuit;
  private final EdgeCosts steps;
  private final long[] below;

  /**
   * Makes the pass up.
   *
   * @param costs for each variable the cost of each value index, or null if all cost nothing
   */
  public LeastTotals(
      Circuit circuit, long[] @Nullable [] costs, List<Selection> choices, Meter meter) {
    this.circuit = circuit;
    meter.add(circuit.edgeCount());
    steps = new EdgeCosts(circuit, costs, choices);
    below = new long[circuit.nodeCount()];
    below[Circuit.FALSE] = NONE;
    for (int node = Circuit.TRUE + 1; node < below.length; node++) {
      below[node] = least(node);
    }
  }

  private long least(int node) {
    int first = circuit.firstEdge(node);
    if (circuit.variable(node) == Circuit.PRODUCT) {
      return plus(below[circuit.child(first)], below[circuit.child(first + 1)]);
    }
    long least = NONE;
    for (int edge = first, end = circuit.firstEdge(node + 1); edge < end; edge++) {
      least = Math.min(least, plus(steps.of(edge), below[circuit.child(edge)]));
    }
    return least;
  }

  @Override
  public long total() {
    return below[circuit.root()];
  }

  @Override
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
        while (plus(steps.of(edge), below[circuit.child(edge)]) != below[node]) {
          edge++;
        }
        values[variable] = circuit.domains()[variable].value(steps.cheapest(variable, edge));
      }
      pending.add(circuit.child(edge));
    }
    return values;
  }

  @Override
  public long[][] byValue() {
    EdgeLabels labels = circuit.labels();
    long[] byLabel = new long[labels.count()];
    long[] around = new long[below.length];
    Arrays.fill(byLabel, NONE);
    Arrays.fill(around, NONE);
    around[circuit.root()] = 0;
    for (int node = circuit.root(); node > Circuit.TRUE; node--) {
      if (around[node] != NONE) {
        descend(node, around, labels, byLabel);
      }
    }
    RangeMinima[] rests = RangeMinima.over(circuit);
    for (int label = EdgeLabels.OF_PRODUCTS + 1; label < byLabel.length; label++) {
      if (byLabel[label] != NONE) {
        rests[labels.variable(label)].lower(circuit, labels.edge(label), byLabel[label]);
      }
    }
    return steps.withOwn(RangeMinima.read(rests));
  }

  private void descend(int node, long[] around, EdgeLabels labels, long[] byLabel) {
    int first = circuit.firstEdge(node);
    long outside = around[node];
    if (circuit.variable(node) == Circuit.PRODUCT) {
      int left = circuit.child(first);
      int right = circuit.child(first + 1);
      around[left] = Math.min(around[left], plus(outside, below[right]));
      around[right] = Math.min(around[right], plus(outside, below[left]));
      return;
    }
    for (int edge = first, end = circuit.firstEdge(node + 1); edge < end; edge++) {
      int child = circuit.child(edge);
      int label = labels.of(edge);
      around[child] = Math.min(around[child], plus(outside, steps.of(edge)));
      byLabel[label] = Math.min(byLabel[label], plus(outside, below[child]));
    }
  }
}
