package org.hyperjoin.engine.planning;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * A tree as seen from the node that splits it most evenly.
 *
 * @param depths for each variable, the distance from that node to the nearest one whose bag holds
 *     it
 * @param bagSizes the size of that bag
 */
public record Centre(int[] depths, int[] bagSizes) {
  /** Only the given variables count for evenness. */
  public static Centre of(JoinTree tree, int[] variables) {
    return of(tree, variables, node -> 1);
  }

  /** As above, with the length of the edge from each node to its parent. */
  static Centre of(JoinTree tree, int[] variables, IntUnaryOperator lengths) {
    int[] weights = new int[tree.size()];
    for (int variable : variables) {
      weights[tree.owner(variable)]++;
    }
    int centre = tree.size() - 1;
    // Children come after their parents, so the last node above half of the weight is the deepest.
    for (; centre > 0 && 2 * weights[centre] <= variables.length; centre--) {
      weights[tree.parent(centre)] += weights[centre];
    }
    int[] distances = new int[tree.size()];
    Arrays.fill(distances, -1);
    for (int node = centre, distance = 0; node >= 0; node = tree.parent(node)) {
      distances[node] = distance;
      distance += lengths.applyAsInt(node);
    }
    int[] depths = new int[tree.ranks().length];
    int[] bagSizes = new int[depths.length];
    Arrays.fill(depths, Integer.MAX_VALUE - 1);
    for (int node = 0; node < tree.size(); node++) {
      distances[node] =
          distances[node] < 0
              ? distances[tree.parent(node)] + lengths.applyAsInt(node)
              : distances[node];
      for (int variable : tree.bag(node)) {
        if (distances[node] < depths[variable]) {
          depths[variable] = distances[node];
          bagSizes[variable] = tree.bag(node).length;
        }
      }
    }
    return new Centre(depths, bagSizes);
  }
}
