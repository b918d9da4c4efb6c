package org.hyperjoin.decomposition.order;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.hyperjoin.hypergraph.Hypergraph;

/**
 * A primal graph under elimination. On request it keeps each vertex's fill up to date: the weight
 * of the edges that eliminating it would add, where an edge weighs the product of its ends'
 * weights. Otherwise the fill only tells whether the neighbours are known to be a clique.
 */
final class FillGraph {
  private final int[] weights;
  private final boolean weighsFill;
  private final long mostWork;
  private final int[][] neighbours;
  private final int[] degrees;
  private final long[] around;
  private final long[] fill;

  /** The vertices that hold the current stamp are the neighbours of the one last marked. */
  private final int[] marks;

  private int stamp;
  private final boolean[] isTouched;
  private final IntArrayList touched = new IntArrayList();
  private long work;

  /** Once the work passes its limit, the graph is left unfinished and must not be used. */
  FillGraph(Hypergraph graph, int[] weights, boolean weighsFill, long mostWork) {
    int size = weights.length;
    this.weights = weights;
    this.weighsFill = weighsFill;
    this.mostWork = mostWork;
    neighbours = new int[size][];
    degrees = new int[size];
    around = new long[size];
    fill = new long[size];
    marks = new int[size];
    isTouched = new boolean[size];
    Arrays.fill(neighbours, new int[0]);
    for (int vertex = 0; vertex < size; vertex++) {
      gather(vertex, graph);
    }

    for (int vertex = 0; weighsFill && vertex < size && !isSpent(); vertex++) {
      weigh(vertex);
    }
  }

  private void gather(int vertex, Hypergraph graph) {
    marks[vertex] = ++stamp;
    for (int edge : graph.edgesOf(vertex)) {
      work += graph.edge(edge).length;
      for (int other : graph.edge(edge)) {
        if (marks[other] != stamp) {
          marks[other] = stamp;
          link(vertex, other, 0);
        }
      }
    }
  }

  /**
   * Linking has counted every pair of neighbours as missing. This takes back the triangles on a
   * vertex's edges.
   */
  private void weigh(int vertex) {
    mark(vertex);
    for (int i = 0; i < degrees[vertex]; i++) {
      int other = neighbours[vertex][i];
      if (degrees[other] < degrees[vertex]
          || (degrees[other] == degrees[vertex] && other < vertex)) {
        close(vertex, other);
        work += 1 + degrees[other] / 4;
      }
    }
  }

  long fill(int vertex) {
    return fill[vertex];
  }

  /** The weight of a vertex's neighbours. */
  long around(int vertex) {
    return around[vertex];
  }

  long work() {
    return work;
  }

  boolean isSpent() {
    return work > mostWork;
  }

  void eliminate(int vertex) {
    for (int i = 1; fill[vertex] > 0 && i < degrees[vertex] && !isSpent(); i++) {
      connect(neighbours[vertex][i], neighbours[vertex], i);
    }
    for (int i = 0; i < degrees[vertex]; i++) {
      int other = neighbours[vertex][i];
      int at = degrees[other] - 1;
      while (neighbours[other][at] != vertex) {
        at--;
      }
      work += 1 + (degrees[other] - at) / 16;
      neighbours[other][at] = neighbours[other][--degrees[other]];
      around[other] -= weights[vertex];
      if (weighsFill) {
        fill[other] -= weights[vertex] * (around[other] - (around[vertex] - weights[other]));
      } else {
        fill[other] = degrees[other] < degrees[vertex] ? 0 : 1;
      }
      touch(other);
    }
  }

  /** Hands over the vertices whose fill or degree has changed since the last call. */
  void drainTouched(IntConsumer action) {
    while (!touched.isEmpty()) {
      int vertex = touched.popInt();
      isTouched[vertex] = false;
      action.accept(vertex);
    }
  }

  /** Joins a vertex to the first {@code count} of some others. */
  private void connect(int vertex, int[] others, int count) {
    mark(vertex);
    work += (degrees[vertex] + count) / 4;
    for (int i = 0; i < count; i++) {
      int other = others[i];
      if (marks[other] != stamp) {
        long common = weighsFill ? close(vertex, other) : 0;
        work += 8 + (weighsFill ? degrees[other] / 4 : 0);
        link(vertex, other, common);
        link(other, vertex, common);
        marks[other] = stamp;
      }
    }
  }

  private void mark(int vertex) {
    stamp++;
    for (int i = 0; i < degrees[vertex]; i++) {
      marks[neighbours[vertex][i]] = stamp;
    }
  }

  /**
   * Relieves the common neighbours of the marked vertex and another of that pair, and returns their
   * weight.
   */
  private long close(int marked, int other) {
    long pair = (long) weights[marked] * weights[other];
    long common = 0;
    int[] candidates = neighbours[other];
    for (int i = degrees[other] - 1; i >= 0; i--) {
      int candidate = candidates[i];
      if (marks[candidate] == stamp) {
        common += weights[candidate];
        fill[candidate] -= pair;
        touch(candidate);
      }
    }
    return common;
  }

  private void link(int from, int to, long common) {
    fill[from] += weights[to] * (around[from] - common);
    around[from] += weights[to];
    if (degrees[from] == neighbours[from].length) {
      neighbours[from] = Arrays.copyOf(neighbours[from], 2 * degrees[from] + 4);
    }
    neighbours[from][degrees[from]++] = to;
    touch(from);
  }

  private void touch(int vertex) {
    if (!isTouched[vertex]) {
      isTouched[vertex] = true;
      touched.add(vertex);
    }
  }
}
