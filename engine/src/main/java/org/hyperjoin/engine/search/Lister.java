package org.hyperjoin.engine.search;

import java.util.function.Predicate;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.base.Scopes;

/** Hands over the solutions one by one as the search meets them, and keeps none. */
public final class Lister {
  private final Search search;
  private final Domains domains;
  private final int[] variables;
  private final int[] indices;
  private final Predicate<int[]> visitor;

  private Lister(Search search, Predicate<int[]> visitor) {
    this.search = search;
    this.visitor = visitor;
    domains = search.domains();
    variables = Scopes.identity(domains.count());
    indices = new int[variables.length];
  }

  /** The visitor gets value indices in an array that is reused, and returns whether to go on. */
  public static void list(Search search, Predicate<int[]> visitor) {
    Lister lister = new Lister(search, visitor);
    if (search.open(lister.variables)) {
      lister.branch();
    }
  }

  private boolean branch() {
    int variable = search.best(variables);
    if (variable == Brancher.NONE) {
      for (int each : variables) {
        indices[each] = domains.first(each);
      }
      return visitor.test(indices);
    }
    int known = search.looksAhead() ? search.solution()[variable] : -1;
    boolean goesOn = known < 0 || descend(variable, known, false);
    for (int value = domains.first(variable);
        goesOn && value >= 0;
        value = domains.next(variable, value + 1)) {
      goesOn = value == known || descend(variable, value, search.looksAhead());
    }
    return goesOn;
  }

  private boolean descend(int variable, int value, boolean needsSolution) {
    int agreed = domains.eventCount();
    boolean alive =
        search.assume(variable, value) && (!needsSolution || search.find(variables, agreed));
    boolean goesOn = !alive || branch();
    search.retract();
    return goesOn;
  }
}
