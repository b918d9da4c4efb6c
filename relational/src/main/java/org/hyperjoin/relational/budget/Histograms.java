package org.hyperjoin.relational.budget;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.CircuitWriter;
import org.hyperjoin.relational.circuit.Listings;
import org.hyperjoin.relational.circuit.Ranking;
import org.hyperjoin.relational.circuit.ValueCounts;
import org.jspecify.annotations.Nullable;

/**
 * Counts the paths that keep within the budgets. Each node has a histogram: for each room that a
 * path from the root can leave it, the number of ways to go on. Time and memory grow with the
 * number of edges times that of the rooms, which for one budget is at most its limit.
 */
final class Histograms implements Ranking {
  /**
   * The work of one room on one edge beside its digits, which is mostly a look-up that misses the
   * cache.
   */
  private static final int STEP_WORK = 8;

  private final Paths paths;
  private final Circuit circuit;
  private final @Nullable Vectors[] rooms;
  private final @Nullable Naturals[] ways;

  /** Hears of the ways from the root into each room of a node. */
  private interface Visitor {
    void visit(int node, Vectors rooms, Naturals ways);
  }

  Histograms(Paths paths, Meter meter) {
    this.paths = paths;
    circuit = paths.circuit;
    @Nullable Vectors[] reached = new Vectors[circuit.nodeCount()];
    descend(paths, meter, (node, own, above) -> reached[node] = own);
    rooms = reached;
    ways = new Naturals[circuit.nodeCount()];
    ways[Circuit.TRUE] = Naturals.one();
    BigInteger[] most = new BigInteger[ways.length];
    most[Circuit.TRUE] = BigInteger.ONE;
    long[] left = new long[paths.width];
    for (int node = Circuit.TRUE + 1; node <= circuit.root(); node++) {
      most[node] = BigInteger.ZERO;
      for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
        most[node] =
            most[node].add(
                most[circuit.child(edge)].multiply(BigInteger.valueOf(circuit.size(edge))));
      }
      Vectors own = rooms[node];
      if (own != null) {
        ways[node] =
            gather(node, own, new Naturals(own.size(), most[node].bitLength()), left, meter);
      }
    }
  }

  private Naturals gather(int node, Vectors own, Naturals sums, long[] left, Meter meter) {
    for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
      meter.spend((long) own.size() * (STEP_WORK + sums.digits()));
      for (int room = 0; room < own.size(); room++) {
        int next = follow(own.data(), room * paths.width, edge, left);
        if (next >= 0) {
          sums.add(room, waysOf(circuit.child(edge)), next, circuit.size(edge));
        }
      }
    }
    return sums;
  }

  /** The number alone, which needs only the histograms of one cut through the paths at a time. */
  static BigInteger count(Paths paths, Meter meter) {
    BigInteger[] total = {BigInteger.ZERO};
    descend(
        paths,
        meter,
        (node, own, above) -> total[0] = node == Circuit.TRUE ? above.get(0) : total[0]);
    return total[0];
  }

  private static void descend(Paths paths, Meter meter, Visitor visitor) {
    Circuit circuit = paths.circuit;
    @Nullable Vectors[] rooms = new Vectors[circuit.nodeCount()];
    @Nullable Naturals[] above = new Naturals[rooms.length];
    long[] left = new long[paths.width];
    if (paths.start(left)) {
      Vectors first = new Vectors(paths.width);
      first.intern(left);
      rooms[circuit.root()] = first;
      above[circuit.root()] = Naturals.one();
    }
    int[] bits = bitsAbove(circuit, meter);
    for (int node = circuit.root(); node >= Circuit.TRUE; node--) {
      Vectors own = rooms[node];
      Naturals ways = above[node];
      rooms[node] = null;
      above[node] = null;
      if (own == null || ways == null || own.size() == 0) {
        continue;
      }
      visitor.visit(node, own, ways);
      for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
        int child = circuit.child(edge);
        Vectors next = Objects.requireNonNullElseGet(rooms[child], () -> new Vectors(paths.width));
        Naturals sums =
            Objects.requireNonNullElseGet(
                above[child], () -> new Naturals(own.size(), bits[child]));
        rooms[child] = next;
        above[child] = sums;
        meter.spend((long) own.size() * (STEP_WORK + sums.digits()));
        for (int room = 0; room < own.size(); room++) {
          if (paths.step(own.data(), room * paths.width, edge, left)) {
            sums.add(next.intern(left), ways, room, circuit.size(edge));
          }
        }
      }
    }
  }

  /** For each node, the bits of the number of all ways to reach it. */
  private static int[] bitsAbove(Circuit circuit, Meter meter) {
    BigInteger[] ways = new BigInteger[circuit.nodeCount()];
    Arrays.fill(ways, BigInteger.ZERO);
    ways[circuit.root()] = BigInteger.ONE;
    for (int node = circuit.root(); node > Circuit.TRUE; node--) {
      for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
        meter.spend(STEP_WORK);
        ways[circuit.child(edge)] =
            ways[circuit.child(edge)].add(
                ways[node].multiply(BigInteger.valueOf(circuit.size(edge))));
      }
    }
    return Arrays.stream(ways).mapToInt(BigInteger::bitLength).toArray();
  }

  private Naturals waysOf(int node) {
    return requireNonNull(ways[node]);
  }

  /** The number of the room that an edge leaves at its child, or -1. */
  private int follow(long[] vectors, int at, int edge, long[] left) {
    return paths.step(vectors, at, edge, left)
        ? requireNonNull(rooms[circuit.child(edge)]).find(left)
        : -1;
  }

  /** The number of ways to go on after each value of an edge, from a room that a path can leave. */
  BigInteger waysAfter(long[] vectors, int at, int edge, long[] left) {
    int next = follow(vectors, at, edge, left);
    return next < 0 ? BigInteger.ZERO : waysOf(circuit.child(edge)).get(next);
  }

  @Override
  public BigInteger total() {
    return rooms[circuit.root()] == null ? BigInteger.ZERO : waysOf(circuit.root()).get(0);
  }

  @Override
  public Listings.Rows from(BigInteger rank) {
    PathCursor cursor = new PathCursor(paths, Meter.unlimited());
    cursor.seek(rank, this);
    return Listings.startingWith(cursor.values(), cursor::next);
  }

  @Override
  public ValueCounts byValue(Meter meter) {
    ValueCounts.Builder values = new ValueCounts.Builder(circuit);
    long[] left = new long[paths.width];
    int bits = total().bitLength();
    descend(
        paths,
        meter,
        (node, own, above) -> {
          for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
            Naturals each = new Naturals(1, bits);
            for (int room = 0; room < own.size(); room++) {
              int next = follow(own.data(), room * paths.width, edge, left);
              if (next >= 0) {
                each.addProduct(above, room, waysOf(circuit.child(edge)), next);
              }
            }
            values.credit(circuit.variable(node), edge, each.get(0));
          }
        });
    return values.build();
  }

  /** The circuit with a node for each room, which needs no budgets and has the same order. */
  Circuit spelledOut(Meter meter) {
    CircuitWriter writer = new CircuitWriter();
    int[][] images = new int[circuit.nodeCount()][];
    images[Circuit.TRUE] = new int[] {Circuit.TRUE};
    long[] left = new long[paths.width];
    for (int node = Circuit.TRUE + 1; node <= circuit.root(); node++) {
      Vectors own = rooms[node];
      images[node] = new int[own == null ? 0 : own.size()];
      for (int room = 0; own != null && room < own.size(); room++) {
        if (!waysOf(node).isZero(room)) {
          for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
            meter.spend(STEP_WORK);
            int next = follow(own.data(), room * paths.width, edge, left);
            if (next >= 0 && images[circuit.child(edge)][next] != Circuit.FALSE) {
              writer.copy(circuit, edge, images[circuit.child(edge)][next]);
            }
          }
          images[node][room] = writer.node(circuit.variable(node));
        }
      }
    }
    return writer.finish(
        circuit.domains(), total().signum() == 0 ? Circuit.FALSE : images[circuit.root()][0]);
  }
}
