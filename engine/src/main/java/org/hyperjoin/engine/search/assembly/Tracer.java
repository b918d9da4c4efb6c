package org.hyperjoin.engine.search.assembly;

import java.util.BitSet;
import java.util.List;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Brancher;
import org.hyperjoin.engine.search.Fixpoint;
import org.hyperjoin.engine.search.Learning;
import org.hyperjoin.engine.search.Restarts;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.branching.ActivityBrancher;
import org.hyperjoin.engine.search.branching.RepairBrancher;
import org.hyperjoin.engine.search.learning.ConflictAnalysis;
import org.hyperjoin.engine.search.learning.ConflictLearning;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Network;

/**
 * Refutes choices by search, and notes the variables that the refutation rests on. The constraints
 * among those are few, and an explanation need look no further. Not safe for several threads.
 */
public final class Tracer {
  private final Domain[] values;
  private final Search search;
  private final Domains domains;
  private final ConflictAnalysis analysis;
  private final int[] all;
  private final BitSet involved = new BitSet();

  /** What the clauses that were learned so far rest on. */
  private final BitSet behindLearned = new BitSet();

  /** The network must not be plainly unsatisfiable. */
  public Tracer(Network network, Run run) {
    values = network.domains();
    Fixpoint fixpoint = Searches.fixpoint(network, List.of(), List.of(), null, run);
    domains = fixpoint.domains;
    all = Scopes.identity(domains.count());
    Brancher brancher =
        new RepairBrancher(
            fixpoint,
            new ActivityBrancher(fixpoint, Searches.degrees(fixpoint), all.length, true, run),
            run);
    analysis = new ConflictAnalysis(fixpoint, brancher, run.meter());
    Learning conflicts = new ConflictLearning(fixpoint, analysis);
    Learning tracing =
        (failed, floor) -> {
          analysis.traceFailure(involved);
          return conflicts.recover(failed, floor);
        };
    Restarts restarts = Restarts.suiting(conflicts, run.policy().whole(Tuning.RESTART_UNIT));
    search = new Search(fixpoint, brancher, tracing, restarts, run.meter());
  }

  /** Finds a first solution, next to which later searches begin. Returns false if there is none. */
  public boolean begin() {
    boolean solved = search.solve(all);
    behindLearned.or(involved);
    return solved;
  }

  /**
   * The variables behind the clash of some choices: first those of this search alone, and then
   * together with those of earlier ones, whose clauses it may have used.
   */
  public List<BitSet> trace(List<Selection> choices) {
    involved.clear();
    search.reset();
    int start = domains.eventCount();
    if (choices.stream().allMatch(this::choose)) {
      search.find(all, start);
      behindLearned.or(involved);
    }
    BitSet wider = (BitSet) involved.clone();
    wider.or(behindLearned);
    return List.of((BitSet) involved.clone(), wider);
  }

  private boolean choose(Selection choice) {
    int variable = choice.variable();
    int[] allowed = values[variable].indicesOf(choice.values());
    involved.set(variable);
    for (int index = domains.first(variable);
        index >= 0;
        index = domains.next(variable, index + 1)) {
      if (Ranges.contains(allowed, index)) {
        continue;
      }
      if (domains.size(variable) == 1) {
        analysis.trace(domains.assigned(variable, index), involved);
        return false;
      }
      if (!search.refuse(variable, index)) {
        analysis.traceFailure(involved);
        return false;
      }
    }
    return true;
  }
}
