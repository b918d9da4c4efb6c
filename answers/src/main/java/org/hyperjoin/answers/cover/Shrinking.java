package org.hyperjoin.answers.cover;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.assembly.Prober;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.Threads;

/**
 * Makes a cover smaller by local search. It takes away the solution that is least missed, and then
 * puts each lost combination into the solution where that costs least, which a search repairs.
 */
public final class Shrinking {
  /** A step repairs at most this many solutions, namely those with the least at stake. */
  private static final int MOST_TRIED = 24;

  /**
   * In ranking them, to lose a combination is as bad as to change this many values that lose none.
   */
  private static final long CHANGES_PER_WEIGHT = 16;

  /** Even a move that costs nothing is taken to cost this, since another may gain more. */
  private static final int SLACK = 3;

  /** A lost value stays away for this many steps, so that the search does not undo itself. */
  private static final int TENURE = 2;

  /** The lower bound gets one part of a thread's work in this many. */
  private static final int PARTS_FOR_THE_BOUND = 8;

  /**
   * How a search weighs its moves. Neither suits all models, so two threads take one each.
   *
   * @param reach it tries a solution while that has at most this many times as much at stake as the
   *     best move costs, since a move also gains
   * @param damping a combination gains 1 in weight, and this part of what its move has cost
   */
  private record Temper(int reach, int damping) {
    /** For hundreds of solutions, in which large weights do harm. */
    static final Temper CALM = new Temper(10, 50);

    /** For dozens, where each move loses many combinations. */
    static final Temper BRISK = new Temper(3, 10);

    static final int FEWEST_FOR_CALM = 200;
  }

  /** A change of one solution: its variables with their new indices, and its old and new values. */
  private static final class Move {
    final IntList variables = new IntArrayList();
    final IntList indices = new IntArrayList();
    final IntList olds = new IntArrayList();
    final IntList news = new IntArrayList();
    int solution;
  }

  private final Cover cover;
  private final Prober prober;
  private final OpenValues values;
  private final Coverage coverage;
  private final Smallest smallest;
  private final Temper temper;
  private final SplittableRandom random;

  /** The indices of each solution, and the numbers of those that are still in the cover. */
  private final List<int[]> solutions;

  private final IntList present;

  /** For each solution and value, the step at which the solution last lost it. */
  private final int[][] lostAt;

  private final long[] ruledOut;

  /** For each variable, the one among the numbered ones that fixes it, or -1. */
  private final int[] representatives;

  private final long[] stakes;
  private Move tried = new Move();
  private Move best = new Move();
  private int step = TENURE;

  private Shrinking(Smallest smallest, Prober prober, Temper temper, long seed) {
    this.smallest = smallest;
    this.prober = prober;
    this.temper = temper;
    cover = smallest.cover();
    solutions = cover.indices().stream().map(int[]::clone).toList();
    present = new IntArrayList(Scopes.identity(solutions.size()));
    representatives = representatives();
    int[] distinct =
        Arrays.stream(cover.open())
            .filter(variable -> representatives[variable] == variable)
            .toArray();
    values = OpenValues.of(distinct, prober.domains());
    coverage =
        new Coverage(
            Math.max(1, Math.min(cover.strength(), distinct.length)),
            values.count(),
            solutions.stream().map(values::in).toList(),
            prober.meter());
    random = new SplittableRandom(seed);
    lostAt = new int[solutions.size()][values.count()];
    ruledOut = coverage.noValues();
    stakes = new long[solutions.size()];
  }

  /** Returns only when the cover is as small as the bound, so a limit is the usual end. */
  public static void improve(Smallest smallest, Run run) {
    if (smallest.isLeast()) {
      return;
    }
    run.monitor().phase("shrinking the cover");
    boolean isLarge = smallest.solutions().size() >= Temper.FEWEST_FOR_CALM;
    long seed = run.options().seed();
    Shrinking first =
        new Shrinking(
            smallest, smallest.cover().prober(run), isLarge ? Temper.CALM : Temper.BRISK, seed);
    if (run.options().threads() == 1) {
      first.run(true);
      return;
    }
    Run aside = run.fork();
    Runnable second =
        () ->
            new Shrinking(
                    smallest,
                    smallest.cover().prober(aside),
                    isLarge ? Temper.BRISK : Temper.CALM,
                    ~seed)
                .run(true);
    try (Threads.Helper helper = Threads.help(run.declared(), second, aside.meter())) {
      first.run(false);
      helper.await();
    }
  }

  /**
   * One of each set of variables that fix each other. A cover of pairs shows them all, and any
   * cover of the others covers them too.
   */
  private int[] representatives() {
    Map<IntList, Integer> firsts = new HashMap<>();
    int[] found = new int[prober.domains().count()];
    Arrays.fill(found, -1);
    for (int variable : cover.open()) {
      Int2IntOpenHashMap names = new Int2IntOpenHashMap();
      IntList pattern = new IntArrayList();
      for (int[] solution : solutions) {
        names.putIfAbsent(solution[variable], names.size());
        pattern.add(names.get(solution[variable]));
      }
      found[variable] =
          cover.strength() == 1 ? variable : firsts.computeIfAbsent(pattern, fresh -> variable);
    }
    return found;
  }

