package org.hyperjoin.hypergraph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class HypergraphTest {
  private static Hypergraph graph(int vertices, int[]... edges) {
    return new Hypergraph(vertices, edges);
  }

  @Test
  void aTriangleIsCyclicUntilAnEdgeHoldsAllOfIt() {
    assertFalse(
        Structure.isAcyclic(graph(3, new int[] {0, 1}, new int[] {1, 2}, new int[] {2, 0})));
    assertTrue(
        Structure.isAcyclic(
            graph(3, new int[] {0, 1}, new int[] {1, 2}, new int[] {2, 0}, new int[] {0, 1, 2})));
  }

  @Test
  void componentsLeaveOutVerticesInNoEdge() {
    Hypergraph graph = graph(6, new int[] {0, 1, 2}, new int[] {3, 4});
    assertEquals(2, Structure.componentCount(graph));
    assertArrayEquals(
        new int[] {0, 2}, Arrays.stream(Structure.primalNeighbours(graph)[1]).sorted().toArray());
  }
}
