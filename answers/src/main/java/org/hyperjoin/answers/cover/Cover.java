package org.hyperjoin.answers.cover;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hyperjoin.answers.explain.Clash;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.assembly.Prober;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Network;

/**
 * Finds few solutions that together hold every possible combination of a given number of values.
 * Each solution is built greedily: it begins with a combination that is still missing, and then
 * takes the value that completes the most others. A search keeps it possible, so nothing is
 * compiled.
 */
public final class Cover {
  /** The choices of a solution to begin with, and the beginning of a message about them. */
  public record Given(String place, List<Selection> choices) {}

  private final Prober prober;
  private final Domains domains;
  private final Meter meter;
  private final int declared;

  private final Network network;

  /** The shown variables that are not forced. A forced value adds nothing to a combination. */
  private final int[] open;

  private final int strength;
  private final int[] owners;
  private final int[] indices;
  private final int[] firsts;

  /** The value indices of each solution so far, and the given variables of the first ones. */
  private final List<int[]> solutions = new ArrayList<>();

  private final List<BitSet> given = new ArrayList<>();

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

  private Cover(Prober prober, Network network, int[] shown, int strength, Run run) {
    this.prober = prober;
    this.network = network;
    this.strength = strength;
    domains = prober.domains();
    meter = run.meter();
    declared = run.declared();
    prober.prune(declared);
    open = Arrays.stream(shown).filter(variable -> domains.size(variable) > 1).toArray();
    OpenValues values = OpenValues.of(open, domains);
    owners = values.owners();
    indices = values.indices();
    firsts = values.firsts();
    gains = new int[owners.length];
    uncovered = new Uncovered(Math.max(1, Math.min(strength, open.length)), owners, meter);
  }

  /**
   * A cover for combinations of the problem's shown variables, unless there is no solution. It
   * begins with a solution for each given row.
   */
  public static Optional<Cover> of(
      NarrowedProblem problem, int strength, List<Given> given, Session session) {
    Network network = session.network(problem);
    Prober prober =
        network.isPlainlyUnsatisfiable() ? null : new Prober(network, List.of(), session.run);
    if (prober == null || !prober.begin()) {
      return Optional.empty();
    }
    session.run.monitor().phase("covering");
    Cover cover = new Cover(prober, network, problem.shown(), strength, session.run);
    for (int row = 0; row < cover.uncovered.rowCount(); row++) {
      if (!cover.uncovered.row(row).isEmpty()) {
        cover.dropImpossible(row, false);
      }
    }
    for (Given row : given) {
      if (!prober.begin() || !prober.choose(row.choices())) {
        throw impossible(row, problem, session);
      }
      cover.given.add(Scopes.bits(row.choices().stream().mapToInt(Selection::variable).toArray()));
      cover.addSolution(0);
    }
    for (int row = cover.fullestRow(); row >= 0; row = cover.fullestRow()) {
      prober.require(List.of());
      cover.addSolution(row);
      session.run.monitor().statistic("solutions", cover.solutions.size());
    }
    if (cover.solutions.isEmpty()) {
      cover.solutions.add(prober.indices().clone());
    }
    return Optional.of(cover);
  }

  private static InputException impossible(Given row, NarrowedProblem problem, Session session) {
    List<Selection> choices =
        Stream.concat(problem.choices().stream(), row.choices().stream()).toList();
    Clash clash =
        Clash.find(new NarrowedProblem(problem.loaded(), choices, problem.tally()), session)
            .orElseThrow();
    return new InputException(
        row.place()
            + "no solution has "
            + clash.choices().stream().map(Selection::text).collect(Collectors.joining(", "))
            + (clash.reasons().isEmpty()
                ? ""
                : ", because of: " + String.join("; ", clash.reasons())));
  }

  /** The values of each solution. */
  public List<int[]> solutions() {
    return solutions.stream().map(this::valuesOf).toList();
  }

  int[] valuesOf(int[] solution) {
    int[] values = new int[declared];
    Arrays.setAll(values, variable -> network.domains()[variable].value(solution[variable]));
    return values;
  }

  List<int[]> indices() {
    return solutions;
  }

  /** A search of its own for a thread, on the live values. */
  Prober prober(Run run) {
    Prober own = new Prober(network, List.of(), run);
    own.require(List.of());
    own.prune(declared);
    return own;
  }

  int[] open() {
    return open;
  }

  int strength() {
    return strength;
  }

  /** The number of solutions that were given, whole or in part. They come first. */
  int given() {
    return given.size();
  }

  boolean isGiven(int solution, int variable) {
    return solution < given.size() && given.get(solution).get(variable);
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

  /** Completes the current choices to a solution, beginning with a row. */
  private void addSolution(int first) {
    taken.clear();
    decided.clear();
    candidates.clear();
    Arrays.fill(gains, 0);
    seenEvents = 0;
    extend(first);
    for (int row = 0; row < uncovered.rowCount(); row++) {
      extend(row);
    }

    for (int value = 0; value < owners.length; value++) {
      if (!decided.get(owners[value]) && prober.hasInSolution(owners[value], indices[value])) {
        taken.add(value);
      }
    }
    uncovered.cover(taken);
    solutions.add(prober.indices().clone());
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
