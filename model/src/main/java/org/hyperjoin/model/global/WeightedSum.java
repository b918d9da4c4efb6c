package org.hyperjoin.model.global;

import static org.hyperjoin.model.global.Phrases.total;
import static org.hyperjoin.model.global.Phrases.zip;

import java.util.List;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Operator;
import org.jspecify.annotations.Nullable;

/** The sum of some terms, each times its coefficient if there are any, meets a condition. */
public record WeightedSum(
    List<Expression> list, @Nullable List<Expression> coefficients, Condition condition)
    implements Global {
  @Override
  public Expression definition() {
    return condition.on(total(coefficients == null ? list : zip(Operator.MUL, coefficients, list)));
  }
}
