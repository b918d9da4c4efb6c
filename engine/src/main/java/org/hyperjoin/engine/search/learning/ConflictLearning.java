package org.hyperjoin.engine.search.learning;

import org.hyperjoin.engine.search.Fixpoint;
import org.hyperjoin.engine.search.Learning;
import org.hyperjoin.engine.search.Search;

/**
 * Learns a clause from each failure, and jumps back to the level on which that clause first
 * propagates.
 */
public final class ConflictLearning implements Learning {
  private final Fixpoint fixpoint;
  private final ConflictAnalysis analysis;
  private long literals;

  public ConflictLearning(Fixpoint fixpoint, ConflictAnalysis analysis) {
    this.fixpoint = fixpoint;
    this.analysis = analysis;
  }

  @Override
  public boolean recover(Search search, int floor) {
    int level = analysis.failureLevel();
    if (level <= floor) {
      return false;
    }
    int[] clause = analysis.clause(level);
    search.backtrack(
        clause.length == 1 ? floor : Math.max(floor, fixpoint.domains.levelOf(clause[1])));
    literals += clause.length;
    return fixpoint.domains.set(clause[0], fixpoint.clauses.learn(clause, analysis.levelCount()));
  }

  @Override
  public boolean learnsFromEachFailure() {
    return true;
  }

  /** The length of all learned clauses together. */
  long literals() {
    return literals;
  }
}
