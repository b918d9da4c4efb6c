package org.hyperjoin.relational.budget;

import java.util.Arrays;
import org.hyperjoin.relational.circuit.Circuit;

/**
 * A circuit without products, whose solutions are its paths, and what each edge adds to each
 * budget. All values on one edge add the same. A sum is carried along a path edge by edge, where a
 * product would need a convolution. Immutable.
 */
final class Paths {
  final Circuit circuit;

  /** The number of budgets, and so the length of each vector. Arrays hold vectors end to end. */
  final int width;

  /** Whether some length is cut into blocks, as {@link PathWriter} does. */
  final boolean hasBlocks;

  final long[] limits;
  final long[] weights;

  /** For each node, the least and the greatest sums of the paths from it to the end. */
  final long[] leastBelow;

  final long[] mostBelow;

  /** And those of the paths from the root to it. */
  final long[] leastAbove;

  final long[] mostAbove;

  Paths(Circuit circuit, long[] weights, long[] limits, boolean hasBlocks) {
    this.hasBlocks = hasBlocks;
    this.circuit = circuit;
    this.weights = weights;
    this.limits = limits;
    width = limits.length;
    leastBelow = sums(Circuit.TRUE, Long.MAX_VALUE / 2);
    mostBelow = sums(Circuit.TRUE, 0);
    leastAbove = sums(circuit.root(), Long.MAX_VALUE / 2);
    mostAbove = sums(circuit.root(), 0);
    for (int node = Circuit.TRUE + 1; node <= circuit.root(); node++) {
      for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
        extend(leastBelow, mostBelow, circuit.child(edge), edge, node);
      }
    }
    for (int node = circuit.root(); node > Circuit.TRUE; node--) {
      for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
        extend(leastAbove, mostAbove, node, edge, circuit.child(edge));
      }
    }
  }

  private long[] sums(int start, long elsewhere) {
    long[] sums = new long[circuit.nodeCount() * width];
    Arrays.fill(sums, elsewhere);
    Arrays.fill(sums, start * width, (start + 1) * width, 0);
    return sums;
  }

  private void extend(long[] least, long[] most, int from, int edge, int to) {
    for (int i = 0; i < width; i++) {
      least[to * width + i] =
          Math.min(least[to * width + i], least[from * width + i] + weights[edge * width + i]);
      most[to * width + i] =
          Math.max(most[to * width + i], most[from * width + i] + weights[edge * width + i]);
    }
  }

  /** Writes the room at the root, as {@link #step} does. */
  boolean start(long[] room) {
    boolean fits = !circuit.isEmpty();
    for (int i = 0; i < width; i++) {
      fits &= limits[i] >= leastBelow[circuit.root() * width + i];
      room[i] = Math.min(limits[i], mostBelow[circuit.root() * width + i]);
    }
    return fits;
  }

  /**
   * Writes the room that an edge leaves of the vector at some place, and returns false if that is
   * too little for every path on. Room that no path can use is cut off, so that equal outlooks are
   * equal vectors.
   */
  boolean step(long[] rooms, int at, int edge, long[] left) {
    int child = circuit.child(edge) * width;
    for (int i = 0; i < width; i++) {
      long room = rooms[at + i] - weights[edge * width + i];
      if (room < leastBelow[child + i]) {
        return false;
      }
      left[i] = Math.min(room, mostBelow[child + i]);
    }
    return true;
  }
}
