package org.hyperjoin.relational.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.base.Meter;

/**
 * Finds sums on two variables that contradict one another in a circle, as x &lt; y &lt; x does.
 * Each {@code x - y <= c} is an arc of length c, and they contradict if a cycle is negative. The
 * method is Bellman and Ford's, which stops as soon as the arcs of the best paths close a cycle.
 */
public final class DifferenceCycles {
  /** No two values differ by more, so a longer arc says nothing, and paths do not overflow. */
  private static final long WIDEST = 1L << 32;

  private record Arc(int from, int to, long length) {}

  private DifferenceCycles() {}

  public static boolean exist(Network network, Meter meter) {
    List<Arc> arcs = arcs(network);
    long[] distances = new long[arcs.isEmpty() ? 0 : network.domains().length];
    int[] parents = new int[distances.length];
    Arrays.fill(parents, -1);
    boolean changes = !arcs.isEmpty();
    while (changes) {
      meter.spend(2L * arcs.size() + distances.length);
      changes = false;
      // There and back, so that a chain takes one round whichever way it was written.
      for (int i = -arcs.size(); i < arcs.size(); i++) {
        Arc arc = arcs.get(i < 0 ? ~i : i);
        if (distances[arc.from()] + arc.length() < distances[arc.to()]) {
          distances[arc.to()] = distances[arc.from()] + arc.length();
          parents[arc.to()] = arc.from();
          changes = true;
        }
      }
      if (changes && hasCycle(parents)) {
        return true;
      }
    }
    return false;
  }

  private static List<Arc> arcs(Network network) {
    List<Arc> arcs = new ArrayList<>();
    for (Factor factor : network.factors()) {
      if (factor instanceof Factor.Linear sum
          && sum.scope().length == 2
          && sum.coefficients()[0] == -sum.coefficients()[1]) {
        int plus = sum.coefficients()[0] > 0 ? 0 : 1;
        long unit = sum.coefficients()[plus];
        int high = sum.scope()[plus];
        int low = sum.scope()[1 - plus];
        arcs.add(new Arc(low, high, Math.max(-WIDEST, Math.floorDiv(sum.high(), unit))));
        arcs.add(new Arc(high, low, Math.max(-WIDEST, Math.floorDiv(-sum.low(), unit))));
      }
    }
    arcs.removeIf(arc -> arc.length() >= WIDEST);
    return arcs;
  }

  private static boolean hasCycle(int[] parents) {
    int[] visitors = new int[parents.length];
    for (int start = 0; start < parents.length; start++) {
      int node = start;
      while (node >= 0 && visitors[node] == 0) {
        visitors[node] = start + 1;
        node = parents[node];
      }
      if (node >= 0 && visitors[node] == start + 1) {
        return true;
      }
    }
    return false;
  }
}
