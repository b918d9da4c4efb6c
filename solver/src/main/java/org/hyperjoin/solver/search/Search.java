package org.hyperjoin.solver.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.options.Heuristic;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.search.propagator.Propagators;
import org.hyperjoin.solver.search.state.Domains;
import org.jspecify.annotations.Nullable;

/**
 * Search that maintains arc consistency. With a named heuristic it is the textbook MAC: binary
 * branching, smallest value first. Otherwise it also learns from failures, restarts, and returns to
 * the values that it last tried.
 *
 * <p>{@link #solve} looks for one solution. {@link Explorer} and {@link Lister} drive the same
 * state through {@link #assume} to get all of them.
 */
public final class Search {
  /** Failures over larger domains have explanations too long to be worth learning. */
  private static final int LARGEST_LEARNED_DOMAIN = 2_048;

  private static final int RESTART_UNIT = 100;

  /**
   * Outside clause-like problems, learning ends after this many failures if its clauses have been
   * long.
   */
  private static final int TRIAL_FAILURES = 150;

  private static final int LONGEST_USEFUL_MEAN = 10;

  private final Fixpoint fixpoint;
  private final Domains domains;
  private final Brancher brancher;
  private final boolean clausal;
  private @Nullable Analysis analysis;
  private long learnedLiterals;
  private final boolean adaptive;
  private final Meter meter;
  private final int[] solution;
  private final int[] phases;
  private boolean refuted;
  private boolean suspended;
  private long restartAt;
  private long lastRetreat;
  private long nodes;
  private long failures;
  private int restarts;

  /**
   * Prepares a search. The network must not be plainly unsatisfiable.
   *
   * @param diagrams further constraints
   * @param declared the variables from this one on are auxiliary, and poor to branch on
   */
  public Search(
      Network network,
      List<Diagram> diagrams,
      int declared,
      Propagators propagators,
      @Nullable Heuristic heuristic,
      Meter meter) {
    this.meter = meter;
    fixpoint = new Fixpoint(network, diagrams, declared, propagators, meter);
    domains = fixpoint.domains;
    adaptive = heuristic == null;
    solution = new int[domains.count()];
    phases = new int[domains.count()];
    int[] degrees = new int[domains.count()];
    for (Factor factor : network.factors()) {
      for (int variable : factor.scope()) {
        degrees[variable]++;
      }
    }
    for (Diagram diagram : diagrams) {
      for (int variable : diagram.scope()) {
        degrees[variable]++;
      }
    }
    int largest = 0;
    int small = 0;
    for (int variable = 0; variable < degrees.length; variable++) {
      largest = Math.max(largest, domains.size(variable));
      small += variable < declared && domains.size(variable) <= 2 ? 1 : 0;
    }
    boolean learns = adaptive && largest <= LARGEST_LEARNED_DOMAIN;
    clausal = learns && 2 * small > declared;
    brancher =
        adaptive
            ? new ActivityBrancher(
                fixpoint, degrees, clausal ? degrees.length : declared, clausal, meter)
            : new DegreeBrancher(
                domains,
                Arrays.stream(network.scopes())
                    .filter(scope -> scope.length > 0)
                    .toArray(int[][]::new),
                heuristic == Heuristic.DOM_WDEG,
                meter);
    analysis = learns ? new Analysis(fixpoint, brancher, meter) : null;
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

  /** The value index that each variable had in the last solution that was found for it. */
  public int[] solution() {
    return solution;
  }

  /**
   * Whether a branch must be shown to have a solution before it is split, as it must if clauses are
   * learned.
   */
  boolean looksAhead() {
    return adaptive;
  }

  /** Whether most variables have two values. */
  boolean isClausal() {
    return clausal;
  }

  int best(int[] variables) {
    return brancher.best(variables);
  }

  /** Returns to the root and makes it arc consistent. Returns false if there is no solution. */
  public boolean reset() {
    suspended = false;
    retreat(0);
    refuted = refuted || !fixpoint.clauses.assertUnits() || !fixpoint.propagate();
    return !refuted;
  }

  /** Goes to the root before all solutions are visited. Returns false if it finds there is none. */
  boolean open(int[] variables) {
    return looksAhead() ? solve(variables) : reset();
  }

  /** Opens a level, assigns a value of the current domain, and propagates. */
  boolean assume(int variable, int value) {
    meter.spend(8);
    decide(variable, value);
    return (fixpoint.clauses.assertUnits() && fixpoint.propagate()) || noteFailure();
  }

  /** Undoes the last {@link #assume}. */
  void retract() {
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
      begin(variables);
    }
    suspended = true;
    refuted = !run(variables, 0);
    suspended = false;
    return !refuted;
  }

