package org.hyperjoin.engine.search.learning;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import org.hyperjoin.engine.search.Brancher;
import org.hyperjoin.engine.search.Clauses;
import org.hyperjoin.engine.search.Fixpoint;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.model.base.Meter;

/**
 * Traces a failure back to its first unique implication point, and gives the clause that forbids
 * it.
 */
public final class ConflictAnalysis {
  /**
   * A longer chain of reasons seldom ends within the clause, and each link takes a frame of the
   * stack.
   */
  private static final int DEEPEST_CHAIN = 200;

  private final Fixpoint fixpoint;
  private final Domains domains;
  private final Brancher brancher;
  private final Meter meter;
  private final boolean[] seen;
  private final IntArrayList causes = new IntArrayList();
  private final IntArrayList earlier = new IntArrayList();

  /**
   * The causes that are known not to follow from the clause's literals. Those that do follow are
   * seen.
   */
  private final boolean[] needed;

  /** The literals that shortening the clause has marked in either way. */
  private final IntArrayList examined = new IntArrayList();

  /** For each level, the last count of levels that met it. */
  private int[] levelStamps = new int[16];

  private int stamp;
  private int levelCount;

  public ConflictAnalysis(Fixpoint fixpoint, Brancher brancher, Meter meter) {
    this.fixpoint = fixpoint;
    this.brancher = brancher;
    this.meter = meter;
    domains = fixpoint.domains;
    seen = new boolean[domains.literalCount() / 2];
    needed = new boolean[seen.length];
  }

  /** Collects the true literals that clash, and returns the highest level among them. */
  int failureLevel() {
    int literal = domains.failedLiteral();
    explainAnew(literal, domains.failedReason(), domains.eventCount());
    if (literal != Domains.NO_LITERAL) {
      causes.add(Literals.not(literal));
    }
    int level = 0;
    for (int i = 0; i < causes.size(); i++) {
      level = Math.max(level, domains.levelOf(causes.getInt(i)));
    }
    return level;
  }

  /** Adds the variables of all that has led to the current failure, on any level. */
  public void traceFailure(BitSet variables) {
    failureLevel();
    traceCauses(variables);
    if (domains.failedReason() >= 0) {
      addScope(domains.failedReason(), variables);
    }
  }

  /** The same for a true literal. */
  public void trace(int literal, BitSet variables) {
    causes.clear();
    causes.add(literal);
    traceCauses(variables);
  }

  private void traceCauses(BitSet variables) {
    for (int i = 0; i < causes.size(); i++) {
      int literal = causes.getInt(i);
      int reason = domains.reasonOf(literal);
      variables.set(domains.variableOf(literal));
      if (!seen[Literals.atom(literal)] && reason != Domains.DECISION) {
        seen[Literals.atom(literal)] = true;
        explain(literal, reason, domains.place(literal));
        if (reason >= 0) {
          addScope(reason, variables);
        }
      }
    }
    causes.forEach((int literal) -> seen[Literals.atom(literal)] = false);
  }

  private void addScope(int propagator, BitSet variables) {
    for (int variable : fixpoint.propagators.get(propagator).scope()) {
      variables.set(variable);
    }
  }

  /**
   * The clause for the collected failure: first its one literal of that level, then the latest of
   * the others.
   */
  int[] clause(int level) {
    earlier.clear();
    int open = mark(level);
    int place = domains.endOf(level);
    while (true) {
      int literal = domains.event(--place);
      if (seen[Literals.atom(literal)]) {
        seen[Literals.atom(literal)] = false;
        if (--open == 0) {
          return finish(literal);
        }
        explainAnew(literal, domains.reasonOf(literal), place);
        open += mark(level);
      }
    }
  }

  /** Marks the new causes, and returns how many of them lie on the level of the failure. */
  private int mark(int level) {
    int found = 0;
    for (int i = 0; i < causes.size(); i++) {
      int literal = causes.getInt(i);
      if (!seen[Literals.atom(literal)] && domains.levelOf(literal) > 0) {
        seen[Literals.atom(literal)] = true;
        brancher.involved(domains.variableOf(literal));
        if (domains.levelOf(literal) == level) {
          found++;
        } else {
          earlier.add(literal);
        }
      }
    }
    return found;
  }

