package org.hyperjoin.formats.flatzinc;

import static org.hyperjoin.model.Expression.Constant.ONE;
import static org.hyperjoin.model.Expression.Constant.ZERO;

import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;

/** Builds formulas without the constants and double negations that flattening leaves behind. */
final class Logic {
  static final Expression FALSE = ZERO;
  static final Expression TRUE = ONE;

  private Logic() {}

  static Expression not(Expression test) {
    if (test instanceof Expression.Call call && call.operator() == Operator.NOT) {
      return call.operand(0);
    }
    return test instanceof Expression.Constant
        ? (test.equals(FALSE) ? TRUE : FALSE)
        : Expression.call(Operator.NOT, test);
  }

  static Expression all(List<Expression> tests) {
    return joined(Operator.AND, tests, TRUE);
  }

  static Expression all(Expression... tests) {
    return all(List.of(tests));
  }

  static Expression any(List<Expression> tests) {
    return joined(Operator.OR, tests, FALSE);
  }

  static Expression any(Expression... tests) {
    return any(List.of(tests));
  }

  private static Expression joined(Operator operator, List<Expression> tests, Expression neutral) {
    List<Expression> open = tests.stream().filter(test -> !test.equals(neutral)).toList();
    if (open.stream().anyMatch(Expression.Constant.class::isInstance)) {
      return not(neutral);
    }
    return open.isEmpty()
        ? neutral
        : open.size() == 1 ? open.get(0) : new Expression.Call(operator, open);
  }

  static Expression same(Expression one, Expression other) {
    if (one instanceof Expression.Constant) {
      return one.equals(FALSE) ? not(other) : other;
    }
    return other instanceof Expression.Constant
        ? same(other, one)
        : Expression.call(Operator.IFF, one, other);
  }

  static Expression sum(List<Expression> terms) {
    return terms.isEmpty()
        ? FALSE
        : terms.size() == 1 ? terms.get(0) : new Expression.Call(Operator.ADD, terms);
  }

  static Expression scaled(long factor, Expression term) {
    return factor == 1
        ? term
        : Expression.call(Operator.MUL, new Expression.Constant(factor), term);
  }

  /** The test that a term lies in a constant set. */
  static Expression within(Expression term, FlatModel.Numbers set) {
    List<Expression> cases = new ArrayList<>();
    for (int at = 0; at < set.ends().length; at += 2) {
      Expression low = new Expression.Constant(set.ends()[at]);
      Expression high = new Expression.Constant(set.ends()[at + 1]);
      cases.add(
          low.equals(high)
              ? Expression.call(Operator.EQ, term, low)
              : all(
                  Expression.call(Operator.LE, low, term),
                  Expression.call(Operator.LE, term, high)));
    }
    return any(cases);
  }
}
