package org.hyperjoin.relational.formula;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;

/**
 * Evaluates the body of a formula on single values, as a flat list of steps. A click does that
 * hundreds of thousands of times. Its bounds are known to fit a long, and no divisor is ever 0. Not
 * safe for several threads.
 */
final class Body {
  /**
   * The arguments come first, and then the constants and the results in the order of evaluation.
   */
  final long[] slots;

  private final Operator[] operators;

  /** For each step the slots of its result and of up to three operands. */
  private final int[] code;

  private final int root;

  Body(Expression body, int arguments) {
    LongArrayList values = new LongArrayList(new long[arguments]);
    List<Operator> steps = new ArrayList<>();
    IntArrayList places = new IntArrayList();
    root = compile(body, values, steps, places);
    slots = values.toLongArray();
    operators = steps.toArray(Operator[]::new);
    code = places.toIntArray();
  }

  private static int compile(
      Expression term, LongArrayList values, List<Operator> steps, IntArrayList places) {
    if (term instanceof Expression.Reference argument) {
      return argument.variable();
    }
    if (term instanceof Expression.Constant constant) {
      values.add(constant.value());
      return values.size() - 1;
    }
    Expression.Call call = (Expression.Call) term;
    int[] operands =
        call.operands().stream()
            .mapToInt(operand -> compile(operand, values, steps, places))
            .toArray();
    int result = operands[0];
    int last = operands.length - 1;
    for (int i = Math.min(1, last); i <= (call.operator() == Operator.IF ? 1 : last); i++) {
      steps.add(call.operator());
      places.addElements(
          places.size(), new int[] {values.size(), result, operands[i], operands[last]});
      result = values.size();
      values.add(0);
    }
    return result;
  }

  long value() {
    for (int step = 0, at = 0; step < operators.length; step++, at += 4) {
      long left = slots[code[at + 1]];
      long right = slots[code[at + 2]];
      slots[code[at]] =
          switch (operators[step]) {
            case ADD -> left + right;
            case SUB -> left - right;
            case MUL, SQR -> left * right;
            case DIV -> left / right;
            case MOD -> left % right;
            case MIN -> Math.min(left, right);
            case MAX -> Math.max(left, right);
            case ABS -> Math.abs(left);
            case IF -> left != 0 ? right : slots[code[at + 3]];
            default -> holds(operators[step], left, right) ? 1 : 0;
          };
    }
    return slots[root];
  }

  private static boolean holds(Operator test, long left, long right) {
    return switch (test) {
      case LE -> left <= right;
      case LT -> left < right;
      case EQ -> left == right;
      case NE -> left != right;
      case NOT -> left == 0;
      case AND -> left != 0 && right != 0;
      case OR -> left != 0 || right != 0;
      case XOR -> (left != 0) != (right != 0);
      default -> throw new AssertionError(test);
    };
  }
}