  private int[] finish(int implicationPoint) {
    int[] clause = new int[earlier.size() + 1];
    int size = 0;
    clause[size++] = Literals.not(implicationPoint);
    beginCountingLevels();
    for (int i = 0; i < earlier.size(); i++) {
      isNewLevel(earlier.getInt(i));
    }
    examined.clear();
    for (int i = 0; i < earlier.size(); i++) {
      int literal = earlier.getInt(i);
      if (!followsFromOthers(literal, 0)) {
        clause[size++] = Literals.not(literal);
        if (domains.levelOf(literal) > domains.levelOf(clause[1])) {
          IntArrays.swap(clause, 1, size - 1);
        }
      }
    }
    examined.addAll(earlier);
    for (int i = 0; i < examined.size(); i++) {
      seen[Literals.atom(examined.getInt(i))] = false;
      needed[Literals.atom(examined.getInt(i))] = false;
    }
    beginCountingLevels();
    levelCount = 0;
    for (int i = 0; i < size; i++) {
      levelCount += isNewLevel(clause[i]) ? 1 : 0;
    }
    return Arrays.copyOf(clause, size);
  }

  /** The number of levels in the last clause. */
  int levelCount() {
    return levelCount;
  }

  private void beginCountingLevels() {
    levelStamps = IntArrays.grow(levelStamps, domains.level() + 1);
    if (++stamp == Integer.MAX_VALUE) {
      Arrays.fill(levelStamps, 0);
      stamp = 1;
    }
  }

  private boolean isNewLevel(int literal) {
    boolean isNew = levelStamps[domains.levelOf(literal)] != stamp;
    levelStamps[domains.levelOf(literal)] = stamp;
    return isNew;
  }

  /**
   * Whether each cause of a literal is in the clause or follows from it in turn. Only a cause on
   * one of the clause's levels can. A dear explanation ends a chain.
   */
  private boolean followsFromOthers(int literal, int depth) {
    int reason = domains.reasonOf(literal);
    if (reason == Domains.DECISION
        || (depth > 0
            ? !isCheap(reason)
            : reason >= 0 && fixpoint.propagators.get(reason).explainsDearly())
        || depth > DEEPEST_CHAIN) {
      return false;
    }
    int from = causes.size();
    explain(literal, reason, domains.place(literal));
    boolean follows = true;
    for (int i = from, end = causes.size(); i < end && follows; i++) {
      int cause = causes.getInt(i);
      int atom = Literals.atom(cause);
      if (!seen[atom] && domains.levelOf(cause) > 0) {
        follows =
            !needed[atom]
                && levelStamps[domains.levelOf(cause)] == stamp
                && followsFromOthers(cause, depth + 1);
        (follows ? seen : needed)[atom] = true;
        examined.add(cause);
      }
    }
    causes.size(from);
    return follows;
  }

  private boolean isCheap(int reason) {
    return Clauses.isClause(reason)
        || (reason >= 0 && fixpoint.propagators.get(reason).explainsCheaply());
  }

  /**
   * Sets the causes to those of a literal on the way to a failure, and credits a learned clause
   * that gave them.
   */
  private void explainAnew(int literal, int reason, int place) {
    causes.clear();
    explain(literal, reason, place);
    if (Clauses.isClause(reason) && fixpoint.clauses.isLearned(reason)) {
      beginCountingLevels();
      int levels = 0;
      for (int i = 0; i < causes.size(); i++) {
        levels += isNewLevel(causes.getInt(i)) ? 1 : 0;
      }
      fixpoint.clauses.noteUse(reason, levels + 1);
    }
  }

  /**
   * Adds to the causes true literals, from before a place among the events, that imply a literal.
   */
  private void explain(int literal, int reason, int place) {
    int before = causes.size();
    int variable = literal == Domains.NO_LITERAL ? Propagator.ANY : domains.variableOf(literal);
    if (Clauses.isClause(reason)) {
      for (int i = 0, length = fixpoint.clauses.length(reason); i < length; i++) {
        int other = fixpoint.clauses.literal(reason, i);
        if (other != literal) {
          causes.add(Literals.not(other));
        }
      }
    } else if (reason >= 0) {
      fixpoint
          .propagators
          .get(reason)
          .explain(
              variable, variable == Propagator.ANY ? 0 : domains.valueOf(literal), place, causes);
    } else {
      domains.describe(variable, place, causes);
    }
    meter.add(4L * (causes.size() - before));
  }
}
