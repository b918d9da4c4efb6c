package org.hyperjoin.optimiser.local.graph;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The way in which a node should change, as it is handed down to a decision variable. */
public final class Wish {
  final SplittableRandom random;

  /** Above 0 to rise, below to fall, and 0 for any change. */
  int direction;

  /** The node that a test would have take a certain value, and that value. */
  @Nullable Node tested;

  long target;

  public Wish(SplittableRandom random) {
    this.random = random;
  }

  /** A decision variable that may move a node in a direction, or null if the walk meets none. */
  public @Nullable Decision follow(Node top, int wanted) {
    direction = wanted;
    tested = null;
    Node node = top;
    while (node.inputs.length > 0) {
      node = node.blame(this);
    }
    return node instanceof Decision decision && !node.isConstant() ? decision : null;
  }

  /** The index of the value that was wished for the variable that was found, or -1. */
  public int index(Decision found) {
    return found.equals(tested) ? found.domain.indexOf((int) target) : -1;
  }

  /** The direction that was wished for the variable that was found. */
  public int direction() {
    return direction;
  }

  /** A node that reads another, directly or not, and that nothing reads. */
  public Node above(Node start) {
    Node node = start;
    while (true) {
      Node test =
          node.tests.length > 0 && (node.readerCount == 0 || random.nextBoolean())
              ? node.tests[(int) (node.value - node.least)]
              : null;
      if (test == null && node.readerCount == 0) {
        return node;
      }
      node = test != null ? test : node.readers[random.nextInt(node.readerCount)];
    }
  }

  /** One of some nodes, which is no constant unless all are. */
  Node anyOf(Node[] nodes) {
    int start = random.nextInt(nodes.length);
    for (int i = 0; i < nodes.length; i++) {
      Node node = nodes[(start + i) % nodes.length];
      if (!node.isConstant()) {
        return node;
      }
    }
    return nodes[start];
  }
}
