package org.hyperjoin.relational.circuit;

import java.math.BigInteger;
import java.util.Arrays;
import org.hyperjoin.model.base.Meter;

/** The number of solutions below each node of a circuit, from one pass up. */
public final class Counts implements Ranking {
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

  @Override
  public BigInteger total() {
    return below[circuit.root()];
  }

  public BigInteger below(int node) {
    return below[node];
  }

  @Override
  public Listings.Rows from(BigInteger rank) {
    Cursor cursor = new Cursor(circuit);
    cursor.seek(rank, this);
    return Listings.startingWith(cursor.values(), cursor::next);
  }

  /** For each node, the number of ways to complete its part to a solution, from one pass down. */
  public BigInteger[] around(Meter meter) {
    BigInteger[] around = new BigInteger[below.length];
    Arrays.fill(around, BigInteger.ZERO);
    around[circuit.root()] = BigInteger.ONE;
    for (int node = circuit.root(); node > Circuit.TRUE; node--) {
      meter.add(NODE_WORK);
      int first = circuit.firstEdge(node);
      for (int edge = first; edge < circuit.firstEdge(node + 1); edge++) {
        int child = circuit.child(edge);
        around[child] =
            around[child].add(
                circuit.variable(node) == Circuit.PRODUCT
                    ? around[node].multiply(below[circuit.child(edge == first ? first + 1 : first)])
                    : times(around[node], circuit.size(edge)));
      }
    }
    return around;
  }

  @Override
  public ValueCounts byValue(Meter meter) {
    return byValue(around(meter), meter);
  }

  /** The same, from what {@link #around} gave. */
  public ValueCounts byValue(BigInteger[] around, Meter meter) {
    ValueCounts.Builder values = new ValueCounts.Builder(circuit);
    for (int node = circuit.root(); node > Circuit.TRUE; node--) {
      meter.add(NODE_WORK);
      for (int edge = circuit.firstEdge(node);
          circuit.variable(node) != Circuit.PRODUCT && edge < circuit.firstEdge(node + 1);
          edge++) {
        values.credit(
            circuit.variable(node), edge, around[node].multiply(below[circuit.child(edge)]));
      }
    }
    return values.build();
  }
}
