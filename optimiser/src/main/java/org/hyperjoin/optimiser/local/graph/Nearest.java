package org.hyperjoin.optimiser.local.graph;

import java.util.Arrays;
import org.hyperjoin.model.Domain;

/** The value of a domain that equals its input, or else one next to that. */
final class Nearest extends Node {
  private final int[] ranges;

  Nearest(Node input, Domain domain) {
    super(new Node[] {input}, domain.value(0), domain.value(domain.size() - 1));
    ranges = domain.ranges();
    step = input.step;
  }

  @Override
  long compute() {
    long within = Math.max(least, Math.min(greatest, inputs[0].value));
    int at = ranges.length == 2 ? 0 : Arrays.binarySearch(ranges, (int) within);
    return at >= 0 || (~at & 1) == 1 ? within : ranges[~at];
  }

  @Override
  Node blame(Wish wish) {
    return inputs[0];
  }
}
