package org.hyperjoin.decomposition.narrow;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.hyperjoin.decomposition.ExactCover;
import org.hyperjoin.decomposition.GreedyCover;
import org.hyperjoin.hypergraph.Hypergraph;

/** The best known cover of each bag that the search has met. */
final class Covers implements UnaryOperator<int[]> {
  /** Gentler, so that a wide tree can improve by way of its second widest bags. */
  private static final double WIDE_BASE = 2.5;

  /** Steep, so that the few widest bags of a narrow tree outweigh all others. */
  private static final double NARROW_BASE = 5;

  /** From this width on many bags lie near the widest, and the cost must see those too. */
  private static final int WIDE = 12;

  /** Some tens of megabytes of bags, after which the memory is cleared. */
  private static final int MOST_REMEMBERED = 200_000;

  /** Each new bag pays these, so they only catch the easy improvements of a greedy cover. */
  private static final int EXACT_STEPS = 60;

  /** Costs that differ by less than this share are equal but for rounding. */
  static final double ROUNDING = 1e-9;

  private final GreedyCover greedy;
  private final ExactCover exact;
  private final Map<IntList, int[]> known = new HashMap<>();

  /** Covers smaller than this are not worth improving. */
  int worthImproving = Integer.MAX_VALUE;

  /** The vertices of all bags seen so far, as a measure of work. */
  long work;

  Covers(Hypergraph graph) {
    greedy = new GreedyCover(graph);
    exact = new ExactCover(graph);
  }

  int[] compute(int[] bag) {
    work += bag.length;
    int[] cover = greedy.apply(bag);
    return cover.length < worthImproving ? cover : exact.improve(bag, cover, EXACT_STEPS);
  }

  @Override
  public int[] apply(int[] bag) {
    int[] sorted = bag.clone();
    Arrays.sort(sorted);
    if (known.size() > MOST_REMEMBERED) {
      known.clear();
    }
    work += bag.length;
    return known.computeIfAbsent(IntArrayList.wrap(sorted), key -> compute(sorted));
  }

  /**
   * What a bag adds to the cost of a decomposition: far more for each edge, and a little for size.
   */
  static double cost(int coverSize, int bagSize, int width) {
    return Math.pow(width < WIDE ? NARROW_BASE : WIDE_BASE, coverSize - width) * bagSize;
  }
}
