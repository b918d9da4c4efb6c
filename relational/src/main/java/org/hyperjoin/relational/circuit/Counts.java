package org.hyperjoin.relational.circuit;

import java.math.BigInteger;
import org.hyperjoin.model.base.Meter;

/** The number of solutions below each node of a circuit, from one pass up. */
public final class Counts {
  /** The arithmetic on large integers at one node, in units of a {@link Meter}. */
  static final int NODE_WORK = 64;

  private final Circuit circuit;
  private final BigInteger[] below;

  public Counts(Circuit circuit, Meter meter) {
    this.circuit = circuit;
    below = new BigInteger[Math.max(circuit.root(), Circuit.TRUE) + 1];
    below[Circuit.FALSE] = BigInteger.ZERO;
    below[Circuit.TRUE] = BigInteger.ONE;
    for (int node = Circuit.TRUE + 1; node < below.length; node++) {
      meter.add(NODE_WORK);
      below[node] = count(node);
    }
  }

  private BigInteger count(int node) {
    int first = circuit.firstEdge(node);
    if (circuit.variable(node) == Circuit.PRODUCT) {
      return below[circuit.child(first)].multiply(below[circuit.child(first + 1)]);
    }
    BigInteger sum = BigInteger.ZERO;
    for (int edge = first; edge < circuit.firstEdge(node + 1); edge++) {
      sum = sum.add(times(below[circuit.child(edge)], circuit.size(edge)));
    }
    return sum;
  }

  static BigInteger times(BigInteger count, int factor) {
    return factor == 1 ? count : count.multiply(BigInteger.valueOf(factor));
  }

  public BigInteger total() {
    return below[circuit.root()];
  }

  BigInteger below(int node) {
    return below[node];
  }
}
