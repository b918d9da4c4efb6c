package org.hyperjoin.formats.xcsp;

import org.hyperjoin.model.Expression;

/** What one parameter of a group's template stands for. */
sealed interface Argument {
  /** A variable, a constant or a formula. */
  record Term(Expression term) implements Argument {}

  /** A range, a set or a condition, whose meaning depends on where the template puts it. */
  record Literal(String text) implements Argument {}
}
