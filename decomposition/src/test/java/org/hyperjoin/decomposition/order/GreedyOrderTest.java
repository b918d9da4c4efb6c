package org.hyperjoin.decomposition.order;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.decomposition.DecompositionTest;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.hypergraph.Structure;

class GreedyOrderTest {
  @Property(tries = 100, seed = "2")
  void minFillAlwaysTakesAVertexOfLeastFill(@ForAll long seed) {
    Hypergraph graph = DecompositionTest.random(seed).graph();
    List<Set<Integer>> around =
        Arrays.stream(Structure.primalNeighbours(graph))
            .map(row -> Arrays.stream(row).boxed().collect(Collectors.toSet()))
            .toList();
    ToIntFunction<Integer> fill =
        vertex ->
            around.get(vertex).stream()
                .mapToInt(
                    a ->
                        (int)
                            around.get(vertex).stream()
                                .filter(b -> a < b && !around.get(a).contains(b))
                                .count())
                .sum();
    Set<Integer> left = IntStream.range(0, graph.vertexCount()).boxed().collect(Collectors.toSet());
    for (int vertex :
        GreedyOrder.of(
                graph,
                GreedyOrder.Policy.unweighted(
                    GreedyOrder.Rule.MIN_FILL, new long[graph.vertexCount()]),
                1 << 30)
            .order()) {
      assertEquals(left.stream().mapToInt(fill).min().orElseThrow(), fill.applyAsInt(vertex));
      left.remove(vertex);
      for (int other : around.get(vertex)) {
        around.get(other).addAll(around.get(vertex));
        around.get(other).removeAll(List.of(other, vertex));
      }
    }
  }
}
