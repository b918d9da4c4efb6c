package org.hyperjoin.engine.search.branching;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Brancher;
import org.hyperjoin.engine.search.Fixpoint;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.model.base.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a solution next to the last one. Variables that the search has not touched keep their
 * values from that solution, so only constraints on changed variables can be broken. It branches in
 * those alone, and takes time in the size of the change and not of the problem.
 */
public final class RepairBrancher implements Brancher {

  private final Fixpoint fixpoint;
  private final Domains domains;
  private final Meter meter;
  private final int patience;
  private final int wishPatience;
  private final Brancher usual;
  private @Nullable Hypergraph clausesOfLiteral;

  /** The last solution, and the variables in which it differs from the one before. */
  private final int[] base;

  public final IntArrayList changed = new IntArrayList();

  /** The first event that the last solution may contradict, or -1 while there is none to repair. */
  private int start = -1;

  // Events before the next, and its clauses before that one, are known to break nothing.
  private int nextEvent;
  private int nextClause;
  private int failures;
  private int wanted;

  /** Literals to decide before anything else, and the first that may still be open. */
  private IntList wishes = IntList.of();

  private int nextWish;

  /** What it costs to change each variable, if that is known. */
  private @Nullable IntUnaryOperator regret;

  /** For each clause, the literal that was last seen to hold, which mostly still does. */
  private int[] blockers = {};

  private boolean grantsWish;

  /**
   * The usual brancher is told of the variables only when it is needed, which takes time in their
   * number.
   */
  private boolean focused;

  public RepairBrancher(Fixpoint fixpoint, Brancher usual, Run run) {
    patience = run.policy().whole(Tuning.REPAIR_FAILURES);
    wishPatience = run.policy().whole(Tuning.WISH_FAILURES);
    this.fixpoint = fixpoint;
    this.usual = usual;
    meter = run.meter();
    domains = fixpoint.domains;
    base = new int[domains.count()];
  }

  @Override
  public void repairFrom(int place) {
    start = place;
    nextEvent = place;
    nextClause = 0;
    failures = 0;
  }

  /** Has the searches from now on make as many of some literals true as come easily. */
  public void wish(IntList literals) {
    wishes = literals;
    nextWish = 0;
  }

  /** Has a broken clause mended by the variable that costs least, or with null by its first. */
  public void regret(@Nullable IntUnaryOperator costs) {
    regret = costs;
  }

  @Override
  public void restored(int[] solution) {
    System.arraycopy(solution, 0, base, 0, base.length);
  }

  private boolean isRepairing() {
    return start >= 0 && failures <= patience;
  }

  @Override
  public int best(int[] variables) {
    if (!focused) {
      usual.focus(variables);
      focused = true;
    }
    return usual.best(variables);
  }

  @Override
  public int next(int[] variables) {
    for (; nextWish < wishes.size() && failures <= wishPatience; nextWish++) {
      int literal = wishes.getInt(nextWish);
      if (!domains.isTrue(literal) && !domains.isFalse(literal)) {
        grantsWish = true;
        return toward(literal);
      }
    }
    grantsWish = false;
    if (!isRepairing()) {
      return best(variables);
    }
    for (; nextEvent < domains.eventCount(); nextEvent++, nextClause = 0) {
      int literal = domains.event(nextEvent);
      int variable = domains.variableOf(literal);
      int open = domains.holdsWith(literal, base[variable]) ? NONE : mend(literal, variable);
      if (open != NONE) {
        return open;
      }
    }
    return NONE;
  }

  /** A variable to branch on because a literal contradicts the last solution, if there is one. */
  private int mend(int literal, int variable) {
    if (domains.size(variable) > 1) {
      wanted = domains.first(variable);
      return variable;
    }
    if (clausesOfLiteral == null) {
      // Propagation has already made a clause of two true if one of them is false.
      int[][] longer =
          fixpoint.given.stream().filter(clause -> clause.length > 2).toArray(int[][]::new);
      clausesOfLiteral = new Hypergraph(domains.literalCount(), longer);
      blockers = Arrays.stream(longer).mapToInt(clause -> clause[0]).toArray();
    }
    int[] clauses = clausesOfLiteral.edgesOf(Literals.not(literal));
    for (; nextClause < clauses.length; nextClause++) {
      int number = clauses[nextClause];
      int open = holds(blockers[number]) ? NONE : mend(number, clausesOfLiteral.edge(number));
      if (open != NONE) {
        return open;
      }
    }
    for (int id : fixpoint.watchers[variable]) {
      int open =
          fixpoint.propagators.get(id).holdsOnceConsistent(base)
              ? NONE
              : firstOpen(fixpoint.propagators.get(id).scope());
      if (open != NONE) {
        return open;
      }
    }
    return NONE;
  }

  private int firstOpen(int[] scope) {
    meter.add(scope.length);
    for (int variable : scope) {
      if (domains.size(variable) > 1) {
        wanted =
            domains.contains(variable, base[variable]) ? base[variable] : domains.first(variable);
        return variable;
      }
    }
    return NONE;
  }

  /** Whether a literal is true, or is open and holds in the last solution. */
  private boolean holds(int literal) {
    return domains.isTrue(literal)
        || (!domains.isFalse(literal)
            && domains.holdsWith(literal, base[domains.variableOf(literal)]));
  }

  private int mend(int number, int[] clause) {
    for (int literal : clause) {
      if (holds(literal)) {
        blockers[number] = literal;
        return NONE;
      }
    }
    meter.add(clause.length);
    int best = Domains.NO_LITERAL;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < clause.length && least > 0; i++) {
      if (!domains.isFalse(clause[i])) {
        int cost = regret == null ? 0 : regret.applyAsInt(domains.variableOf(clause[i]));
        best = cost < least ? clause[i] : best;
        least = Math.min(least, cost);
      }
    }
    return toward(best);
  }

  /** The variable of an open literal, which is then wanted to have a value that makes it true. */
  private int toward(int literal) {
    int variable = domains.variableOf(literal);
    wanted = domains.first(variable);
    while (!domains.holdsWith(literal, wanted)) {
      wanted = domains.next(variable, wanted + 1);
    }
    return variable;
  }

  @Override
  public int value(int variable) {
    return grantsWish || isRepairing() ? wanted : usual.value(variable);
  }

  @Override
  public void record(int[] variables, Domains current, int[] solution) {
    changed.clear();
    if (isRepairing()) {
      for (int place = start; place < domains.eventCount(); place++) {
        update(domains.variableOf(domains.event(place)), solution);
      }
    } else {
      for (int variable : variables) {
        update(variable, solution);
      }
    }
  }

  private void update(int variable, int[] solution) {
    if (!domains.contains(variable, base[variable])) {
      base[variable] = domains.first(variable);
      solution[variable] = base[variable];
      changed.add(variable);
    }
  }

  @Override
  public void focus(int[] variables) {
    focused = false;
  }

  @Override
  public double activity(int variable) {
    return usual.activity(variable);
  }

  @Override
  public void failed(int reason) {
    failures++;
    usual.failed(reason);
  }

  @Override
  public void involved(int variable) {
    usual.involved(variable);
  }

  @Override
  public void undone(int literal) {
    nextWish = 0;
    nextEvent = start;
    nextClause = 0;
    usual.undone(literal);
  }
}
