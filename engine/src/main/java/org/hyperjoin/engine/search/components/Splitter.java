package org.hyperjoin.engine.search.components;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.relational.diagram.Algebra;

/** Divides what is left of a sub-problem after an assignment. */
public abstract class Splitter<T> {
  final Search search;
  final Domains domains;
  final Algebra<T> algebra;

  Splitter(Search search, Algebra<T> algebra) {
    this.search = search;
    this.algebra = algebra;
    domains = search.domains();
  }

  public Search search() {
    return search;
  }

  abstract Subproblem whole();

  /**
   * Adds the parts that remain to a list, and returns the value of everything else in the part.
   *
   * @param decided the variable that was just assigned, which the caller accounts for, or -1
   */
  abstract T split(Subproblem part, int decided, List<Subproblem> remaining);

  /** The variable of a part to branch on. */
  abstract int choose(Subproblem part);

  /**
   * {@link #settle} for many variables. Where only their numbers of values matter, it multiplies by
   * those at once.
   */
  final T settleAll(IntArrayList variables, T rest) {
    T settled = rest;
    long ways = 1;
    int blind = -1;
    for (int i = 0; i < variables.size(); i++) {
      int variable = variables.getInt(i);
      if (algebra.isBlindTo(variable)) {
        if (ways * domains.size(variable) > Integer.MAX_VALUE) {
          settled = repeated(settled, blind, ways);
          ways = 1;
        }
        ways *= domains.size(variable);
        blind = variable;
      } else if (!algebra.hides(variable)) {
        settled = settle(variable, settled);
      }
    }
    return ways == 1 ? settled : repeated(settled, blind, ways);
  }

  private T repeated(T value, int blind, long times) {
    return algebra.decide(blind, IntList.of((int) times), List.of(value));
  }

  /**
   * A set of solutions combined with every value of a variable that nothing constrains any more.
   */
  final T settle(int variable, T rest) {
    IntArrayList ends = new IntArrayList(2);
    List<T> parts = new ArrayList<>(2);
    int[] ranges = domains.ranges(variable);
    for (int i = 0; i < ranges.length; i += 2) {
      if (ranges[i] > 0) {
        ends.add(ranges[i]);
        parts.add(algebra.zero());
      }
      ends.add(ranges[i + 1] + 1);
      parts.add(rest);
    }
    return algebra.decide(variable, ends, parts);
  }
}
