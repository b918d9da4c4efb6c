package org.hyperjoin.decomposition.narrow;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadFactory;
import java.util.stream.IntStream;
import org.hyperjoin.decomposition.BucketElimination;
import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.decomposition.ExactCover;
import org.hyperjoin.decomposition.order.Dissection;
import org.hyperjoin.decomposition.order.GreedyOrder;
import org.hyperjoin.decomposition.order.Layout;
import org.hyperjoin.decomposition.order.MaximumCardinality;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.hypergraph.Structure;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a narrow decomposition. It first tries many orders: greedy ones with random ties,
 * sweeps, and recursive separators. Then it anneals the best, one region at a time.
 */
public final class Narrowing {
  /** At most, a move may worsen the cost by about this share. Most runs are far cooler. */
  private static final double HOTTEST = 0.1;

  /** Short runs, so that many regions get their turn. */
  private static final int MOVES_PER_VERTEX = 30;

  /** Small regions anneal fast and large ones escape more, so sizes are drawn at random. */
  private static final int MARGIN_SPREAD = 120;

  /** A region needs some vertices beyond its widest bag to have room for a change. */
  private static final int LEAST_MARGIN = 10;

  /** A step of an order is this much cheaper than covering a vertex, which is the unit here. */
  private static final int ORDER_WORK_PER_UNIT = 16;

  /** Below 32 parts, min-fill does as well as further separators. */
  private static final int DEEPEST_DISSECTION = 5;

  /** About half a second, for a search without a time limit. */
  private static final long QUICK_WORK = 3_000_000;

  /** A greedy order that needs more would use up a time limit of a few seconds alone. */
  private static final long MOST_WORK_PER_ORDER = 200_000_000;

  /** Layouts need the primal graph, which past this many edges is too large to hold. */
  private static final long MOST_PAIRS = 2_000_000;

  /** Annealing holds a square of bits, and each step is quadratic in the bag. */
  private static final int LARGEST_ANNEALED_BAG = 2_000;

  /** Fresh orders get this share of the budget, and annealing the best of them gets the rest. */
  private static final double RESTART_SHARE = 0.3;

  /** Only the widest bags of the result pay these, so they can be many. */
  private static final int FINAL_COVER_STEPS = 20_000;

  private final Hypergraph graph;
  private final SplittableRandom random;
  private final Covers covers;
  private final @Nullable Duration limit;
  private final long start;
  private Decomposition best;

  private Narrowing(Hypergraph graph, long seed, @Nullable Duration limit, long start) {
    this.graph = graph;
    this.limit = limit;
    this.start = start;
    random = new SplittableRandom(seed);
    covers = new Covers(graph);
    best = BucketElimination.of(graph, MaximumCardinality.order(graph), covers);
  }

  /**
   * Improves until the time limit. Without one it does a small, fixed amount of work on one thread.
   */
  public static Decomposition search(
      Hypergraph graph, @Nullable Duration limit, int threads, ThreadFactory factory, long seed) {
    long start = System.nanoTime();
    List<CompletableFuture<Decomposition>> helpers = new ArrayList<>();
    for (int i = 1; limit != null && i < threads; i++) {
      long otherSeed = seed + i;
      helpers.add(
          CompletableFuture.supplyAsync(
              () -> new Narrowing(graph, otherSeed, limit, start).run(),
              task -> factory.newThread(task).start()));
    }
    Decomposition best = new Narrowing(graph, seed, limit, start).run();
    for (CompletableFuture<Decomposition> helper : helpers) {
      best = isBetter(helper.join(), best) ? helper.join() : best;
    }
    return best;
  }

  private Decomposition run() {
    if (!restarts(0)) {
      return best;
    }
    tryGreedy(GreedyOrder.Rule.MIN_FILL, new int[graph.vertexCount()]);
    if (graph.pairCount() <= MOST_PAIRS && restarts(0)) {
      Layout layout = new Layout(Structure.primalNeighbours(graph), random);
      for (int round = 0; restarts(round); round++) {
        restart(round, layout);
      }
    }
    while (goesOn(1) && best.largestBag() <= LARGEST_ANNEALED_BAG) {
      anneal();
    }
    return withExactCovers();
  }

