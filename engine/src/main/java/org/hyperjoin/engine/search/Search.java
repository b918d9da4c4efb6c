package org.hyperjoin.engine.search;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.model.base.Meter;

/**
 * Backtracking search that maintains arc consistency. It is given three parts: a {@link Brancher}
 * that decides, a {@link Learning} that deals with failures, and {@link Restarts}. {@code Searches}
 * chooses them.
 *
 * <p>{@link #solve} looks for one solution. {@code Explorer} and {@link Lister} drive the same
 * state through {@link #assume} to get all of them.
 */
public final class Search {
  /** The work of a decision itself, in units of a {@link Meter}. */
  private static final int DECISION_WORK = 8;

  private final Fixpoint fixpoint;
  private final Domains domains;
  private final Brancher brancher;
  private final Learning learning;
  private final Restarts schedule;
  private final Meter meter;
  private final int[] solution;
  private boolean refuted;
  private boolean suspended;
  private long restartAt;
  private long failuresBeforeBranch;
  private long nodes;
  private long failures;
  private int restarts;

  public Search(
      Fixpoint fixpoint, Brancher brancher, Learning learning, Restarts schedule, Meter meter) {
    this.fixpoint = fixpoint;
    this.brancher = brancher;
    this.learning = learning;
    this.schedule = schedule;
    this.meter = meter;
    domains = fixpoint.domains;
    solution = new int[domains.count()];
  }

  public Domains domains() {
    return domains;
  }

  public long nodes() {
    return nodes;
  }

  public long failures() {
    return failures;
  }

  public int restarts() {
    return restarts;
  }

  public long learnedClauses() {
    return fixpoint.clauses.learnedCount();
  }

  public long forgottenClauses() {
    return fixpoint.clauses.forgottenCount();
  }

  /** The value index that each variable had in the last solution that was found for it. */
  public int[] solution() {
    return solution;
  }

  /**
   * Whether a branch must be shown to have a solution before it is split, as it must if clauses are
   * learned.
   */
  public boolean looksAhead() {
    return learning.keepsClauses();
  }

  /** Whether the last solution found for some variables lies within their current domains. */
  public boolean hasSolutionInHand(int[] variables) {
    return Arrays.stream(variables)
        .allMatch(variable -> domains.contains(variable, solution[variable]));
  }

  /** The open variable that it would branch on next, or -1. */
  public int best(int[] variables) {
    return brancher.best(variables);
  }

  public double activity(int variable) {
    return brancher.activity(variable);
  }

  /** Removes a value for as long as the current level lasts. It must be in no solution there. */
  public boolean exclude(int variable, int value) {
    return domains.remove(variable, value, Domains.DECISION)
        && fixpoint.clauses.assertUnits()
        && fixpoint.propagate();
  }

  /**
   * Whether a value of an open variable is in a solution, which is then in hand. If it is in none,
   * it is removed. A solution with another value must be in hand.
   */
  public boolean isLive(int variable, int value, int[] variables) {
    int agreed = domains.eventCount();
    boolean isLive = assume(variable, value) && find(variables, agreed);
    retract();
    if (!isLive && !exclude(variable, value)) {
      throw new AssertionError("a solution is in hand, and has another value");
    }
    return isLive;
  }

  /** Returns to the root and makes it arc consistent. Returns false if there is no solution. */
  public boolean reset() {
    suspended = false;
    retreat(0);
    refuted = refuted || !fixpoint.clauses.assertUnits() || !fixpoint.propagate();
    return !refuted;
  }

  /** Goes to the root before all solutions are visited. Returns false if it finds there is none. */
  public boolean open(int[] variables) {
    return looksAhead() ? solve(variables) : reset();
  }

  /** Opens a level, assigns a value of the current domain, and propagates. */
  public boolean assume(int variable, int value) {
    meter.spend(DECISION_WORK);
    decide(variable, value);
    return (fixpoint.clauses.assertUnits() && fixpoint.propagate()) || noteFailure();
  }

  /** As {@link #assume}, but removes a value of a variable that has others. */
  public boolean refuse(int variable, int value) {
    meter.spend(DECISION_WORK);
    domains.push();
    domains.set(domains.removed(variable, value), Domains.DECISION);
    return (fixpoint.clauses.assertUnits() && fixpoint.propagate()) || noteFailure();
  }

  /**
   * Makes true the literals of another search on the same network, which are known to leave a
   * solution. Each that is open gets a level.
   *
   * @param facts this many at the start hold in every solution, and get no level
   */
  public void follow(int[] literals, int facts) {
    for (int i = 0; i < literals.length; i++) {
      if (!domains.isTrue(literals[i])) {
        meter.add(DECISION_WORK);
        if (i >= facts) {
          domains.push();
        }
        if (!(domains.set(literals[i], Domains.DECISION)
            && fixpoint.clauses.assertUnits()
            && fixpoint.propagate())) {
          throw new AssertionError("the literals leave a solution");
        }
      }
    }
  }

