package org.hyperjoin.relational.circuit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.diagram.Algebra;

/** Evaluates the solutions of a circuit in an algebra, in one pass up. */
public final class CircuitValue {
  private CircuitValue() {}

  public static <T> T of(Circuit circuit, Algebra<T> algebra, Meter meter) {
    List<T> values = new ArrayList<>(List.of(algebra.zero(), algebra.one()));
    for (int node = Circuit.TRUE + 1; node <= circuit.root(); node++) {
      meter.add(Counts.NODE_WORK);
      int first = circuit.firstEdge(node);
      values.add(
          circuit.variable(node) == Circuit.PRODUCT
              ? algebra.times(
                  values.get(circuit.child(first)), values.get(circuit.child(first + 1)))
              : decide(circuit, node, values, algebra));
    }
    return values.get(circuit.root());
  }

  private static <T> T decide(Circuit circuit, int node, List<T> values, Algebra<T> algebra) {
    List<int[]> runs = new ArrayList<>();
    for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
      for (int at = circuit.firstRange(edge); at < circuit.firstRange(edge + 1); at += 2) {
        runs.add(new int[] {circuit.bound(at), circuit.bound(at + 1), circuit.child(edge)});
      }
    }
    runs.sort(Arrays::compare);
    IntArrayList ends = new IntArrayList();
    List<T> parts = new ArrayList<>();
    for (int[] run : runs) {
      if (run[0] > (ends.isEmpty() ? 0 : ends.topInt())) {
        ends.add(run[0]);
        parts.add(algebra.zero());
      }
      ends.add(run[1] + 1);
      parts.add(values.get(run[2]));
    }
    return algebra.decide(circuit.variable(node), ends, parts);
  }

  /** The values of each variable that some solution has. */
  public static Domain[] liveValues(Circuit circuit) {
    IntArrayList[] indices =
        Stream.generate(IntArrayList::new)
            .limit(circuit.domains().length)
            .toArray(IntArrayList[]::new);
    for (int node = Circuit.TRUE + 1; node <= circuit.root(); node++) {
      for (int at = circuit.firstRange(circuit.firstEdge(node));
          at < circuit.firstRange(circuit.firstEdge(node + 1));
          at++) {
        indices[circuit.variable(node)].add(circuit.bound(at));
      }
    }
    Domain[] live = new Domain[indices.length];
    Arrays.setAll(
        live,
        variable ->
            Domain.ofRanges(circuit.domains()[variable].valuesAt(Ranges.union(indices[variable]))));
    return live;
  }
}
