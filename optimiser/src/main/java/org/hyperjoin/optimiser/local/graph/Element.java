package org.hyperjoin.optimiser.local.graph;

import java.util.Arrays;
import java.util.stream.Stream;

/** The entry that an index picks from a list. The index is the last input. */
final class Element extends Node {
  private final Node index;

  /** The index must stay within the entries. */
  Element(Node[] entries, Node index) {
    super(
        Stream.concat(Arrays.stream(entries), Stream.of(index)).toArray(Node[]::new),
        Arrays.stream(entries).mapToLong(entry -> entry.least).min().orElseThrow(),
        Arrays.stream(entries).mapToLong(entry -> entry.greatest).max().orElseThrow());
    this.index = index;
    step = Math.max(1, (double) (greatest - least) / Decision.PARTS_PER_STEP);
  }

  @Override
  long compute() {
    return inputs[(int) index.value].value;
  }

  @Override
  Node blame(Wish wish) {
    Node entry = inputs[(int) index.value];
    if (!entry.isConstant() && wish.random.nextBoolean()) {
      wish.tested = equals(wish.tested) ? entry : null;
      return entry;
    }
    wish.direction = 0;
    return index;
  }
}
