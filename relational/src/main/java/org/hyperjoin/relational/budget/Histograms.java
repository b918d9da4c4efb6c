package org.hyperjoin.relational.budget;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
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

  private final boolean allowsRanges;
  private final Paths paths;
  private final Circuit circuit;
  private final SuffixSums tails;
  private final @Nullable Vectors[] rooms;
  private final @Nullable Naturals[] ways;

  /**
   * Ranges of rooms, and with them tails, are faster. But then the rooms are not just those that
   * paths leave.
   */
  Histograms(Paths paths, boolean allowsRanges, Meter meter) {
    this.allowsRanges = allowsRanges;
    this.paths = paths;
    circuit = paths.circuit;
    tails = new SuffixSums(paths, allowsRanges, meter);
    @Nullable Vectors[] reached = new Vectors[circuit.nodeCount()];
    RemainingCapacities.descend(
        paths, allowsRanges, tails, meter, (node, own, above) -> reached[node] = own);
    rooms = reached;
    ways = new Naturals[circuit.nodeCount()];
    ways[Circuit.TRUE] = Naturals.one();
    BigInteger[] most = new BigInteger[ways.length];
    most[Circuit.TRUE] = BigInteger.ONE;
    for (int node = Circuit.TRUE + 1; node <= circuit.root(); node++) {
      most[node] = BigInteger.ZERO;
      for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
        most[node] =
            most[node].add(
                most[circuit.child(edge)].multiply(BigInteger.valueOf(circuit.size(edge))));
      }
      Vectors own = rooms[node];
      if (own != null) {
        ways[node] = gather(node, own, new Naturals(own.size(), most[node].bitLength()), meter);
      }
    }
  }

  private Naturals gather(int node, Vectors own, Naturals sums, Meter meter) {
    if (tails.has(node)) {
      long[] vector = new long[1];
      Naturals one = Naturals.one();
      meter.spend((long) RemainingCapacities.STEP_WORK * own.size());
      for (int room = 0; room < own.size(); room++) {
        own.get(room, vector);
        sums.add(room, one, 0, tails.ways(node, vector[0]));
      }
      return sums;
    }
    for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
      Naturals after = ways[circuit.child(edge)];
      Vectors next = rooms[circuit.child(edge)];
      int values = circuit.size(edge);
      if (after != null && next != null) {
        meter.spend(RemainingCapacities.work(own, next, sums));
        follow(
            own,
            edge,
            next,
            (room, to, step, count) -> sums.addEach(room, 1, after, to, step, count, values));
      }
    }
    return sums;
  }

  /** The number alone, which needs only the histograms of one cut through the paths at a time. */
  static BigInteger count(Paths paths, Meter meter) {
    SuffixSums tails = new SuffixSums(paths, true, meter);
    BigInteger[] total = {BigInteger.ZERO};
    long[] vector = new long[1];
    RemainingCapacities.descend(
        paths,
        true,
        tails,
        meter,
        (node, own, above) -> {
          if (tails.has(node)) {
            Naturals sum = new Naturals(1, (above.digits() + 2) * Long.SIZE);
            meter.spend((long) RemainingCapacities.STEP_WORK * own.size());
            for (int room = 0; room < own.size(); room++) {
              own.get(room, vector);
              sum.add(0, above, room, above.isZero(room) ? 0 : tails.ways(node, vector[0]));
            }
            total[0] = total[0].add(sum.get(0));
          } else if (node == Circuit.TRUE) {
            total[0] = above.get(0);
          }
        });
    return total[0];
  }

  private void follow(Vectors own, int edge, Vectors next, RemainingCapacities.Moves moves) {
    if (own.isRange() && next.isRange()) {
      RemainingCapacities.shift(own, paths.weights[edge], next, moves);
      return;
    }
    long[] left = new long[paths.width];
    for (int room = 0; room < own.size(); room++) {
      own.get(room, left);
      int to = follow(left, 0, edge, left);
      if (to >= 0) {
        moves.move(room, to, 0, 1);
      }
    }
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
    if (tails.has(circuit.child(edge))) {
      return BigInteger.valueOf(
          paths.step(vectors, at, edge, left) ? tails.ways(circuit.child(edge), left[0]) : 0);
    }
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
    int bits = total().bitLength();
    SuffixSums.Descent descent = tails.new Descent(bits);
    RemainingCapacities.descend(
        paths,
        allowsRanges,
        tails,
        meter,
        (node, own, above) -> {
          if (tails.has(node)) {
            descent.enter(node, own, above);
            return;
          }
          for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
            Naturals each = new Naturals(1, bits);
            Naturals after = ways[circuit.child(edge)];
            Vectors next = rooms[circuit.child(edge)];
            if (after != null && next != null) {
              follow(
                  own,
                  edge,
                  next,
                  (room, to, step, count) -> each.addProducts(above, room, after, to, step, count));
            }
            values.credit(circuit.variable(node), edge, each.get(0));
          }
        });
    descent.credit(values, meter);
    return values.build();
  }

  /**
   * The circuit with a node for each room, which needs no budgets and has the same order. It must
   * be made without ranges.
   */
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
            meter.spend(RemainingCapacities.STEP_WORK);
            own.get(room, left);
            int next = follow(left, 0, edge, left);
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