  /** Takes back in hand a solution that {@link #solution} gave earlier. */
  public void restore(int[] earlier) {
    System.arraycopy(earlier, 0, solution, 0, solution.length);
    brancher.restored(earlier);
  }

  /**
   * As {@link #assume}, but keeps the values inside a range, or those outside. Some must be left.
   */
  public boolean confine(int variable, int from, int to, boolean inside) {
    meter.spend(DECISION_WORK);
    nodes++;
    domains.push();
    for (int value = domains.first(variable);
        value >= 0;
        value = domains.next(variable, value + 1)) {
      if ((value >= from && value <= to) != inside) {
        domains.remove(variable, value, Domains.DECISION);
      }
    }
    return fixpoint.propagate() || noteFailure();
  }

  /** Undoes the last {@link #assume}. */
  public void retract() {
    backtrack(domains.level() - 1);
  }

  private void decide(int variable, int value) {
    nodes++;
    domains.push();
    domains.set(domains.assigned(variable, value), Domains.DECISION);
  }

  private boolean noteFailure() {
    failures++;
    brancher.failed(domains.failedReason());
    return false;
  }

  /**
   * Seeks values for some variables, from the root. If an allowance ran out in the last call, and
   * nothing else has been asked since, it goes on from there.
   */
  public boolean solve(int[] variables) {
    if (!suspended) {
      if (!reset()) {
        return false;
      }
      begin(variables, -1);
    }
    suspended = true;
    refuted = run(variables, 0, Long.MAX_VALUE) == Outcome.NONE;
    suspended = false;
    return !refuted;
  }

  /**
   * Seeks values for some variables that extend the current, consistent state. It ends on the level
   * where it began, which after a failure must be undone.
   *
   * @param agreed the last solution agrees with all events before this one
   */
  public boolean find(int[] variables, int agreed) {
    begin(variables, agreed);
    return run(variables, domains.level(), Long.MAX_VALUE) == Outcome.FOUND;
  }

  /** How a search with limited patience ends. */
  public enum Outcome {
    FOUND,
    NONE,
    GIVEN_UP
  }

  /** As {@link #find}, but it gives up after some failures. */
  public Outcome tryToFind(int[] variables, int agreed, long patience) {
    begin(variables, agreed);
    return run(variables, domains.level(), failures + patience);
  }

  /**
   * Opens one level for literals that a solution has, without propagating them. Those that are
   * false already are left out.
   */
  public void impose(IntList literals) {
    meter.add(literals.size());
    int level = domains.level();
    for (int i = 0; i < literals.size(); i++) {
      if (!domains.isTrue(literals.getInt(i)) && !domains.isFalse(literals.getInt(i))) {
        if (domains.level() == level) {
          domains.push();
        }
        domains.set(literals.getInt(i), Domains.DECISION);
      }
    }
  }

  private void begin(int[] variables, int agreed) {
    brancher.repairFrom(agreed);
    brancher.focus(variables);
    failuresBeforeBranch = failures;
    restartAt = failures + schedule.patience(restarts);
  }

  private Outcome run(int[] variables, int floor, long mostFailures) {
    while (true) {
      if (!fixpoint.propagate()) {
        noteFailure();
        if (!learning.recover(this, floor)) {
          backtrack(floor);
          return Outcome.NONE;
        }
      } else if (failures >= mostFailures) {
        retreat(floor);
        return Outcome.GIVEN_UP;
      } else if (failures >= restartAt) {
        retreat(floor);
        restartAt = failures + schedule.patience(++restarts);
      } else {
        meter.spend(DECISION_WORK);
        int variable = brancher.next(variables);
        if (variable == Brancher.NONE) {
          break;
        }
        decide(variable, brancher.value(variable));
      }
    }
    brancher.record(variables, domains, solution);
    retreat(floor);
    return Outcome.FOUND;
  }

  private void retreat(int floor) {
    learning.retreat(this, floor);
    failuresBeforeBranch = failures;
  }

  /** The failures since the search last set out from its floor. */
  public long failuresOnBranch() {
    return failures - failuresBeforeBranch;
  }

  /**
   * Takes back the last decision above the floor and removes its value. Returns false if there is
   * none.
   */
  public boolean refuteLastDecision(int floor) {
    if (domains.level() == floor) {
      return false;
    }
    int decision = domains.decisionAt(domains.level());
    retract();
    return domains.set(Literals.not(decision), Domains.DECISION);
  }

  public void backtrack(int level) {
    if (level < domains.level()) {
      for (int place = domains.eventCount() - 1, end = domains.endOf(level);
          place >= end;
          place--) {
        brancher.undone(domains.event(place));
      }
      fixpoint.backtrack(level);
    }
  }
}
