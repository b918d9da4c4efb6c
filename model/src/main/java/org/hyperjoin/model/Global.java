package org.hyperjoin.model;

import java.util.List;

/**
 * A constraint of a known kind over any number of terms, as the package {@code global} has them.
 * The translation may pick a propagator or an encoding by the kind, and otherwise takes the
 * definition.
 */
public interface Global {
  /** A formula that holds exactly if the constraint does. */
  Expression definition();

  /** Any formula, as a part beside global constraints. */
  record Holds(Expression definition) implements Global {}

  /** Several constraints that a file states as one, such as those on the rows of a matrix. */
  record AllOf(List<? extends Global> parts) implements Global {
    @Override
    public Expression definition() {
      return new Expression.Call(Operator.AND, parts.stream().map(Global::definition).toList());
    }
  }
}
