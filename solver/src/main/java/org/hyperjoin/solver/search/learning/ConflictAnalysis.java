package org.hyperjoin.solver.search.learning;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.solver.search.Brancher;
import org.hyperjoin.solver.search.Clauses;
import org.hyperjoin.solver.search.Fixpoint;
import org.hyperjoin.solver.search.propagator.Propagator;
import org.hyperjoin.solver.search.state.Domains;
import org.hyperjoin.solver.search.state.Literals;

/**
 * Traces a failure back to its first unique implication point, and gives the clause that forbids
 * it.
 */
public final class ConflictAnalysis {
  private final Fixpoint fixpoint;
  private final Domains domains;
  private final Brancher brancher;
  private final Meter meter;
  private final boolean[] seen;
  private final IntArrayList causes = new IntArrayList();
  private final IntArrayList earlier = new IntArrayList();
  private final IntOpenHashSet levels = new IntOpenHashSet();

  public ConflictAnalysis(Fixpoint fixpoint, Brancher brancher, Meter meter) {
    this.fixpoint = fixpoint;
    this.brancher = brancher;
    this.meter = meter;
    domains = fixpoint.domains;
    seen = new boolean[domains.literalCount() / 2];
  }

  /** Collects the true literals that clash, and returns the highest level among them. */
  int failureLevel() {
    int literal = domains.failedLiteral();
    explain(literal, domains.failedReason(), domains.eventCount());
    if (literal != Domains.NO_LITERAL) {
      causes.add(Literals.not(literal));
    }
    int level = 0;
    for (int i = 0; i < causes.size(); i++) {
      level = Math.max(level, domains.levelOf(causes.getInt(i)));
    }
    return level;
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
        explain(literal, domains.reasonOf(literal), place);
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
    levels.clear();
    for (int i = 0; i < earlier.size(); i++) {
      int literal = earlier.getInt(i);
      if (!followsFromOthers(literal)) {
        levels.add(domains.levelOf(literal));
        clause[size++] = Literals.not(literal);
        if (domains.levelOf(literal) > domains.levelOf(clause[1])) {
          IntArrays.swap(clause, 1, size - 1);
        }
      }
    }
    for (int i = 0; i < earlier.size(); i++) {
      seen[Literals.atom(earlier.getInt(i))] = false;
    }
    return Arrays.copyOf(clause, size);
  }

  /** The number of levels in the last clause. */
  int levelCount() {
    return levels.size() + 1;
  }

  private boolean followsFromOthers(int literal) {
    if (domains.reasonOf(literal) == Domains.DECISION) {
      return false;
    }
    explain(literal, domains.reasonOf(literal), domains.place(literal));
    for (int i = 0; i < causes.size(); i++) {
      if (!seen[Literals.atom(causes.getInt(i))] && domains.levelOf(causes.getInt(i)) > 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Sets the causes to true literals, from before a place among the events, that imply a literal.
   */
  private void explain(int literal, int reason, int place) {
    causes.clear();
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
    meter.add(4L * causes.size());
  }
}