  /** Maximum cardinality search gives width 1 wherever that is possible, so 2 cannot be beaten. */
  private boolean goesOn(double share) {
    return best.width() > 2 && hasBudget(share);
  }

  /**
   * Even a quick search tries min-fill and a sweep, which wins by far on long and thin hypergraphs.
   */
  private boolean restarts(int round) {
    return goesOn(RESTART_SHARE) || (round == 0 && limit == null && best.width() > 2);
  }

  private boolean hasBudget(double share) {
    return limit == null
        ? covers.work < share * QUICK_WORK
        : (System.nanoTime() - start) / 1e6 < share * limit.toMillis();
  }

  private void restart(int round, Layout layout) {
    switch (round % 4) {
      case 0 -> consider(layout.arrange(IntStream.range(0, graph.vertexCount()).toArray()));
      case 1 ->
          tryGreedy(
              random.nextInt(4) == 0 ? GreedyOrder.Rule.MIN_DEGREE : GreedyOrder.Rule.MIN_FILL,
              new int[graph.vertexCount()]);
      default ->
          tryGreedy(
              GreedyOrder.Rule.MIN_FILL,
              new Dissection(graph, layout, random).tiers(1 + random.nextInt(DEEPEST_DISSECTION)));
    }
  }

  private void tryGreedy(GreedyOrder.Rule rule, int[] tiers) {
    GreedyOrder.Policy plain =
        GreedyOrder.Policy.unweighted(rule, random.longs(tiers.length).toArray());
    GreedyOrder.Result found =
        GreedyOrder.of(
            graph,
            new GreedyOrder.Policy(rule, plain.weights(), tiers, plain.ties()),
            MOST_WORK_PER_ORDER);
    covers.work += found.work() / ORDER_WORK_PER_UNIT;
    if (found.order() != null) {
      consider(found.order());
    }
  }

  private void anneal() {
    Region region =
        Region.around(
            best,
            graph,
            node -> node.cover().length,
            LEAST_MARGIN + random.nextInt(MARGIN_SPREAD),
            random);
    covers.worthImproving = best.width() - 1;
    int[] tail =
        Annealing.ofCovers(region, covers, best.width(), random)
            .run(
                MOVES_PER_VERTEX * region.size(),
                HOTTEST * Math.pow(random.nextDouble(), 2),
                () -> hasBudget(1));
    consider(region.orderEndingIn(tail));
  }

  private void consider(int[] order) {
    covers.worthImproving = best.width() - 1;
    Decomposition candidate = BucketElimination.of(graph, order, covers);
    if (!isBetter(best, candidate)) {
      best = candidate;
    }
  }

  private static boolean isBetter(Decomposition first, Decomposition second) {
    int width = first.width();
    return width != second.width()
        ? width < second.width()
        : cost(first, width) < cost(second, width) * (1 - Covers.ROUNDING);
  }

  private static double cost(Decomposition decomposition, int width) {
    return decomposition.nodes().stream()
        .mapToDouble(node -> Covers.cost(node.cover().length, node.bag().length, width))
        .sum();
  }

  private Decomposition withExactCovers() {
    ExactCover exact = new ExactCover(graph);
    List<Decomposition.Node> nodes = new ArrayList<>(best.nodes());
    int width = best.width();
    for (int i = 0; i < nodes.size(); i++) {
      Decomposition.Node node = nodes.get(i);
      if (node.cover().length == width) {
        int[] cover = exact.improve(node.bag(), node.cover(), FINAL_COVER_STEPS);
        if (cover.length == width) {
          break;
        }
        nodes.set(i, new Decomposition.Node(node.parent(), node.bag(), cover));
      }
    }
    return new Decomposition(nodes);
  }
}
