package org.hyperjoin.decomposition;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.hyperjoin.decomposition.order.GreedyOrder;
import org.hyperjoin.decomposition.order.MaximumCardinality;
import org.hyperjoin.decomposition.order.Separators;
import org.hyperjoin.hypergraph.Hypergraph;

/**
 * Chooses the decomposition to solve along. Width says little about cost, so orders are ranked by
 * an estimate of their nodes' sizes, and more are tried only while that estimate is high.
 */
public final class Planner {
  /** Domain sizes within a sixteenth of a bit count as equal in a tie. */
  private static final int STEPS_PER_BIT = 16;

  /** Random ties range over this many times the degree, so hubs still tend to stay for last. */
  private static final int TIE_SPREAD = 16;

  /** Larger estimates are all hopeless, and their sum must still fit a double. */
  private static final int MOST_BITS = 1000;

  /** About a second. An order that needs more is dropped for a cheaper rule. */
  private static final long MOST_WORK_PER_ORDER = 100_000_000;

  /** The share of the estimated tuples that choosing may cost; diagrams hold far fewer nodes. */
  private static final double CHOOSING_SHARE = 1e-3;

  /** The work of building and costing a tree for each vertex and edge, in units of an order's. */
  private static final long TREE_WORK = 400;

  /** Below this many levels of separators, the parts are small enough for min-fill. */
  private static final int DEEPEST_DISSECTION = 6;

  private static final int MIN_DEGREE_ROUND = 2;
  private static final int CARDINALITY_ROUND = 3;

  private final Hypergraph graph;
  private final double[] vertexBits;
  private final double[] edgeBits;
  private final GreedyCover covers;
  private final SplittableRandom random;

  /** A decomposition and the estimated number of tuples in its nodes. */
  public record Plan(Decomposition decomposition, double cost) {}

  /** Takes the binary logarithms of the size of each vertex's domain and each edge's table. */
  public Planner(Hypergraph graph, double[] vertexBits, double[] edgeBits, long seed) {
    this.graph = graph;
    this.vertexBits = vertexBits;
    this.edgeBits = edgeBits;
    covers = new GreedyCover(graph, edgeBits);
    random = new SplittableRandom(seed);
  }

  /**
   * The cheapest plan found within an amount of work, in which some vertices are eliminated before
   * all others.
   */
  public Plan plan(long mostWork, BitSet first) {
    Plan best = null;
    long work = 0;
    for (int round = 0; best == null || isWorthTrying(round, best, work, mostWork); round++) {
      GreedyOrder.Policy policy = policy(round, first);
      if (round > CARDINALITY_ROUND && round % 2 == 0) {
        work += dissect(policy.tiers());
      }
      GreedyOrder.Result found =
          round == CARDINALITY_ROUND
              ? new GreedyOrder.Result(null, 0)
              : GreedyOrder.of(graph, policy, MOST_WORK_PER_ORDER);
      if (found.order() == null && round != CARDINALITY_ROUND) {
        work += found.work();
        found = GreedyOrder.of(graph, policy(MIN_DEGREE_ROUND, first), MOST_WORK_PER_ORDER);
      }
      Plan plan =
          along(
              found.order() != null
                  ? found.order()
                  : withFirst(MaximumCardinality.order(graph), first));
      work += found.work() + treeWork();
      if (best == null || plan.cost() < best.cost()) {
        best = plan;
      }
    }
    return best;
  }

  /** The later rounds are the dearest, so one begins only if there is work left for its tree. */
  private boolean isWorthTrying(int round, Plan best, long work, long mostWork) {
    return best.decomposition().width() > 1
        && work + (round > CARDINALITY_ROUND ? treeWork() : 0)
            < Math.min((double) mostWork, CHOOSING_SHARE * best.cost());
  }

  /** Divides each tier by small separators, and returns the work. */
  private long dissect(int[] tiers) {
    Separators separators =
        new Separators(graph, 1 + random.nextInt(DEEPEST_DISSECTION), MOST_WORK_PER_ORDER, random);
    Arrays.setAll(
        tiers, vertex -> tiers[vertex] * (DEEPEST_DISSECTION + 1) + separators.tiers()[vertex]);
    return separators.work();
  }

  /** The work of {@link #along}. */
  public long treeWork() {
    return TREE_WORK * (graph.vertexCount() + graph.edgeCount());
  }

  /** An order with some of its vertices moved to the front. */
  public static int[] withFirst(int[] order, BitSet first) {
    int[] moved = order.clone();
    if (!first.isEmpty()) {
      IntArrays.mergeSort(moved, (a, b) -> Boolean.compare(first.get(b), first.get(a)));
    }
    return moved;
  }

  /** The plan of a given elimination order. */
  public Plan along(int[] order) {
    Decomposition decomposition = BucketElimination.of(graph, order, covers);
    double cost = 0;
    int[] marks = new int[graph.vertexCount()];
    int mark = 0;
    for (Decomposition.Node node : decomposition.nodes()) {
      cost += StrictMath.pow(2, Math.min(MOST_BITS, bits(node, marks, ++mark)));
    }
    return new Plan(decomposition, cost);
  }

  /** Ties keep large domains and hubs for last, which puts them on top of every diagram. */
  private GreedyOrder.Policy policy(int round, BitSet first) {
    int[] tiers = new int[graph.vertexCount()];
    int[] weights = new int[graph.vertexCount()];
    long[] ties = new long[weights.length];
    for (int vertex = 0; vertex < weights.length; vertex++) {
      weights[vertex] = round % 2 == 0 ? 1 : Math.max(1, (int) Math.round(2 * vertexBits[vertex]));
      tiers[vertex] = first.get(vertex) ? 0 : 1;
      long degree = graph.edgesOf(vertex).length;
      ties[vertex] =
          ((long) (vertexBits[vertex] * STEPS_PER_BIT) << 32)
              + (round <= CARDINALITY_ROUND ? degree : random.nextLong(1 + TIE_SPREAD * degree));
    }
    return new GreedyOrder.Policy(
        round == MIN_DEGREE_ROUND ? GreedyOrder.Rule.MIN_DEGREE : GreedyOrder.Rule.MIN_FILL,
        weights,
        tiers,
        ties);
  }

  /** Each edge of the cover multiplies the node's size by its own, or by that of what it adds. */
  private double bits(Decomposition.Node node, int[] marks, int mark) {
    for (int vertex : node.bag()) {
      marks[vertex] = mark;
    }
    double total = 0;
    for (int edge : node.cover()) {
      double added = 0;
      for (int vertex : graph.edge(edge)) {
        if (marks[vertex] == mark) {
          marks[vertex] = 0;
          added += vertexBits[vertex];
        }
      }
      total += Math.min(added, edgeBits[edge]);
    }
    return total;
  }
}
