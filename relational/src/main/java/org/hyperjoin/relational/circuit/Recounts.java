package org.hyperjoin.relational.circuit;

import java.math.BigInteger;
import java.util.List;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * Counts the solutions of a circuit under one set of choices after another. Choices only lower a
 * node's count, so a node whose whole count fits a long never needs large integers.
 */
public final class Recounts {
  private final Circuit circuit;
  private final BigInteger total;

  /** For each node, its place among those whose whole count is too large for a long, or -1. */
  private final int[] places;

  private final int large;

  public Recounts(Circuit circuit, Meter meter) {
    this.circuit = circuit;
    Counts whole = new Counts(circuit, meter);
    total = whole.total();
    places = new int[circuit.nodeCount()];
    int next = 0;
    for (int node = 0; node < places.length; node++) {
      places[node] = whole.below(node).bitLength() < Long.SIZE ? -1 : next++;
    }
    large = next;
  }

  /** The number of solutions that agree with some choices. */
  public BigInteger under(List<Selection> choices, Meter meter) {
    return choices.isEmpty() ? total : new Pass(choices).run(meter);
  }

  /** One pass up. No edge leads to a count of 0, so the children of a small node are small. */
  private final class Pass {
    private final EdgeLabels labels = circuit.labels();
    private final int[] sizes = new int[labels.count()];
    private final long[] small = new long[places.length];
    private final BigInteger[] big = new BigInteger[large];

    Pass(List<Selection> choices) {
      int[] @Nullable [] chosen = Restriction.indices(circuit, choices);
      for (int label = EdgeLabels.OF_PRODUCTS + 1; label < sizes.length; label++) {
        int[] choice = chosen[labels.variable(label)];
        int edge = labels.edge(label);
        sizes[label] =
            choice == null
                ? circuit.size(edge)
                : (int) Ranges.size(Ranges.intersect(choice, circuit.values(edge)));
      }
    }

    BigInteger run(Meter meter) {
      meter.add(circuit.edgeCount());
      small[Circuit.TRUE] = 1;
      for (int node = Circuit.TRUE + 1; node < small.length; node++) {
        if (places[node] < 0) {
          small[node] = smallCount(node);
        } else {
          meter.add(Counts.NODE_WORK);
          big[places[node]] = largeCount(node);
        }
      }
      return known(circuit.root());
    }

    private long smallCount(int node) {
      int first = circuit.firstEdge(node);
      if (circuit.variable(node) == Circuit.PRODUCT) {
        return small[circuit.child(first)] * small[circuit.child(first + 1)];
      }
      long sum = 0;
      for (int edge = first, end = circuit.firstEdge(node + 1); edge < end; edge++) {
        sum += sizes[labels.of(edge)] * small[circuit.child(edge)];
      }
      return sum;
    }

    private BigInteger largeCount(int node) {
      int first = circuit.firstEdge(node);
      if (circuit.variable(node) == Circuit.PRODUCT) {
        return known(circuit.child(first)).multiply(known(circuit.child(first + 1)));
      }
      BigInteger sum = BigInteger.ZERO;
      for (int edge = first, end = circuit.firstEdge(node + 1); edge < end; edge++) {
        int size = sizes[labels.of(edge)];
        sum = size == 0 ? sum : sum.add(Counts.times(known(circuit.child(edge)), size));
      }
      return sum;
    }

    private BigInteger known(int node) {
      return places[node] < 0 ? BigInteger.valueOf(small[node]) : big[places[node]];
    }
  }
}
