package org.hyperjoin.optimiser.local.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Meter;
import org.junit.jupiter.api.Test;

class GraphTest {
  private final Graph graph = new Graph(Meter.unlimited());
  private final Nodes nodes = new Nodes(graph);
  private final Decision[] x =
      Stream.generate(() -> graph.decision(Domain.range(0, 5))).limit(6).toArray(Decision[]::new);

  private long valueAt(Node node, long... values) {
    for (int i = 0; i < values.length; i++) {
      graph.set(x[i], values[i]);
    }
    graph.settle();
    graph.keep();
    return node.value();
  }

  @Test
  void collisionsAreCountedButNotOnAnExceptedValue() {
    Node collisions = nodes.collisions(x, new long[] {5});
    assertEquals(3, valueAt(collisions, 1, 1, 1, 2, 2, 0));
    assertEquals(0, valueAt(collisions, 5, 5, 5, 2, 1, 0));
  }

  @Test
  void aCircuitIsViolatedByThePlacesOffItsLongestCycle() {
    Node subtours = nodes.subtours(x);
    assertEquals(2, valueAt(subtours, 1, 2, 0, 4, 3, 5));
    assertEquals(0, valueAt(subtours, 1, 2, 0, 3, 4, 5));
    assertEquals(1, valueAt(subtours, 0, 1, 2, 3, 4, 5));
  }

  @Test
  void anOverloadIsTheAreaAboveTheLimit() {
    Node overload =
        nodes.overload(
            new Node[] {
              x[0],
              x[1],
              nodes.constant(4),
              nodes.constant(3),
              nodes.constant(3),
              nodes.constant(2),
              x[2]
            });
    assertEquals(4, valueAt(overload, 0, 2, 3));
    assertEquals(0, valueAt(overload, 0, 4, 3));
  }

  @Test
  void aWishForAValueReachesItsVariable() {
    Node test = nodes.apply(Operation.Kind.EQUAL, x[3], nodes.constant(4));
    Wish wish = new Wish(new SplittableRandom(1));
    assertEquals(x[3], wish.follow(nodes.not(test), -1));
    assertEquals(4, wish.index(x[3]));
  }
}
