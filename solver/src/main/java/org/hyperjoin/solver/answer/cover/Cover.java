package org.hyperjoin.solver.answer.cover;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.answer.NarrowedProblem;
import org.hyperjoin.solver.answer.Session;
import org.hyperjoin.solver.run.Run;
import org.hyperjoin.solver.search.assembly.Prober;
import org.hyperjoin.solver.search.state.Domains;

/**
 * Finds few solutions that together hold every possible combination of a given number of values.
 * Each solution is built greedily: it begins with a combination that is still missing, and then
 * takes the value that completes the most others. A search keeps it possible, so nothing is
 * compiled.
 */
public final class Cover {
  private final Prober prober;
  private final Domains domains;
  private final Meter meter;
  private final int declared;

  // For each live value of a variable that is not forced: its variable and its index.
  private final int[] owners;
  private final int[] indices;

  /** For each variable, the number of its first such value, or -1. */
  private final int[] firsts;

  private final Uncovered uncovered;

  /**
   * The rows whose values have all been tried together with it, so that only possible ones are
   * left.
   */
  private final BitSet tried = new BitSet();

  // The solution in the making: its values, and how many missing combinations each other value
  // would complete.
  private final IntArrayList taken = new IntArrayList();
  private final BitSet decided = new BitSet();
  private final int[] gains;
  private final IntArrayList candidates = new IntArrayList();
  private int seenEvents;

  private Cover(Prober prober, int[] shown, int strength, Run run) {
    this.prober = prober;
    domains = prober.domains();
    meter = run.meter();
    declared = run.declared();
    prober.prune(declared);
    IntArrayList variables = new IntArrayList();
    IntArrayList values = new IntArrayList();
    firsts = new int[domains.count()];
    Arrays.fill(firsts, -1);
    int[] open = Arrays.stream(shown).filter(variable -> domains.size(variable) > 1).toArray();
    for (int variable : open) {
      firsts[variable] = values.size();
      for (int index : Ranges.values(domains.ranges(variable))) {
        variables.add(variable);
        values.add(index);
      }
    }
    owners = variables.toIntArray();
    indices = values.toIntArray();
    gains = new int[owners.length];
    // A forced value is in every solution, so it adds nothing to a combination.
    uncovered = new Uncovered(Math.max(1, Math.min(strength, open.length)), owners, meter);
  }

  /** The values of each solution, for combinations of the problem's shown variables. */
  public static List<int[]> of(NarrowedProblem problem, int strength, Session session) {
    Network network = session.network(problem);
    Prober prober =
        network.isPlainlyUnsatisfiable() ? null : new Prober(network, List.of(), session.run);
    if (prober == null || !prober.begin()) {
      return List.of();
    }
    session.run.progress().phase("covering");
    Cover cover = new Cover(prober, problem.shown(), strength, session.run);
    for (int row = 0; row < cover.uncovered.rowCount(); row++) {
      if (!cover.uncovered.row(row).isEmpty()) {
        cover.dropImpossible(row, false);
      }
    }
    List<int[]> solutions = new ArrayList<>();
    for (int row = cover.fullestRow(); row >= 0; row = cover.fullestRow()) {
      solutions.add(cover.solutionFrom(row));
      session.run.progress().report("solutions", solutions.size());
    }
    return solutions.isEmpty()
        ? List.of(Arrays.copyOf(prober.solution(), cover.declared))
        : solutions;
  }

  private boolean take(int value) {
    return prober.take(owners[value], indices[value]);
  }

  private boolean isLeft(int value) {
    return domains.contains(owners[value], indices[value]);
  }

  /**
   * Removes what propagation or, if it is thorough, search shows to be impossible with a row's
   * values.
   */
  private void dropImpossible(int row, boolean thorough) {
    int[] members = uncovered.members(row);
    boolean possible = prober.begin() && Arrays.stream(members).allMatch(this::take);
    for (int value : uncovered.row(row).stream().toArray()) {
      if (!possible
          || !isLeft(value)
          || (thorough && !prober.isLive(owners[value], indices[value]))) {
        uncovered.remove(members, value);
      }
    }
  }

  /** The row with the most missing combinations, all of them possible, or -1 if none is missing. */
  private int fullestRow() {
    while (true) {
      int fullest = -1;
      int most = 0;
      for (int row = 0; row < uncovered.rowCount(); row++) {
        int missing = uncovered.row(row).cardinality();
        if (missing > most) {
          fullest = row;
          most = missing;
        }
      }
      meter.add(uncovered.rowCount());
      if (fullest < 0 || tried.get(fullest)) {
        return fullest;
      }
      tried.set(fullest);
      dropImpossible(fullest, true);
    }
  }

  private int[] solutionFrom(int first) {
    prober.require(List.of());
    taken.clear();
    decided.clear();
    candidates.clear();
    Arrays.fill(gains, 0);
    seenEvents = 0;
    extend(first);
    for (int row = 0; row < uncovered.rowCount(); row++) {
      extend(row);
    }
    int[] solution = prober.solution();
    for (int value = 0; value < owners.length; value++) {
      if (!decided.get(owners[value]) && prober.hasInSolution(owners[value], indices[value])) {
        taken.add(value);
      }
    }
    uncovered.cover(taken);
    return Arrays.copyOf(solution, declared);
  }

  /**
   * Takes a row's values if any of its combinations may still fit, and then the best values while
   * there are any that gain.
   */
  private void extend(int row) {
    BitSet missing = uncovered.row(row);
    if (missing.isEmpty()) {
      return;
    }
    int[] members = uncovered.members(row);
    if (!Arrays.stream(members).allMatch(this::isLeft)
        || missing.stream().noneMatch(this::isLeft)
        || !Arrays.stream(members).allMatch(this::take)) {
      return;
    }
    if (members.length == 0) {
      credit(missing);
    }
    for (int value = bestCandidate(); value >= 0; value = bestCandidate()) {
      take(value);
    }
  }

  private void credit(BitSet row) {
    for (int value = row.nextSetBit(0); value >= 0; value = row.nextSetBit(value + 1)) {
      if (gains[value]++ == 0) {
        candidates.add(value);
      }
    }
  }

  /**
   * Notes the variables that have become fixed, and returns the open value that gains most, or -1.
   */
  private int bestCandidate() {
    for (; seenEvents < domains.eventCount(); seenEvents++) {
      int variable = domains.variableOf(domains.event(seenEvents));
      if (firsts[variable] >= 0 && !decided.get(variable) && domains.size(variable) == 1) {
        decided.set(variable);
        int value = firsts[variable];
        while (!isLeft(value)) {
          value++;
        }
        taken.add(value);
        uncovered.rowsEndingIn(taken, this::credit);
      }
    }
    meter.add(candidates.size());
    candidates.removeIf((int value) -> decided.get(owners[value]) || !isLeft(value));
    int best = -1;
    for (int i = 0; i < candidates.size(); i++) {
      best = best < 0 || gains[candidates.getInt(i)] > gains[best] ? candidates.getInt(i) : best;
    }
    return best;
  }
}
