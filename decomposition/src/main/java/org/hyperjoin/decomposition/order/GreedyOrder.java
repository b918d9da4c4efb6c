package org.hyperjoin.decomposition.order;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.hyperjoin.hypergraph.Hypergraph;
import org.jspecify.annotations.Nullable;

/** The min-fill and min-degree orders: always eliminate the vertex that looks cheapest now. */
public final class GreedyOrder {
  /** The least that an edge of the primal graph costs, from linking it to eliminating it. */
  private static final int WORK_PER_PAIR = 16;

  /** What makes a vertex cheap. */
  public enum Rule {
    MIN_FILL,
    MIN_DEGREE
  }

  /**
   * How to choose, with one entry for each vertex in each array.
   *
   * @param weights what a vertex counts for in fill and degree, at least 1
   * @param tiers a lower tier goes first, whatever the rule says
   * @param ties where the rule cannot decide, the lower goes first
   */
  public record Policy(Rule rule, int[] weights, int[] tiers, long[] ties) {
    public static Policy unweighted(Rule rule, long[] ties) {
      int[] ones = new int[ties.length];
      Arrays.fill(ones, 1);
      return new Policy(rule, ones, new int[ties.length], ties);
    }
  }

  /**
   * An order and what it took.
   *
   * @param order null if the work ran out
   */
  public record Result(int @Nullable [] order, long work) {}

  private final Policy policy;
  private final FillGraph graph;
  private final int[] heap;
  private final int[] places;
  private final long[] scores;
  private int size;

  private GreedyOrder(Hypergraph hypergraph, Policy policy, long mostWork) {
    this.policy = policy;
    graph = new FillGraph(hypergraph, policy.weights(), policy.rule() == Rule.MIN_FILL, mostWork);
    heap = new int[policy.weights().length];
    places = new int[heap.length];
    scores = new long[heap.length];
  }

  public static Result of(Hypergraph hypergraph, Policy policy, long mostWork) {
    if (WORK_PER_PAIR * hypergraph.pairCount() > mostWork) {
      return new Result(null, 0);
    }
    GreedyOrder greedy = new GreedyOrder(hypergraph, policy, mostWork);
    int[] order = greedy.eliminateAll();
    return new Result(order, greedy.graph.work() + 8L * hypergraph.vertexCount());
  }

  private int @Nullable [] eliminateAll() {
    for (int vertex = 0; vertex < heap.length; vertex++) {
      put(vertex, size++);
      rescore(vertex);
    }
    IntConsumer rescore = this::rescore;
    int[] order = new int[heap.length];
    for (int i = 0; i < order.length; i++) {
      if (graph.isSpent()) {
        return null;
      }
      order[i] = heap[0];
      put(heap[--size], 0);
      places[order[i]] = -1;
      if (size > 0) {
        rescore(heap[0]);
      }
      graph.eliminate(order[i]);
      graph.drainTouched(rescore);
    }
    return order;
  }

  private void rescore(int vertex) {
    int at = places[vertex];
    if (at < 0) {
      return;
    }
    scores[vertex] = policy.rule() == Rule.MIN_FILL ? graph.fill(vertex) : graph.around(vertex);
    for (; at > 0 && before(vertex, heap[(at - 1) / 2]); at = (at - 1) / 2) {
      put(heap[(at - 1) / 2], at);
    }
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && before(heap[child + 1], heap[child])) {
        child++;
      }
      if (!before(heap[child], vertex)) {
        break;
      }
      put(heap[child], at);
      at = child;
    }
    put(vertex, at);
  }

  private void put(int vertex, int at) {
    heap[at] = vertex;
    places[vertex] = at;
  }

  private boolean before(int a, int b) {
    if (policy.tiers()[a] != policy.tiers()[b]) {
      return policy.tiers()[a] < policy.tiers()[b];
    }
    if (scores[a] != scores[b]) {
      return scores[a] < scores[b];
    }
    return policy.ties()[a] != policy.ties()[b] ? policy.ties()[a] < policy.ties()[b] : a < b;
  }
}
