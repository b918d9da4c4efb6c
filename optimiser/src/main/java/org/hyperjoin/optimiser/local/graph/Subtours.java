package org.hyperjoin.optimiser.local.graph;

import java.util.Arrays;

/**
 * The violation of a circuit: the places that are neither their own successor nor on the longest
 * cycle. Each input must be a place.
 */
final class Subtours extends Node {
  /** For each place, the number of the step at which a walk reached it, or 0. */
  private final int[] reached;

  Subtours(Node[] inputs) {
    super(inputs, 0, inputs.length + 1);
    reached = new int[inputs.length];
  }

  @Override
  long compute() {
    Arrays.fill(reached, 0);
    int steps = 0;
    int loops = 0;
    int longest = 0;
    for (int start = 0; start < inputs.length; start++) {
      int earlier = steps;
      int place = start;
      for (; reached[place] == 0; place = (int) inputs[place].value) {
        reached[place] = ++steps;
      }
      int length = reached[place] > earlier ? steps + 1 - reached[place] : 0;
      loops += length == 1 ? 1 : 0;
      longest = Math.max(longest, length > 1 ? length : 0);
    }
    return Math.max(longest == 0 ? 1 : 0, inputs.length - loops - longest);
  }

  @Override
  int work() {
    return inputs.length;
  }
}
