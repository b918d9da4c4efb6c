package org.hyperjoin.model.global;

import static org.hyperjoin.model.global.Phrases.all;
import static org.hyperjoin.model.global.Phrases.call;
import static org.hyperjoin.model.global.Phrases.in;

import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.jspecify.annotations.Nullable;

/** A test on the one number that a global constraint computes, such as its sum. */
public sealed interface Condition {
  Expression on(Expression left);

  /** The number stands in a comparison with a limit on its right. */
  record Comparison(Operator operator, Expression limit) implements Condition {
    @Override
    public Expression on(Expression left) {
      return call(operator, left, limit);
    }
  }

  /** The number lies in a range, whose ends may be open. */
  record Between(@Nullable Expression low, @Nullable Expression high) implements Condition {
    @Override
    public Expression on(Expression left) {
      List<Expression> tests = new ArrayList<>();
      if (high != null) {
        tests.add(call(Operator.LE, left, high));
      }
      if (low != null) {
        tests.add(call(Operator.GE, left, low));
      }
      return all(tests);
    }
  }

  /** The number is one of some members. */
  record Among(List<Expression> members) implements Condition {
    @Override
    public Expression on(Expression left) {
      return in(left, members);
    }
  }

  /** Another condition does not hold. */
  record Not(Condition other) implements Condition {
    @Override
    public Expression on(Expression left) {
      return call(Operator.NOT, other.on(left));
    }
  }

  static Condition equalTo(Expression value) {
    return new Comparison(Operator.EQ, value);
  }
}
