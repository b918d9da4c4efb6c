package org.hyperjoin.relational.circuit;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.diagram.Counting;

/** The number of solutions below each node of a circuit, from one pass up. */
public final class Counts implements Ranking {
  /** The arithmetic on large integers at one node, in units of a {@link Meter}. */
  static final int NODE_WORK = 64;

  /**
   * The edges that a search for a rank goes through one by one. Before each such stretch of a
   * longer node, the sum is kept.
   */
  private static final int STRETCH = 64;

  /**
   * An edge of a decision.
   *
   * @param before the solutions on the node's edges before it
   */
  record Place(int edge, BigInteger before) {}

  /** For the long nodes that a search has met, the solutions before each stretch. */
  private final Map<Integer, BigInteger[]> milestones = new ConcurrentHashMap<>();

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
      return Counting.multiplied(below[circuit.child(first)], below[circuit.child(first + 1)]);
    }
    return sum(first, circuit.firstEdge(node + 1));
  }

  private BigInteger sum(int from, int to) {
    if (to - from == 1) {
      return times(below[circuit.child(from)], circuit.size(from));
    }
    BigInteger sum = BigInteger.ZERO;
    for (int edge = from; edge < to; edge++) {
      sum = sum.add(times(below[circuit.child(edge)], circuit.size(edge)));
    }
    return sum;
  }

  /** An edge of a decision shortly before the one that a rank falls under, or that one. */
  Place near(int node, BigInteger rank) {
    int first = circuit.firstEdge(node);
    if (circuit.firstEdge(node + 1) - first <= STRETCH) {
      return new Place(first, BigInteger.ZERO);
    }
    BigInteger[] sums = milestones.computeIfAbsent(node, this::milestones);
    int found = Arrays.binarySearch(sums, rank);
    int stretch = found >= 0 ? found : ~found - 1;
    return new Place(first + stretch * STRETCH, sums[stretch]);
  }

  private BigInteger[] milestones(int node) {
    int first = circuit.firstEdge(node);
    BigInteger[] sums = new BigInteger[(circuit.firstEdge(node + 1) - first - 1) / STRETCH + 1];
    sums[0] = BigInteger.ZERO;
    for (int stretch = 1; stretch < sums.length; stretch++) {
      sums[stretch] =
          sums[stretch - 1].add(sum(first + (stretch - 1) * STRETCH, first + stretch * STRETCH));
    }
    return sums;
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
                    ? Counting.multiplied(
                        around[node], below[circuit.child(edge == first ? first + 1 : first)])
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
            circuit.variable(node),
            edge,
            Counting.multiplied(around[node], below[circuit.child(edge)]));
      }
    }
    return values.build();
  }
}
