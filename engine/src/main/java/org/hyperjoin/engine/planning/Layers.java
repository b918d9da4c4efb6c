package org.hyperjoin.engine.planning;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;

/**
 * A tree cut only at its small separators, so that a search may choose freely between them.
 *
 * @param depths for each variable, the number of cuts between it and the centre
 * @param topShare the share of the variables that lie before any cut
 */
public record Layers(int[] depths, double topShare) {

  /** A cut must also leave more variables on each side than its separator has. */
  public static Layers of(JoinTree tree, int[] sizes, Policy policy) {
    int[] open =
        IntStream.range(0, sizes.length)
            .filter(variable -> sizes[variable] > 1 && tree.owner(variable) >= 0)
            .toArray();
    if (open.length == 0) {
      return new Layers(new int[sizes.length], 1);
    }
    int[] below = new int[tree.size()];
    Arrays.stream(open).forEach(variable -> below[tree.owner(variable)]++);
    int[] cuts = new int[tree.size()];
    for (int node = tree.size() - 1; node > 0; node--) {
      below[tree.parent(node)] += below[node];
      int separator = tree.separatorSize(node);
      double tuples = 1;
      for (int place = 0; place < separator; place++) {
        tuples *= sizes[tree.bag(node)[place]];
      }
      int smallerSide = Math.min(below[node], open.length - below[node] - separator);
      cuts[node] =
          tuples <= policy.real(Tuning.MOST_SEPARATOR_TUPLES) && smallerSide > separator ? 1 : 0;
    }
    int[] depths = Centre.of(tree, open, node -> cuts[node]).depths();
    long top = Arrays.stream(open).filter(variable -> depths[variable] == 0).count();
    return new Layers(depths, (double) top / open.length);
  }
}