  private void run(boolean seeksBound) {
    Meter meter = prober.meter();
    Exclusions exclusions = new Exclusions(values, prober, random);
    long workOnBound = 0;
    long start = meter.work();
    while (!smallest.isLeast()) {
      SortedMap<Integer, int[]> known = smallest.solutions();
      if (known.size() <= present.size() && !coverage.isComplete()) {
        adopt(known);
      } else if (known.size() > present.size() && coverage.isComplete()) {
        SortedMap<Integer, int[]> complete = new TreeMap<>();
        present.forEach((int solution) -> complete.put(solution, solutions.get(solution).clone()));
        smallest.offer(complete);
      } else if (seeksBound && PARTS_FOR_THE_BOUND * workOnBound <= meter.work() - start) {
        long before = meter.work();
        exclusions.raise(coverage, present.size());
        workOnBound += 1 + meter.work() - before;
        smallest.raise(exclusions.bound());
      } else if (!coverage.isComplete()) {
        repair();
      } else if (present.size() > Math.max(1, cover.given())) {
        removeLeastMissed();
      }
    }
  }

  /** Takes over the cover that another thread has completed, and keeps its own weights. */
  private void adopt(SortedMap<Integer, int[]> known) {
    known.forEach(
        (solution, indices) -> {
          int[] own = solutions.get(solution);
          boolean isPresent = present.contains((int) solution);
          if (!isPresent || !Arrays.equals(own, indices)) {
            int[] olds = isPresent ? values.in(own) : new int[0];
            int[] news = values.in(indices);
            coverage.change(
                solution,
                IntList.of(Scopes.minus(olds, news)),
                IntList.of(Scopes.minus(news, olds)));
            System.arraycopy(indices, 0, own, 0, own.length);
          }
        });
    present.intStream().filter(solution -> !known.containsKey(solution)).forEach(coverage::remove);
    present.clear();
    present.addAll(known.keySet());
  }

  private void removeLeastMissed() {
    BitSet all = new BitSet();
    all.set(0, values.count());
    coverage.stakes(all.toLongArray(), stakes);
    int least =
        present
            .intStream()
            .filter(solution -> solution >= cover.given())
            .boxed()
            .min(Comparator.comparingLong(solution -> stakes[solution]))
            .orElseThrow();
    coverage.remove(least);
    present.rem(least);
  }

  private void repair() {
    step++;
    int gap = random.nextInt(coverage.gapCount());
    int[] combination = coverage.gap(gap);
    values.suppose(combination, prober, ruledOut);
    long leastCost = Long.MAX_VALUE;
    for (int solution : closest()) {
      if (stakes[solution] / temper.reach() - SLACK > Math.max(0, leastCost)) {
        break;
      }
      if (isFree(solution, combination) && tryOn(solution)) {
        long cost = coverage.cost(solution, tried.olds, tried.news);
        if (cost < leastCost) {
          leastCost = cost;
          Move free = best;
          best = tried;
          tried = free;
        }
      }
    }
    if (leastCost < Long.MAX_VALUE) {
      coverage.stress(
          gap, 1 + (int) Math.min(Integer.MAX_VALUE, Math.max(0, leastCost)) / temper.damping());

      coverage.change(best.solution, best.olds, best.news);
      best.olds.forEach((int value) -> lostAt[best.solution][value] = step);
      for (int i = 0; i < best.variables.size(); i++) {
        solutions.get(best.solution)[best.variables.getInt(i)] = best.indices.getInt(i);
      }
    }
  }

  /** The solutions with the least at stake in the values that are ruled out, the least first. */
  private int[] closest() {
    int[] closest = new int[Math.min(MOST_TRIED, present.size())];
    long[] ranks = new long[closest.length];
    Arrays.fill(ranks, Long.MAX_VALUE);
    int last = closest.length - 1;
    int start = random.nextInt(present.size());
    prober.meter().add((long) present.size() * closest.length);
    coverage.stakes(ruledOut, stakes);
    for (int i = 0; i < present.size(); i++) {
      int solution = present.getInt((start + i) % present.size());
      long rank = CHANGES_PER_WEIGHT * stakes[solution];
      rank += rank < ranks[last] ? coverage.overlap(solution, ruledOut) : 0;
      if (rank < ranks[last]) {
        int place = last;
        for (; place > 0 && ranks[place - 1] > rank; place--) {
          ranks[place] = ranks[place - 1];
          closest[place] = closest[place - 1];
        }
        ranks[place] = rank;
        closest[place] = solution;
      }
    }
    return closest;
  }

  private boolean isFree(int solution, int[] combination) {
    for (int value : combination) {
      if (step - lostAt[solution][value] <= TENURE) {
        return false;
      }
    }
    return true;
  }

  /**
   * Finds the move that mends a solution, unless that is hard or changes a value that was given.
   */
  private boolean tryOn(int solution) {
    int[] old = solutions.get(solution);
    if (!prober.mend(old, variable -> regret(solution, variable))) {
      return false;
    }
    tried.solution = solution;
    Stream.of(tried.variables, tried.indices, tried.olds, tried.news).forEach(IntList::clear);
    for (int i = 0; i < prober.changed().size(); i++) {
      int variable = prober.changed().getInt(i);
      int index = prober.indices()[variable];
      if (cover.isGiven(solution, variable)) {
        return false;
      }
      tried.variables.add(variable);
      tried.indices.add(index);
      if (values.firsts()[variable] >= 0) {
        tried.olds.add(values.numberOf(variable, old[variable]));
        tried.news.add(values.numberOf(variable, index));
      }
    }
    return true;
  }

  /** What it would cost a solution to change a variable, with ties broken at random. */
  private int regret(int solution, int variable) {
    if (cover.isGiven(solution, variable)) {
      return Integer.MAX_VALUE - 1;
    }
    int twin = representatives[variable];
    int stake =
        twin < 0
            ? 0
            : coverage.stake(solution, values.numberOf(twin, solutions.get(solution)[twin]));
    return Math.min(Short.MAX_VALUE, stake) << Byte.SIZE | random.nextInt(1 << Byte.SIZE);
  }
}
