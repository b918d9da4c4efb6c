package org.hyperjoin.engine.search.learning;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.engine.search.Fixpoint;
import org.hyperjoin.engine.search.Learning;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.model.base.Scopes;

/**
 * Refutes decisions as MAC does, and keeps a branch's refutations as clauses when it is left, after
 * Lecoutre, Sais, Tabary and Vidal, "Recording and Minimizing Nogoods from Restarts".
 */
public final class RestartNogoods implements Learning {
  private final Fixpoint fixpoint;
  private final int fewestFailures;

  /** Refutations that took fewer failures than given are cheaper to find again than to watch. */
  public RestartNogoods(Fixpoint fixpoint, int fewestFailures) {
    this.fixpoint = fixpoint;
    this.fewestFailures = fewestFailures;
  }

  @Override
  public boolean recover(Search search, int floor) {
    return search.refuteLastDecision(floor);
  }

  @Override
  public void retreat(Search search, int floor) {
    List<int[]> nogoods =
        search.failuresOnBranch() >= fewestFailures ? refutations(floor) : List.of();
    search.backtrack(floor);
    for (int[] clause : nogoods) {
      fixpoint.clauses.learn(clause, clause.length);
    }
  }

  /** For each refutation above the floor: it holds, or one of the decisions before it does not. */
  private List<int[]> refutations(int floor) {
    Domains domains = fixpoint.domains;
    List<int[]> refutations = new ArrayList<>();
    IntArrayList undone = new IntArrayList();
    for (int level = 1; level <= domains.level(); level++) {
      undone.add(0, Literals.not(domains.decisionAt(level)));
      for (int place = domains.endOf(level - 1) + 1;
          level > floor && place < domains.endOf(level);
          place++) {
        if (domains.reasonOf(domains.event(place)) == Domains.DECISION) {
          refutations.add(Scopes.concat(new int[] {domains.event(place)}, undone.toIntArray()));
        }
      }
    }
    return refutations;
  }
}
