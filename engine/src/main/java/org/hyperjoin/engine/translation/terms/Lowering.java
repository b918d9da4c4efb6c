package org.hyperjoin.engine.translation.terms;

import static org.hyperjoin.model.Expression.Constant.ONE;
import static org.hyperjoin.model.Expression.Constant.ZERO;
import static org.hyperjoin.model.Expression.call;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites an expression into the few operators of {@link Arithmetic}, and {@code if}. Afterwards
 * comparisons have two operands, and the operators with more are associative.
 */
public final class Lowering {

  private Lowering() {}

  public static Expression lower(Expression expression) {
    if (!(expression instanceof Expression.Call call)) {
      return expression;
    }
    List<Expression> operands = new ArrayList<>();
    for (Expression operand : call.operands()) {
      operands.add(lower(operand));
    }
    Expression first = operands.isEmpty() ? ZERO : operands.get(0);
    return switch (call.operator()) {
      case NEG -> call(Operator.SUB, ZERO, first);
      case DIST -> call(Operator.ABS, new Expression.Call(Operator.SUB, operands));
      case GE -> call(Operator.LE, operands.get(1), first);
      case GT -> call(Operator.LT, operands.get(1), first);
      case IMP -> fold(Operator.OR, List.of(not(first), operands.get(1)));
      case IFF -> chain(operands.stream().map(Lowering::not).toList());
      case EQ -> chain(operands);
      case NE -> distinct(operands);
      case IN ->
          defined(
              operands,
              fold(
                  Operator.OR,
                  operands.stream()
                      .skip(1)
                      .map(member -> call(Operator.EQ, first, member))
                      .toList()));
      case LEX -> defined(operands, before(operands, 0, operands.size() / 2));
      case ADD, MUL, MIN, MAX, AND, OR, XOR -> fold(call.operator(), operands);
      default -> new Expression.Call(call.operator(), operands);
    };
  }

  /** An associative operator on any number of operands, with nested calls of it flattened. */
  public static Expression fold(Operator operator, List<Expression> operands) {
    List<Expression> flat = new ArrayList<>();
    for (Expression operand : operands) {
      if (operand instanceof Expression.Call nested && nested.operator() == operator) {
        flat.addAll(nested.operands());
      } else {
        flat.add(operand);
      }
    }
    if (flat.isEmpty()) {
      return operator == Operator.AND ? ONE : ZERO;
    }
    if (flat.size() > 1) {
      return new Expression.Call(operator, flat);
    }
    return operator.isLogical() && !isBoolean(flat.get(0)) ? not(not(flat.get(0))) : flat.get(0);
  }

  /**
   * A lowered comparison with a minimum or maximum as comparisons with its operands, or null if it
   * is none such.
   */
  public static @Nullable Expression withoutExtremum(Expression test) {
    if (!(test instanceof Expression.Call call)
        || !List.of(Operator.LT, Operator.LE, Operator.EQ).contains(call.operator())) {
      return null;
    }
    for (int side = 0; side < 2; side++) {
      Expression other = call.operand(1 - side);
      if (call.operand(side) instanceof Expression.Call extremum
          && (extremum.operator() == Operator.MIN || extremum.operator() == Operator.MAX)
          && isTotal(extremum)) {
        if (call.operator() == Operator.EQ) {
          return fold(
              Operator.AND,
              List.of(call(Operator.LE, extremum, other), call(Operator.LE, other, extremum)));
        }
        boolean onLeft = side == 0;
        List<Expression> each =
            extremum.operands().stream()
                .map(
                    operand ->
                        onLeft
                            ? call(call.operator(), operand, other)
                            : call(call.operator(), other, operand))
                .toList();
        return fold(
            onLeft == (extremum.operator() == Operator.MAX) ? Operator.AND : Operator.OR, each);
      }
    }
    return null;
  }

  public static boolean isBoolean(Expression expression) {
    return expression instanceof Expression.Call call && call.operator().isBoolean();
  }

  /**
   * Whether each case of a disjunction begins with another value of one index, as those of {@code
   * element} do.
   */
  public static boolean isSelection(Expression.Call cases) {
    Set<Expression> indices = new HashSet<>();
    Set<Expression> values = new HashSet<>();
    for (Expression each : cases.operands()) {
      if (!(each instanceof Expression.Call both
          && both.operator() == Operator.AND
          && both.operand(0) instanceof Expression.Call key
          && key.operator() == Operator.EQ
          && key.operand(1) instanceof Expression.Constant
          && values.add(key.operand(1)))) {
        return false;
      }
      indices.add(key.operand(0));
    }
    return indices.size() == 1;
  }

  /** Whether the expression surely has a value. */
  public static boolean isTotal(Expression expression) {
    if (!(expression instanceof Expression.Call call) || call.operator().isBoolean()) {
      return true;
    }
    return hasValue(call) && call.operands().stream().allMatch(Lowering::isTotal);
  }

  /** Whether an operator surely has a value where its operands have one. */
  public static boolean hasValue(Expression.Call call) {
    Operator operator = call.operator();
    boolean partial =
        operator == Operator.DIV || operator == Operator.MOD || operator == Operator.POW;
    return !partial
        || (call.operand(1) instanceof Expression.Constant constant
            && (constant.value() > 0 || (constant.value() < 0 && operator != Operator.POW)));
  }

  private static Expression not(Expression operand) {
    return call(Operator.NOT, operand);
  }

  private static Expression chain(List<Expression> operands) {
    List<Expression> links = new ArrayList<>();
    for (int i = 1; i < operands.size(); i++) {
      links.add(call(Operator.EQ, operands.get(i - 1), operands.get(i)));
    }
    return fold(Operator.AND, links);
  }

  private static Expression distinct(List<Expression> operands) {
    List<Expression> pairs = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      for (int j = i + 1; j < operands.size(); j++) {
        pairs.add(call(Operator.NE, operands.get(i), operands.get(j)));
      }
    }
    return fold(Operator.AND, pairs);
  }

  /** The test, made false where an operand has no value. */
  private static Expression defined(List<Expression> operands, Expression test) {
    List<Expression> all = new ArrayList<>(List.of(test));
    for (Expression operand : operands) {
      if (!isTotal(operand)) {
        all.add(call(Operator.EQ, operand, operand));
      }
    }
    return fold(Operator.AND, all);
  }

  /** Lexicographic order on a stretch of both lists, split in halves to stay shallow. */
  private static Expression before(List<Expression> both, int from, int to) {
    int half = both.size() / 2;
    if (to - from < 2) {
      return from == to ? ZERO : call(Operator.LT, both.get(from), both.get(half + from));
    }
    int middle = (from + to) / 2;
    List<Expression> tie = new ArrayList<>();
    for (int i = from; i < middle; i++) {
      tie.add(call(Operator.EQ, both.get(i), both.get(half + i)));
    }
    tie.add(before(both, middle, to));
    return fold(Operator.OR, List.of(before(both, from, middle), fold(Operator.AND, tie)));
  }
}
