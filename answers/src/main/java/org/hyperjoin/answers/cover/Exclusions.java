package org.hyperjoin.answers.cover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hyperjoin.engine.search.assembly.Prober;

/**
 * A lower bound on the size of any cover: combinations of which no solution can hold two. They are
 * a clique in the graph of those that propagation shows to exclude each other. Each member needs a
 * solution of its own, so the candidates are the combinations that a small cover holds just once.
 */
final class Exclusions {
  /** The graph of so many candidates takes a few hundredths of a second to make. */
  private static final int MOST_CANDIDATES = 4_000;

  /** The steps of one search for a clique, for each candidate. */
  private static final int STEPS_PER_CANDIDATE = 2;

  /**
   * A candidate that has left the clique stays out for this many steps, so that it does not cycle.
   */
  private static final int TENURE = 7;

  private final OpenValues values;
  private final Prober prober;
  private final SplittableRandom random;
  private List<int[]> best = List.of();

  Exclusions(OpenValues values, Prober prober, SplittableRandom random) {
    this.values = values;
    this.prober = prober;
    this.random = random;
  }

  int bound() {
    return best.size();
  }

  /** Tries to enlarge the clique, with candidates from a cover. */
  void raise(Coverage coverage, int solutions) {
    List<int[]> candidates = new ArrayList<>(best);
    candidates.addAll(candidates(coverage, solutions));
    BitSet[] compatible = compatible(candidates, coverage);
    // For each candidate, how many members of the clique it may share a solution with.
    int[] obstacles = new int[candidates.size()];
    int[] bannedUntil = new int[candidates.size()];
    BitSet clique = new BitSet();
    int known = bound();
    for (int step = 0; step < STEPS_PER_CANDIDATE * candidates.size(); step++) {
      prober.meter().add(candidates.size() / Long.BYTES);
      int entering = step < known ? step : pick(obstacles, bannedUntil, clique, step);
      BitSet leaving = (BitSet) compatible[entering].clone();
      leaving.and(clique);
      for (int member : leaving.stream().toArray()) {
        bannedUntil[member] = step + TENURE + random.nextInt(TENURE);
        compatible[member].stream().forEach(other -> obstacles[other]--);
      }
      clique.andNot(leaving);
      clique.set(entering);
      compatible[entering].stream().forEach(other -> obstacles[other]++);
      if (step >= known && clique.cardinality() >= bound()) {
        best = clique.stream().mapToObj(candidates::get).toList();
      }
    }
  }

  /** One of the candidates that would push the fewest members out. */
  private int pick(int[] obstacles, int[] bannedUntil, BitSet clique, int step) {
    int start = random.nextInt(obstacles.length);
    int picked = start;
    int fewest = Integer.MAX_VALUE;
    for (int i = 0; i < obstacles.length && fewest > 0; i++) {
      int candidate = start + i < obstacles.length ? start + i : start + i - obstacles.length;
      if (obstacles[candidate] < fewest
          && bannedUntil[candidate] <= step
          && !clique.get(candidate)) {
        picked = candidate;
        fewest = obstacles[candidate];
      }
    }
    return picked;
  }

  /** As many of each solution, with a leaning toward those of rare values and of great weight. */
  private List<int[]> candidates(Coverage coverage, int solutions) {
    record Ranked(long key, double rank) {}
    int[] frequencies = IntStream.range(0, values.count()).map(coverage::frequency).toArray();
    BitSet[] excluding = excluding(coverage);
    BitSet apart = new BitSet();
    int quota = Math.max(1, MOST_CANDIDATES / solutions);
    Map<Integer, PriorityQueue<Ranked>> bySolution = new TreeMap<>();
    coverage.forEachSingle(
        (key, solution, weight) -> {
          double rank = weight * (1 + random.nextDouble());
          apart.clear();
          for (int value : coverage.combination(key)) {
            rank /= frequencies[value];
            apart.or(excluding[value]);
          }
          double obstacles = 1 + bound() - apart.cardinality();
          rank = bound() == 0 ? rank : (1 + random.nextDouble()) / obstacles;
          PriorityQueue<Ranked> own =
              bySolution.computeIfAbsent(
                  solution, fresh -> new PriorityQueue<>(Comparator.comparingDouble(Ranked::rank)));
          if (own.size() < quota || own.element().rank() < rank) {
            own.add(new Ranked(key, rank));
          }
          if (own.size() > quota) {
            own.remove();
          }
        });
    return bySolution.values().stream()
        .flatMap(Collection::stream)
        .map(ranked -> coverage.combination(ranked.key()))
        .toList();
  }

  /** For each value, the members of the best clique that rule it out. */
  private BitSet[] excluding(Coverage coverage) {
    BitSet[] excluding = new BitSet[values.count()];
    Arrays.setAll(excluding, value -> new BitSet());
    long[] ruledOut = coverage.noValues();
    for (int member = 0; member < best.size(); member++) {
      values.suppose(best.get(member), prober, ruledOut);
      for (int value : BitSet.valueOf(ruledOut).stream().toArray()) {
        excluding[value].set(member);
      }
    }
    return excluding;
  }

  /** For each candidate, those that propagation does not rule out beside it, itself included. */
  private BitSet[] compatible(List<int[]> candidates, Coverage coverage) {
    BitSet[] having = new BitSet[values.count()];
    Arrays.setAll(having, value -> new BitSet());
    for (int candidate = 0; candidate < candidates.size(); candidate++) {
      for (int value : candidates.get(candidate)) {
        having[value].set(candidate);
      }
    }
    BitSet[] compatible = new BitSet[candidates.size()];
    long[] ruledOut = coverage.noValues();
    for (int candidate = 0; candidate < compatible.length; candidate++) {
      BitSet own = new BitSet();
      own.set(0, compatible.length);
      values.suppose(candidates.get(candidate), prober, ruledOut);
      BitSet.valueOf(ruledOut).stream().forEach(value -> own.andNot(having[value]));
      compatible[candidate] = own;
    }
    for (int one = 0; one < compatible.length; one++) {
      prober.meter().add(compatible.length / Long.BYTES);
      for (int other = compatible[one].nextSetBit(0);
          other >= 0;
          other = compatible[one].nextSetBit(other + 1)) {
        compatible[one].set(other, compatible[other].get(one));
      }
    }
    return compatible;
  }
}
