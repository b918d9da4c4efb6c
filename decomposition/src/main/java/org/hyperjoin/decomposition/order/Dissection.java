package org.hyperjoin.decomposition.order;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hyperjoin.hypergraph.Hypergraph;

/**
 * Recursive balanced separators. Each separator is covered by a minimum cut of edges between the
 * two ends of a {@link Layout}, and is eliminated after the parts that it separates.
 */
public final class Dissection {
  /** Under a half, so that the cut has room to move. */
  private static final double LARGEST_END = 0.45;

  /** Each side of a cut keeps at least this share, or the cut would only shave off a corner. */
  private static final double LEAST_END = 0.1;

  /** A smaller part is ordered well by min-fill alone. */
  private static final int SMALLEST_PART = 12;

  private static final byte OUTSIDE = 0;
  private static final byte MIDDLE = 1;
  private static final byte SOURCE = 2;
  private static final byte SINK = 3;

  private final Hypergraph graph;
  private final Layout layout;
  private final SplittableRandom random;

  public Dissection(Hypergraph graph, Layout layout, SplittableRandom random) {
    this.graph = graph;
    this.layout = layout;
    this.random = random;
  }

  /** Tiers for {@link GreedyOrder}: a separator's vertices get the depth that was left. */
  public int[] tiers(int depth) {
    int[] tiers = new int[graph.vertexCount()];
    dissect(IntStream.range(0, tiers.length).toArray(), depth, tiers);
    return tiers;
  }

  private void dissect(int[] part, int depth, int[] tiers) {
    if (depth == 0 || part.length < SMALLEST_PART) {
      return;
    }
    int[] line = layout.arrange(part);
    int ends = (int) (line.length * random.nextDouble(LEAST_END, LARGEST_END));
    byte[] roles = new byte[graph.vertexCount()];
    for (int i = 0; i < line.length; i++) {
      roles[line[i]] = i < ends ? SOURCE : i >= line.length - ends ? SINK : MIDDLE;
    }
    BitSet near = sourceSide(roles, Arrays.copyOf(line, ends));
    for (int vertex : part) {
      if (near.get(vertex)) {
        for (int edge : graph.edgesOf(vertex)) {
          for (int other : graph.edge(edge)) {
            if (roles[other] != OUTSIDE && !near.get(other)) {
              tiers[other] = depth;
            }
          }
        }
      }
    }
    dissect(Arrays.stream(part).filter(near::get).toArray(), depth - 1, tiers);
    dissect(
        Arrays.stream(part).filter(vertex -> !near.get(vertex) && tiers[vertex] == 0).toArray(),
        depth - 1,
        tiers);
  }

  /**
   * The vertices on the source's side of a minimum cut, by augmenting paths. An edge carries at
   * most one unit, which enters at its vertex {@code from} and leaves at {@code to}.
   */
  private BitSet sourceSide(byte[] roles, int[] sources) {
    int[] from = new int[graph.edgeCount()];
    int[] to = new int[graph.edgeCount()];
    Arrays.fill(from, -1);
    while (true) {
      int[] previous = new int[graph.vertexCount()];
      int[] through = new int[graph.vertexCount()];
      BitSet reached = new BitSet();
      IntArrayList queue = new IntArrayList(sources);
      for (int source : sources) {
        reached.set(source);
      }
      int sink = -1;
      for (int i = 0; i < queue.size() && sink < 0; i++) {
        int vertex = queue.getInt(i);
        for (int edge : graph.edgesOf(vertex)) {
          for (int other : graph.edge(edge)) {
            if (roles[other] != OUTSIDE
                && !reached.get(other)
                && (from[edge] < 0 || to[edge] == vertex || from[edge] == other)) {
              reached.set(other);
              previous[other] = vertex;
              through[other] = edge;
              queue.add(other);
              sink = roles[other] == SINK ? other : sink;
            }
          }
        }
      }
      if (sink < 0) {
        return reached;
      }
      for (int vertex = sink; roles[vertex] != SOURCE; vertex = previous[vertex]) {
        push(through[vertex], previous[vertex], vertex, from, to);
      }
    }
  }

  private static void push(int edge, int tail, int head, int[] from, int[] to) {
    if (from[edge] < 0) {
      from[edge] = tail;
      to[edge] = head;
    } else if (to[edge] == tail) {
      to[edge] = head;
    } else {
      from[edge] = tail;
    }
    if (from[edge] == to[edge]) {
      from[edge] = -1;
    }
  }
}
