package org.hyperjoin.relational.budget;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.circuit.Circuit;
import org.jspecify.annotations.Nullable;

/**
 * Finds how much of each budget the paths from the root leave at each node, and in how many ways.
 * Such a remaining capacity is called a <em>room</em> here. It goes down as far as the {@link
 * SuffixSums}.
 */
final class RemainingCapacities {
  /**
   * The work of one room on one edge beside its digits, which is mostly a look-up that misses the
   * cache.
   */
  static final int STEP_WORK = 8;

  /**
   * An array over all rooms of a node beats a hash table if it is at most this many times as long.
   */
  private static final int MOST_SPARSITY = 16;

  /**
   * Hears of some rooms of a node, and the first room that an edge leaves of them. Each further one
   * is a step on.
   */
  interface Moves {
    void move(int room, int next, int step, int count);
  }

  /** Hears of the ways from the root into each room of a node. */
  interface Visitor {
    void visit(int node, Vectors rooms, Naturals ways);
  }

  private RemainingCapacities() {}

  static void descend(
      Paths paths, boolean allowsRanges, SuffixSums tails, Meter meter, Visitor visitor) {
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
      for (int edge = circuit.firstEdge(node);
          !tails.has(node) && edge < circuit.firstEdge(node + 1);
          edge++) {
        int child = circuit.child(edge);
        Vectors next =
            Objects.requireNonNullElseGet(
                rooms[child], () -> rooms(paths, child, allowsRanges ? own.size() : 0));
        Naturals sums =
            Objects.requireNonNullElseGet(
                above[child],
                () -> new Naturals(next.size() > 0 ? next.size() : own.size(), bits[child]));
        rooms[child] = next;
        above[child] = sums;
        meter.spend(work(own, next, sums));
        if (own.isRange() && next.isRange()) {
          int values = circuit.size(edge);
          shift(
              own,
              paths.weights[edge],
              next,
              (room, to, step, count) -> sums.addEach(to, step, ways, room, 1, count, values));
          continue;
        }
        for (int room = 0; room < own.size(); room++) {
          own.get(room, left);
          if (!ways.isZero(room) && paths.step(left, 0, edge, left)) {
            sums.add(next.intern(left), ways, room, circuit.size(edge));
          }
        }
      }
    }
  }

  static long work(Vectors own, Vectors next, Naturals sums) {
    return own.isRange() && next.isRange()
        ? (long) own.size() * sums.digits() * sums.digits() / 2 + 1
        : (long) own.size() * (STEP_WORK + sums.digits());
  }

  /**
   * Between ranges an edge shifts the rooms. Those beyond the last are more than any path can use.
   */
  static void shift(Vectors own, long weight, Vectors next, Moves moves) {
    long offset = next.data()[0] + weight - own.data()[0];
    int from = (int) Math.max(0, Math.min(own.size(), offset));
    int to = (int) Math.max(0, Math.min(own.size(), offset + next.size()));
    if (from < to) {
      moves.move(from, (int) (from - offset), 1, to - from);
    }
    moves.move(to, next.size() - 1, 0, own.size() - to);
  }

  /** Creates a node's table of capacities, sized from its first parent's. */
  private static Vectors rooms(Paths paths, int node, int before) {
    if (paths.width > 1) {
      return new Vectors(paths.width);
    }
    long high = Math.min(paths.limits[0] - paths.leastAbove[node], paths.mostBelow[node]);
    long low =
        Math.max(paths.leastBelow[node], Math.min(high, paths.limits[0] - paths.mostAbove[node]));
    return low <= high && high - low < Math.min(Limits.DOMAIN_SIZE, (long) MOST_SPARSITY * before)
        ? Vectors.range(low, high)
        : new Vectors(1);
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
}
