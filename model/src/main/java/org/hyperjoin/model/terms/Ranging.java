package org.hyperjoin.model.terms;

import java.util.function.Function;
import java.util.function.IntFunction;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.jspecify.annotations.Nullable;

/** Bounds the terms of formulas, while each variable lies in an {@link Interval}. */
public final class Ranging {

  private final IntFunction<Interval> variables;

  /** Takes the interval of each variable, which may change between calls. */
  public Ranging(IntFunction<Interval> variables) {
    this.variables = variables;
  }

  /** Holds the values of a term, where it has any. */
  public Interval of(Expression term) {
    if (term instanceof Expression.Reference reference) {
      return variables.apply(reference.variable());
    }
    if (!(term instanceof Expression.Call call)) {
      return Interval.of(((Expression.Constant) term).value());
    }
    if (call.operator().isBoolean()) {
      return new Interval(may(call, false) ? 0 : 1, may(call, true) ? 1 : 0);
    }
    if (call.operator() != Operator.DIV && call.operator() != Operator.MOD) {
      return of(call, this::of);
    }
    // These bounds decide which variables a reader declares. Tighter ones would change that, and
    // with it the rows that each seed and shard gives.
    Interval toward = of(call.operand(0)).hull(Interval.of(0));
    Interval divisor = of(call.operand(1));
    return call.operator() == Operator.MOD
        ? toward.meet(divisor.mirrored())
        : divisor.low() >= 0 ? toward : toward.mirrored();
  }

  /** Holds the values of a call on numbers, given what holds those of its operands. */
  public static Interval of(Expression.Call call, Function<Expression, Interval> operands) {
    if (call.operator() == Operator.IF) {
      return operands.apply(call.operand(1)).hull(operands.apply(call.operand(2)));
    }
    Interval result = operands.apply(call.operand(0));
    for (int i = 1; i < call.operands().size(); i++) {
      result = Interval.apply(call.operator(), result, operands.apply(call.operand(i)));
    }
    return call.operator().takes(2) ? result : Interval.apply(call.operator(), result, result);
  }

  /** Whether a test may have a truth value. It says yes when in doubt. */
  boolean may(Expression test, boolean truth) {
    if (!(test instanceof Expression.Call call) || !call.operator().isBoolean()) {
      return truth ? !of(test).equals(Interval.of(0)) : !isTotal(test) || of(test).holds(0);
    }
    return switch (call.operator()) {
      case NOT -> may(call.operand(0), !truth);
      case AND, OR ->
          (call.operator() == Operator.AND) == truth
              ? call.operands().stream().allMatch(operand -> may(operand, truth))
              : call.operands().stream().anyMatch(operand -> may(operand, truth));
      case IMP ->
          truth
              ? may(call.operand(0), false) || may(call.operand(1), true)
              : may(call.operand(0), true) && may(call.operand(1), false);
      default -> {
        Interval allowed = difference(call, truth);
        yield allowed == null
            || !of(call.operand(0)).plus(of(call.operand(1)).negated()).meet(allowed).isEmpty();
      }
    };
  }

  /** Where a comparison with a truth value puts its left side less its right, if anywhere. */
  static @Nullable Interval difference(Expression.Call test, boolean truth) {
    if (test.operands().size() != 2 || (!truth && !isTotal(test))) {
      return null;
    }
    return switch (test.operator()) {
      case LT -> truth ? Interval.atMost(-1) : Interval.atLeast(0);
      case LE -> truth ? Interval.atMost(0) : Interval.atLeast(1);
      case GE -> truth ? Interval.atLeast(0) : Interval.atMost(-1);
      case GT -> truth ? Interval.atLeast(1) : Interval.atMost(0);
      case EQ -> truth ? Interval.of(0) : null;
      case NE -> truth ? null : Interval.of(0);
      default -> null;
    };
  }

  /** A comparison is also false where a term has no value, which then says nothing of its sides. */
  static boolean isTotal(Expression term) {
    return !(term instanceof Expression.Call call)
        || (call.operator() != Operator.DIV
            && call.operator() != Operator.MOD
            && call.operator() != Operator.POW
            && call.operands().stream().allMatch(Ranging::isTotal));
  }
}
