package org.hyperjoin.relational.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Enclosure;

/**
 * A formula taken apart into its <em>arguments</em> and a body over them. An argument is a largest
 * part that is a sum of terms on single variables, such as {@code 2 * (width + height)} or a rate.
 * Interval arithmetic shows whether the body rises or falls with each.
 */
final class Arguments {
  /** The ways in which the body may move when an argument grows, as bits. */
  static final int RISES = 1;

  static final int FALLS = 2;
  private static final int EITHER = RISES | FALLS;

  /**
   * One argument, less its value at the first value of each variable.
   *
   * @param amounts for each variable of the scope, what each value index adds
   */
  record Argument(int[] scope, long[][] amounts) {
    long extreme(boolean greatest) {
      return Arrays.stream(amounts)
          .mapToLong(
              own ->
                  greatest
                      ? Arrays.stream(own).max().orElse(0)
                      : Arrays.stream(own).min().orElse(0))
          .reduce(0, Math::addExact);
    }
  }

  final List<Argument> list = new ArrayList<>();

  /** Its variables are the places of the arguments. */
  final Expression body;

  final int[] slopes;
  private final Domain[] domains;
  private final Map<Expression, Expression> named = new HashMap<>();

  /** The formula must have only the operators of an {@link Enclosure}, and always a value. */
  Arguments(Expression formula, Domain[] domains) {
    this.domains = domains;
    body = abstracted(formula);
    slopes = new int[list.size()];
    trace(body, RISES);
  }

  private static boolean isAdditive(Expression term) {
    if (!(term instanceof Expression.Call call) || term.variables().length <= 1) {
      return true;
    }
    boolean scales =
        call.operator() == Operator.MUL
            && call.operands().stream().filter(operand -> operand.variables().length > 0).count()
                == 1;
    return (scales || call.operator() == Operator.ADD || call.operator() == Operator.SUB)
        && call.operands().stream().allMatch(Arguments::isAdditive);
  }

  private Expression abstracted(Expression term) {
    if (!(term instanceof Expression.Call call) || isAdditive(term)) {
      return named.computeIfAbsent(term, this::argument);
    }
    List<Expression> operands = call.operands();
    List<Expression> additive = operands.stream().filter(Arguments::isAdditive).toList();
    if (call.operator() == Operator.ADD && additive.size() > 1) {
      operands =
          Stream.concat(
                  Stream.of(new Expression.Call(Operator.ADD, additive)),
                  operands.stream().filter(operand -> !isAdditive(operand)))
              .toList();
    }
    return new Expression.Call(call.operator(), operands.stream().map(this::abstracted).toList());
  }

  private Expression argument(Expression sum) {
    int[] scope = sum.variables();
    Enclosure value = new Enclosure(sum, scope);
    IntStream.range(0, scope.length)
        .forEach(place -> fix(value, place, domains[scope[place]].value(0)));
    value.evaluate();
    long first = value.low();
    if (scope.length == 0) {
      return new Expression.Constant(first);
    }
    long[][] amounts = new long[scope.length][];
    for (int place = 0; place < scope.length; place++) {
      amounts[place] = new long[domains[scope[place]].size()];
      for (int index = amounts[place].length - 1; index >= 0; index--) {
        fix(value, place, domains[scope[place]].value(index));
        value.evaluate();
        amounts[place][index] = Math.subtractExact(value.low(), first);
      }
    }
    list.add(new Argument(scope, amounts));
    Expression reference = new Expression.Reference(list.size() - 1);
    return first == 0
        ? reference
        : Expression.call(Operator.ADD, reference, new Expression.Constant(first));
  }

  private static void fix(Enclosure formula, int place, long value) {
    formula.confine(place, value, value);
  }

  /** The bounds of a part of the body. */
  Enclosure bounds(Expression part) {
    Enclosure bounds = new Enclosure(part, Scopes.identity(list.size()));
    for (int place = 0; place < list.size(); place++) {
      bounds.confine(place, list.get(place).extreme(false), list.get(place).extreme(true));
    }
    bounds.evaluate();
    return bounds;
  }

  /** Takes the ways in which the body may move when a part of it grows. */
  private void trace(Expression part, int slope) {
    if (part instanceof Expression.Reference reference) {
      slopes[reference.variable()] |= slope;
    } else if (part instanceof Expression.Call call) {
      for (int place = 0; place < call.operands().size(); place++) {
        trace(call.operand(place), times(slope, slope(call, place)));
      }
    }
  }

  private static int times(int one, int other) {
    return one == EITHER || other == EITHER ? EITHER : one == other ? RISES : FALLS;
  }

  private int sign(Expression part) {
    Enclosure bounds = bounds(part);
    return bounds.low() >= 0 ? RISES : bounds.high() <= 0 ? FALLS : EITHER;
  }

  /** How a call moves when one operand grows. A test does so with the size of its operand. */
  private int slope(Expression.Call call, int place) {
    return switch (call.operator()) {
      case ADD, MIN, MAX -> RISES;
      case SUB -> place == 0 ? RISES : FALLS;
      case LE, LT -> place == 0 ? FALLS : RISES;
      case ABS, SQR, AND, OR -> sign(call.operand(place));
      case NOT -> times(FALLS, sign(call.operand(0)));
      case MUL ->
          IntStream.range(0, call.operands().size())
              .filter(other -> other != place)
              .map(other -> sign(call.operand(other)))
              .reduce(RISES, Arguments::times);
      case DIV ->
          bounds(call.operand(1)).low() <= 0
              ? EITHER
              : place == 0 ? RISES : times(FALLS, sign(call.operand(0)));
      case IF ->
          place > 0
              ? RISES
              : times(
                  sign(call.operand(0)),
                  sign(Expression.call(Operator.SUB, call.operand(1), call.operand(2))));
      default -> EITHER;
    };
  }
}
