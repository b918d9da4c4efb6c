package org.hyperjoin.model;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.hyperjoin.model.base.Ranges;

/**
 * A term of a formula.
 *
 * <p>A division by zero, or a power with a negative exponent, has no value. It makes the nearest
 * comparison around it false, and {@code if} looks only at the branch that it takes. Any value but
 * zero counts as true.
 */
public sealed interface Expression {
  /** An integer, or the number of a symbol. */
  record Constant(long value) implements Expression {
    public static final Expression ZERO = new Constant(0);
    public static final Expression ONE = new Constant(1);
  }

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

  /** The test that a variable has one of some values, given as {@link Ranges}. */
  static Expression among(int variable, int[] values) {
    Expression own = new Reference(variable);
    List<Expression> cases = new ArrayList<>();
    for (int at = 0; at < values.length; at += 2) {
      Expression low = new Constant(values[at]);
      cases.add(
          values[at] == values[at + 1]
              ? call(Operator.EQ, own, low)
              : call(
                  Operator.AND,
                  call(Operator.LE, low, own),
                  call(Operator.LE, own, new Constant(values[at + 1]))));
    }
    return cases.size() == 1 ? cases.get(0) : new Call(Operator.OR, cases);
  }

  /** The test that some tests all hold. Without any it is the number 1. */
  static Expression all(List<Expression> tests) {
    return tests.isEmpty()
        ? new Constant(1)
        : tests.size() == 1 ? tests.get(0) : new Call(Operator.AND, List.copyOf(tests));
  }

  /** The distinct variables, in order of first appearance. */
  default int[] variables() {
    IntLinkedOpenHashSet found = new IntLinkedOpenHashSet();
    collect(this, found);
    return found.toIntArray();
  }

  /** The same term on other variables. */
  default Expression renamed(IntUnaryOperator image) {
    if (this instanceof Call call) {
      return new Call(
          call.operator(),
          call.operands().stream().map(operand -> operand.renamed(image)).toList());
    }
    return this instanceof Reference reference
        ? new Reference(image.applyAsInt(reference.variable()))
        : this;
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
