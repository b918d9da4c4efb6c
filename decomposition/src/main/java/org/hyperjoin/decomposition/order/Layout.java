package org.hyperjoin.decomposition.order;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/** Lays vertices out on a line so that neighbours lie close. Used as an order, it is a sweep. */
public final class Layout {
  /** Far below one step of distance, so that it only breaks ties. */
  private static final double JITTER = 0.01;

  /** More rounds would draw all vertices to one point. */
  private static final int MOST_SMOOTHING = 200;

  private final int[][] neighbours;
  private final SplittableRandom random;

  /** Takes the neighbours of each vertex in the primal graph. */
  public Layout(int[][] neighbours, SplittableRandom random) {
    this.neighbours = neighbours;
    this.random = random;
  }

  /**
   * The vertices along a random axis: the difference of their distances from two of them, smoothed.
   */
  public int[] arrange(int[] vertices) {
    BitSet inside = new BitSet();
    for (int vertex : vertices) {
      inside.set(vertex);
    }
    double[] fromFirst = distances(vertices[random.nextInt(vertices.length)], inside);
    if (random.nextBoolean()) {
      fromFirst = distances(farthest(vertices, fromFirst), inside);
    }
    double[] positions =
        distances(
            random.nextBoolean()
                ? farthest(vertices, fromFirst)
                : vertices[random.nextInt(vertices.length)],
            inside);
    for (int vertex : vertices) {
      positions[vertex] = fromFirst[vertex] - positions[vertex] + JITTER * random.nextDouble();
    }
    for (int round = random.nextInt(1 + random.nextInt(MOST_SMOOTHING)); round > 0; round--) {
      smooth(vertices, inside, positions);
    }
    int[] line = vertices.clone();
    IntArrays.quickSort(line, (a, b) -> Double.compare(positions[a], positions[b]));
    return line;
  }

  private void smooth(int[] vertices, BitSet inside, double[] positions) {
    for (int vertex : vertices) {
      double sum = positions[vertex];
      int count = 1;
      for (int other : neighbours[vertex]) {
        if (inside.get(other)) {
          sum += positions[other];
          count++;
        }
      }
      positions[vertex] = sum / count;
    }
  }

  private static int farthest(int[] vertices, double[] distances) {
    int best = vertices[0];
    for (int vertex : vertices) {
      if (distances[vertex] > distances[best]) {
        best = vertex;
      }
    }
    return best;
  }

  /** Distances plus one, and zero for vertices out of reach. */
  private double[] distances(int source, BitSet inside) {
    double[] distances = new double[neighbours.length];
    distances[source] = 1;
    IntArrayList queue = IntArrayList.of(source);
    for (int i = 0; i < queue.size(); i++) {
      int vertex = queue.getInt(i);
      for (int other : neighbours[vertex]) {
        if (distances[other] == 0 && inside.get(other)) {
          distances[other] = distances[vertex] + 1;
          queue.add(other);
        }
      }
    }
    return distances;
  }
}
