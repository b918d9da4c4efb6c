package org.hyperjoin.relational.budget;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.ValueCounts;
import org.jspecify.annotations.Nullable;

/**
 * For nodes near the end of the paths under one budget, how many ways on there are with each sum.
 * Below a length that weighs something, a node can be left far more rooms than it has sums. So a
 * count meets these lists from above, and goes no further down.
 */
final class SuffixSums {
  /**
   * A node whose children have more sums together is counted by its rooms, which are then hardly
   * more.
   */
  private static final int MOST_SUMS = 1 << 16;

  /**
   * The ways of a node with a tail stay below this, so that they are one digit of {@link Naturals}.
   */
  private static final double MOST_WAYS = 0x1p61;

  private final Paths paths;
  private final Circuit circuit;

  /** For each node its sums in ascending order, or none if it has no tail. */
  private final long[][] sums;

  /** And how many ways have any of the first 0, 1, 2, ... of them. */
  private final long[][] ways;

  /** Makes no tail unless it {@code isWanted}. */
  SuffixSums(Paths paths, boolean isWanted, Meter meter) {
    this.paths = paths;
    circuit = paths.circuit;
    sums = new long[circuit.nodeCount()][];
    ways = new long[sums.length][];
    Arrays.fill(sums, new long[0]);
    if (isWanted && paths.width == 1 && paths.hasBlocks) {
      sums[Circuit.TRUE] = new long[] {0};
      ways[Circuit.TRUE] = new long[] {0, 1};
      for (int node = Circuit.TRUE + 1; node <= circuit.root(); node++) {
        if (isShort(node)) {
          merge(node, meter);
        }
      }
    }
  }

  boolean has(int node) {
    return sums[node].length > 0;
  }

  private boolean isShort(int node) {
    long length = 0;
    double all = 0;
    for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
      int child = circuit.child(edge);
      if (!has(child)) {
        return false;
      }
      length += sums[child].length;
      all += (double) circuit.size(edge) * (double) ways[child][sums[child].length];
    }
    return length <= MOST_SUMS && all < MOST_WAYS;
  }

  private void merge(int node, Meter meter) {
    Long2LongOpenHashMap each = new Long2LongOpenHashMap();
    for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
      int child = circuit.child(edge);
      meter.spend(16L * sums[child].length);
      for (int i = 0; i < sums[child].length; i++) {
        each.addTo(
            sums[child][i] + paths.weights[edge],
            (ways[child][i + 1] - ways[child][i]) * circuit.size(edge));
      }
    }
    sums[node] = each.keySet().toLongArray();
    LongArrays.radixSort(sums[node]);
    ways[node] = new long[each.size() + 1];
    for (int i = 0; i < each.size(); i++) {
      ways[node][i + 1] = ways[node][i] + each.get(sums[node][i]);
    }
  }

  /** How many of a node's sums fit a room. */
  private int fitting(int node, long room) {
    int place = Arrays.binarySearch(sums[node], room);
    return place < 0 ? ~place : place + 1;
  }

  /** The ways on from a node that fit a room. */
  long ways(int node, long room) {
    return ways[node][fitting(node, room)];
  }

  /** Carries the ways from the root down the tails, for the counts of the values on them. */
  final class Descent {
    /** For each sum of a node, the ways from the root with which it fits. */
    private final @Nullable Naturals[] fits = new Naturals[sums.length];

    private final int bits;

    /** Takes the bits of the number of all solutions, which bounds each of those numbers. */
    Descent(int bits) {
      this.bits = bits;
    }

    private Naturals fits(int node) {
      Naturals own = fits[node];
      own = own == null ? new Naturals(sums[node].length, bits) : own;
      fits[node] = own;
      return own;
    }

    /**
     * Takes the ways into the rooms of a node with a tail. All nodes must enter before {@link
     * #credit}.
     */
    void enter(int node, Vectors rooms, Naturals above) {
      Naturals own = fits(node);
      long[] room = new long[1];
      for (int i = 0; i < rooms.size(); i++) {
        rooms.get(i, room);
        if (!above.isZero(i) && fitting(node, room[0]) > 0) {
          own.add(fitting(node, room[0]) - 1, above, i, 1);
        }
      }
      for (int i = sums[node].length - 1; i > 0; i--) {
        own.add(i - 1, own, i, 1);
      }
    }

    void credit(ValueCounts.Builder values, Meter meter) {
      for (int node = circuit.root(); node > Circuit.TRUE; node--) {
        Naturals own = fits[node];
        for (int edge = circuit.firstEdge(node);
            own != null && edge < circuit.firstEdge(node + 1);
            edge++) {
          int child = circuit.child(edge);
          Naturals each = new Naturals(1, bits);
          meter.spend(16L * sums[child].length);
          for (int i = 0; i < sums[child].length; i++) {
            int sum = fitting(node, sums[child][i] + paths.weights[edge]) - 1;
            each.add(0, own, sum, ways[child][i + 1] - ways[child][i]);
            fits(child).add(i, own, sum, circuit.size(edge));
          }
          values.credit(circuit.variable(node), edge, each.get(0));
        }
        fits[node] = null;
      }
    }
  }
}
