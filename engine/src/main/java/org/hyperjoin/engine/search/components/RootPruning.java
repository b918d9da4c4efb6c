package org.hyperjoin.engine.search.components;

import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.base.Meter;

/**
 * Removes the values that are in no solution, before a search for all solutions would refute them
 * in branch after branch. The passes try that too, but give up where solutions are hard to find.
 * This works on the search itself, so that all it learns serves the count.
 */
final class RootPruning {
  private final Search search;
  private final Domains domains;
  private final int[] variables;
  private final Meter meter;

  /** The literals of the values that a solution has had. */
  private final boolean[] live;

  private boolean isOver;

  RootPruning(Search search, int[] variables, Meter meter) {
    this.search = search;
    this.variables = variables;
    this.meter = meter;
    domains = search.domains();
    live = new boolean[domains.literalCount()];
  }

  /**
   * Goes on from the root with a solution in hand, and ends there with one. It gives up once it has
   * gained nothing for half as long as all work before it took.
   */
  void advance() {
    long patience = meter.work() / 2;
    long lastGain = meter.work();
    markSolution();
    for (int i = 0; i < variables.length && !isOver; i++) {
      int variable = variables[i];
      for (int value = domains.first(variable);
          value >= 0 && !isOver;
          value = domains.next(variable, value + 1)) {
        if (live[domains.assigned(variable, value)]) {
          continue;
        }
        if (search.isLive(variable, value, variables)) {
          markSolution();
        } else {
          lastGain = meter.work();
        }
        isOver = meter.work() - lastGain > patience;
      }
    }
    isOver = true;
  }

  private void markSolution() {
    meter.add(variables.length);
    for (int variable : variables) {
      live[domains.assigned(variable, search.solution()[variable])] = true;
    }
  }
}
