package org.hyperjoin.relational.circuit;

import java.math.BigInteger;
import java.util.Arrays;
import org.hyperjoin.model.base.Meter;

/** How many solutions have each value of each variable, from one pass down after {@link Counts}. */
public final class ValueCounts {
  private final Circuit circuit;
  private final Counts counts;

  /** The number of ways to complete each node's part to a solution. */
  private final BigInteger[] around;

  private final BigInteger[][] values;

  public ValueCounts(Circuit circuit, Counts counts, Meter meter) {
    this.circuit = circuit;
    this.counts = counts;
    around = zeros(Math.max(circuit.root(), Circuit.TRUE) + 1);
    around[circuit.root()] = BigInteger.ONE;
    values = new BigInteger[circuit.domains().length][];
    Arrays.setAll(values, variable -> zeros(circuit.domains()[variable].size() + 1));
    for (int node = circuit.root(); node > Circuit.TRUE; node--) {
      meter.add(Counts.NODE_WORK);
      descend(node);
    }
    for (BigInteger[] steps : values) {
      for (int index = 1; index < steps.length; index++) {
        steps[index] = steps[index].add(steps[index - 1]);
      }
    }
  }

  private static BigInteger[] zeros(int length) {
    BigInteger[] zeros = new BigInteger[length];
    Arrays.fill(zeros, BigInteger.ZERO);
    return zeros;
  }

  /** A range of values is credited by a step up at its start and a step down after its end. */
  private void descend(int node) {
    int first = circuit.firstEdge(node);
    for (int edge = first; edge < circuit.firstEdge(node + 1); edge++) {
      int child = circuit.child(edge);
      if (circuit.variable(node) == Circuit.PRODUCT) {
        around[child] =
            around[child].add(
                around[node].multiply(
                    counts.below(circuit.child(edge == first ? first + 1 : first))));
      } else {
        around[child] = around[child].add(Counts.times(around[node], circuit.size(edge)));
        BigInteger each = around[node].multiply(counts.below(child));
        BigInteger[] steps = values[circuit.variable(node)];
        for (int at = circuit.firstRange(edge); at < circuit.firstRange(edge + 1); at += 2) {
          steps[circuit.bound(at)] = steps[circuit.bound(at)].add(each);
          steps[circuit.bound(at + 1) + 1] = steps[circuit.bound(at + 1) + 1].subtract(each);
        }
      }
    }
  }

  public BigInteger of(int variable, int value) {
    int index = circuit.domains()[variable].indexOf(value);
    return index < 0 ? BigInteger.ZERO : values[variable][index];
  }
}
