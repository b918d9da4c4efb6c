package org.hyperjoin.engine.search.propagator.global;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.hyperjoin.engine.search.state.Domains;

/**
 * Finds which columns of an all-different can trade values, given a matching. A column points to
 * the holder of each of its values. It can have a value only if that is free, if its holder can
 * reach a free one, or if the two lie on a cycle. Tarjan's algorithm finds the cycles, in time
 * linear in the values.
 */
final class HallSets {
  private static final int NONE = -1;

  private final int[] scope;
  private final Domains domains;

  /** The holder of a column's value index, or {@link #NONE}. */
  private final IntBinaryOperator holder;

  // For each column: when it was met, its component or NONE while that is open, whether it reaches
  // a free value, and whether it points into another component that reaches none.
  private final int[] met;
  private final int[] components;
  private final boolean[] escapes;
  private final boolean[] cut;
  private final IntArrayList open = new IntArrayList();
  private int clock;
  private long work;

  HallSets(int[] scope, Domains domains, IntBinaryOperator holder) {
    this.scope = scope;
    this.domains = domains;
    this.holder = holder;
    met = new int[scope.length];
    components = new int[scope.length];
    escapes = new boolean[scope.length];
    cut = new boolean[scope.length];
  }

  /** Looks at the current domains, and returns the work that it took. */
  long find() {
    Arrays.fill(met, 0);
    clock = 0;
    work = 0;
    for (int column = 0; column < scope.length; column++) {
      if (met[column] == 0) {
        visit(column);
      }
    }
    return work;
  }

  /** Returns the earliest time of an open column that it reaches. */
  private int visit(int column) {
    int earliest = ++clock;
    met[column] = clock;
    components[column] = NONE;
    escapes[column] = false;
    cut[column] = false;
    open.push(column);
    int variable = scope[column];
    work += 4 + 3L * domains.size(variable);
    for (int value = domains.first(variable);
        value >= 0;
        value = domains.next(variable, value + 1)) {
      int other = holder.applyAsInt(column, value);
      if (other != NONE && met[other] == 0) {
        earliest = Math.min(earliest, visit(other));
      } else if (other != NONE && components[other] == NONE) {
        earliest = Math.min(earliest, met[other]);
      }
      escapes[column] |= other == NONE || escapes[other];
      cut[column] |= other != NONE && components[other] != NONE && !escapes[other];
    }
    if (earliest == met[column]) {
      int member;
      do {
        member = open.popInt();
        components[member] = column;
        escapes[member] = escapes[column];
      } while (member != column);
    }
    return earliest;
  }

  /** Whether a column has a value that {@link #excludes} holds for. */
  boolean isCut(int column) {
    return cut[column];
  }

  /** Whether a holder, or {@link #NONE}, is in a Hall set that a column is outside of. */
  boolean excludes(int other, int column) {
    return other != NONE && !escapes[other] && components[other] != components[column];
  }
}
