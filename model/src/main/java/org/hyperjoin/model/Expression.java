package org.hyperjoin.model;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;

/**
 * A term of a formula.
 *
 * <p>A division by zero, or a power with a negative exponent, has no value. It makes the nearest
 * comparison around it false, and {@code if} looks only at the branch that it takes. Any value but
 * zero counts as true.
 */
public sealed interface Expression {
  /** An integer, or the number of a symbol. */
  record Constant(long value) implements Expression {}

  /** The value of a variable. */
  record Reference(int variable) implements Expression {}

  /** An operator and its operands. */
  record Call(Operator operator, List<Expression> operands) implements Expression {
    public Expression operand(int index) {
      return operands.get(index);
    }
  }

  static Expression call(Operator operator, Expression... operands) {
    return new Call(operator, List.of(operands));
  }

  /** The distinct variables, in order of first appearance. */
  default int[] variables() {
    IntLinkedOpenHashSet found = new IntLinkedOpenHashSet();
    collect(this, found);
    return found.toIntArray();
  }

  private static void collect(Expression expression, IntSet found) {
    if (expression instanceof Reference reference) {
      found.add(reference.variable());
    } else if (expression instanceof Call call) {
      for (Expression operand : call.operands()) {
        collect(operand, found);
      }
    }
  }
}
