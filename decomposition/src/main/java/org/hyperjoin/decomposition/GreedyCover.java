package org.hyperjoin.decomposition;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.hyperjoin.hypergraph.Hypergraph;

/**
 * Covers bags with few edges, quickly: it takes the vertices from the rarest on, gives each that is
 * still bare the edge that covers most, and drops edges that turn out to be needless. A bag inside
 * one edge gets one edge. Not safe for use by several threads.
 */
public final class GreedyCover implements UnaryOperator<int[]> {
  private final Hypergraph graph;
  private final double[] edgeCosts;

  /** For a vertex of the bag, one more than the number of chosen edges that hold it. Else zero. */
  private final int[] holders;

  /** Of two edges that cover equally much, the cheaper is taken. */
  public GreedyCover(Hypergraph graph, double[] edgeCosts) {
    this.graph = graph;
    this.edgeCosts = edgeCosts;
    holders = new int[graph.vertexCount()];
  }

  public GreedyCover(Hypergraph graph) {
    this(graph, new double[graph.edgeCount()]);
  }

  @Override
  public int[] apply(int[] bag) {
    long[] byDegree = new long[bag.length];
    for (int i = 0; i < bag.length; i++) {
      holders[bag[i]] = 1;
      byDegree[i] = (long) graph.edgesOf(bag[i]).length << 32 | bag[i];
    }
    Arrays.sort(byDegree);
    IntArrayList chosen = new IntArrayList();
    for (long entry : byDegree) {
      if (holders[(int) entry] == 1) {
        chosen.add(bestEdge((int) entry));
        hold(chosen.topInt(), 1);
      }
    }
    for (int i = chosen.size() - 1; i >= 0; i--) {
      if (heldBy(chosen.getInt(i), 1) == 0) {
        hold(chosen.removeInt(i), -1);
      }
    }
    for (int vertex : bag) {
      holders[vertex] = 0;
    }
    return chosen.toIntArray();
  }

  private int bestEdge(int vertex) {
    int best = -1;
    int bestGain = 0;
    for (int edge : graph.edgesOf(vertex)) {
      int gain = graph.edge(edge).length < bestGain ? 0 : heldBy(edge, 0);
      if (gain > bestGain || (gain == bestGain && edgeCosts[edge] < edgeCosts[best])) {
        best = edge;
        bestGain = gain;
      }
    }
    return best;
  }

  /**
   * How many of an edge's vertices are in the bag and held by exactly {@code count} chosen edges.
   */
  private int heldBy(int edge, int count) {
    int found = 0;
    for (int vertex : graph.edge(edge)) {
      if (holders[vertex] == count + 1) {
        found++;
      }
    }
    return found;
  }

  private void hold(int edge, int change) {
    for (int vertex : graph.edge(edge)) {
      if (holders[vertex] > 0) {
        holders[vertex] += change;
      }
    }
  }
}
