package org.hyperjoin.relational.network;

import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Table;

/** A constraint in the engines' form. The variables of its scope are distinct. */
public sealed interface Factor {
  int[] scope();

  /** The number of the constraint that this factor comes from, or -1. */
  int origin();

  /** A table of value indices. */
  record Tabular(int[] scope, Table table, int origin) implements Factor {
    /** Whether it forbids a single tuple. */
    public boolean isClause() {
      return !table.allowed() && table.rows() == 1 && table.isGround();
    }
  }

  /**
   * At most one of some two-valued variables takes its marked value.
   *
   * @param marked that value's index for each variable
   */
  record AtMostOne(int[] scope, int[] marked, int origin) implements Factor {}

  /** The variables take different values. Only a search can use it. */
  record Distinct(int[] scope, int origin) implements Factor {}

  /** A weighted sum of values between two bounds. No sum of terms and bounds overflows. */
  record Linear(int[] scope, long[] coefficients, long low, long high, int origin)
      implements Factor {}

  /** A formula that is too large for a diagram, and so is evaluated during search. */
  record Test(int[] scope, Expression expression, int origin) implements Factor {}
}