  /**
   * Seeks values for some variables that extend the current, consistent state. It ends on the level
   * where it began, which after a failure must be undone.
   */
  boolean find(int[] variables) {
    begin(variables);
    return run(variables, domains.level());
  }

  private void begin(int[] variables) {
    brancher.focus(variables);
    lastRetreat = failures;
    restartAt = failures + patience();
  }

  private boolean run(int[] variables, int floor) {
    while (true) {
      if (!fixpoint.propagate()) {
        noteFailure();
        if (!(analysis != null ? learn(analysis, floor) : refute(floor))) {
          backtrack(floor);
          return false;
        }
      } else if (adaptive && failures >= restartAt) {
        retreat(floor);
        restarts++;
        restartAt = failures + patience();
      } else {
        meter.spend(8);
        int variable = brancher.best(variables);
        if (variable == Brancher.NONE) {
          break;
        }
        decide(
            variable,
            adaptive && domains.contains(variable, phases[variable])
                ? phases[variable]
                : domains.first(variable));
      }
    }
    for (int variable : variables) {
      solution[variable] = domains.first(variable);
    }
    retreat(floor);
    return true;
  }

  /**
   * Backtracks, and keeps the branch's refutations as clauses if they took long to find (Lecoutre
   * et al.).
   */
  private void retreat(int floor) {
    boolean worthKeeping =
        adaptive && analysis == null && failures - lastRetreat >= RESTART_UNIT / 2;
    lastRetreat = failures;
    List<int[]> refutations = new ArrayList<>();
    IntArrayList decisions = new IntArrayList();
    for (int level = 1; worthKeeping && level <= domains.level(); level++) {
      int start = domains.endOf(level - 1);
      decisions.add(0, domains.event(start) ^ 1);
      for (int place = start + 1; level > floor && place < domains.endOf(level); place++) {
        if (domains.reasonOf(domains.event(place)) == Domains.DECISION) {
          refutations.add(Scopes.concat(new int[] {domains.event(place)}, decisions.toIntArray()));
        }
      }
    }
    backtrack(floor);
    for (int[] clause : refutations) {
      fixpoint.clauses.learn(clause, clause.length);
    }
  }

  /**
   * The failures until the next restart: Luby's sequence or, where nothing is learned, a geometric
   * one.
   */
  private long patience() {
    if (analysis == null) {
      return (long) (RESTART_UNIT * StrictMath.pow(1.1, restarts));
    }
    int term = restarts + 1;
    while (Integer.bitCount(term + 1) > 1) {
      term -= Integer.highestOneBit(term) - 1;
    }
    return (long) RESTART_UNIT * ((term + 1) / 2);
  }

  private boolean learn(Analysis failure, int floor) {
    int level = failure.failureLevel();
    if (level <= floor) {
      return false;
    }
    int[] clause = failure.clause(level);
    backtrack(clause.length == 1 ? floor : Math.max(floor, domains.levelOf(clause[1])));
    int reason = fixpoint.clauses.learn(clause, failure.levelCount());
    learnedLiterals += clause.length;
    if (!clausal && learnedLiterals > LONGEST_USEFUL_MEAN * Math.max(TRIAL_FAILURES, failures)) {
      analysis = null;
    }
    return domains.set(clause[0], reason);
  }

  private boolean refute(int floor) {
    if (domains.level() == floor) {
      return false;
    }
    int decision = domains.event(domains.endOf(domains.level() - 1));
    retract();
    return domains.set(decision ^ 1, Domains.DECISION);
  }

  private void backtrack(int level) {
    if (level == domains.level()) {
      return;
    }
    int end = domains.endOf(level);
    for (int place = domains.eventCount() - 1; place >= end; place--) {
      int literal = domains.event(place);
      int variable = domains.variableOf(literal);
      if (domains.initialSize(variable) == 2) {
        phases[variable] = 1 - domains.valueOf(literal);
      } else if ((literal & 1) == 1) {
        phases[variable] = domains.valueOf(literal);
      }
      brancher.released(variable);
    }
    fixpoint.backtrack(level);
  }
}
