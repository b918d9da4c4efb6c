package org.hyperjoin.decomposition;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.decomposition.narrow.Narrowing;
import org.hyperjoin.decomposition.order.GreedyOrder;
import org.hyperjoin.decomposition.order.MaximumCardinality;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.hypergraph.NamedHypergraph;
import org.hyperjoin.hypergraph.Structure;
import org.hyperjoin.model.Draws;
import org.junit.jupiter.api.Test;

/** Decomposes random hypergraphs. */
public class DecompositionTest {
  private static NamedHypergraph named(int vertices, int[]... edges) {
    return new NamedHypergraph(
        new Hypergraph(vertices, edges),
        IntStream.range(0, vertices).mapToObj(i -> "v<\"&" + i).toList(),
        IntStream.range(0, edges.length).mapToObj(i -> "e" + i).toList());
  }

  public static NamedHypergraph random(long seed) {
    Random random = Draws.of(seed);
    int vertices = 1 + random.nextInt(30);
    return named(
        vertices,
        IntStream.range(0, random.nextInt(35))
            .mapToObj(edge -> random.ints(random.nextInt(5), 0, vertices).distinct().toArray())
            .toArray(int[][]::new));
  }

  private static void assertValid(Decomposition decomposition, NamedHypergraph graph) {
    assertEquals(Optional.empty(), Validator.violation(decomposition, graph));
  }

  @Property(tries = 300, seed = "1")
  void everyOrderGivesAValidDecompositionThatCanBeCompleted(@ForAll long seed) {
    NamedHypergraph named = random(seed);
    Hypergraph graph = named.graph();
    List<int[]> orders =
        new ArrayList<>(
            List.of(
                MaximumCardinality.order(graph),
                IntArrays.shuffle(
                    IntStream.range(0, graph.vertexCount()).toArray(), Draws.of(seed))));
    for (GreedyOrder.Rule rule : GreedyOrder.Rule.values()) {
      orders.add(
          GreedyOrder.of(
                  graph,
                  GreedyOrder.Policy.unweighted(rule, new long[graph.vertexCount()]),
                  1 << 30)
              .order());
    }
    for (int[] order : orders) {
      Decomposition complete =
          BucketElimination.of(graph, order, new GreedyCover(graph)).completed(graph);
      assertValid(complete, named);
      for (int edge = 0; edge < graph.edgeCount(); edge++) {
        int wanted = edge;
        assertTrue(
            complete.nodes().stream()
                .anyMatch(
                    node ->
                        IntList.of(node.cover()).contains(wanted)
                            && IntList.of(node.bag()).containsAll(IntList.of(graph.edge(wanted)))));
      }
    }
  }

  @Property(tries = 25, seed = "3")
  void narrowingIsValidAndGivesWidthOneExactlyWhenAcyclic(@ForAll long seed) {
    NamedHypergraph named = random(seed);
    Decomposition narrow = Narrowing.search(named.graph(), null, 1, Thread::new, seed);
    assertValid(narrow, named);
    assertEquals(Structure.isAcyclic(named.graph()), narrow.width() <= 1);
  }

  @Property(tries = 100, seed = "4")
  void theExactCoverIsAsSmallAsAnySubsetOfEdges(@ForAll long seed) {
    Random random = Draws.of(seed);
    int[][] edges =
        IntStream.range(0, 10)
            .mapToObj(edge -> random.ints(4, 0, 14).distinct().toArray())
            .toArray(int[][]::new);
    Function<IntStream, Long> covered =
        chosen -> chosen.flatMap(edge -> Arrays.stream(edges[edge])).distinct().count();
    int[] bag = Arrays.stream(edges).flatMapToInt(Arrays::stream).distinct().toArray();
    int least =
        IntStream.range(0, 1 << 10)
            .filter(
                mask ->
                    covered.apply(IntStream.range(0, 10).filter(edge -> (mask >> edge & 1) == 1))
                        == bag.length)
            .map(Integer::bitCount)
            .min()
            .orElseThrow();
    int[] cover =
        new ExactCover(new Hypergraph(14, edges))
            .improve(bag, IntStream.range(0, 10).toArray(), 100_000);
    assertEquals(least, cover.length);
    assertEquals(bag.length, covered.apply(Arrays.stream(cover)));
  }

  @Test
  void example25OfHabbasHasWidthTwo() {
    NamedHypergraph named =
        named(
            17,
            new int[] {1, 2, 3},
            new int[] {1, 4, 5},
            new int[] {3, 5, 6},
            new int[] {1, 8, 7},
            new int[] {5, 6, 7},
            new int[] {3, 9, 7},
            new int[] {3, 10, 11, 12},
            new int[] {7, 13, 14},
            new int[] {12, 16, 15, 14});
    assertEquals(2, Narrowing.search(named.graph(), null, 1, Thread::new, 0).width());
  }

  @Test
  void theValidatorNamesEachBrokenCondition() {
    NamedHypergraph path = named(3, new int[] {0, 1}, new int[] {1, 2});
    Decomposition.Node first = new Decomposition.Node(-1, new int[] {0, 1}, new int[] {0});
    Map.of(
            "edge condition", List.of(first),
            "cover condition",
                List.of(first, new Decomposition.Node(0, new int[] {1, 2}, new int[] {0})),
            "connectedness",
                List.of(
                    first,
                    new Decomposition.Node(0, new int[] {0}, new int[] {0}),
                    new Decomposition.Node(1, new int[] {1, 2}, new int[] {1})),
            "one tree", List.of(first, new Decomposition.Node(-1, new int[] {1, 2}, new int[] {1})))
        .forEach(
            (condition, nodes) ->
                assertTrue(
                    Validator.violation(new Decomposition(nodes), path)
                        .orElseThrow()
                        .contains(condition)));
  }
}
