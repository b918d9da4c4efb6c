package org.hyperjoin.engine.translation.terms;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.check.Checker;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LoweringTest {
  /** The three that are left out are decomposed, and never lowered. */
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"CIRCUIT", "CUMULATIVE", "NO_OVERLAP"})
  void eachOperatorMeansAfterLoweringWhatItMeansToTheChecker(Operator operator) {
    int arity = IntStream.of(4, 3, 2, 1).filter(operator::takes).findFirst().orElseThrow();
    Expression call =
        new Expression.Call(
            operator,
            IntStream.range(0, arity).<Expression>mapToObj(Expression.Reference::new).toList());
    Expression test = Expression.call(Operator.EQ, call, new Expression.Reference(4));
    for (int code = 0; code < 1 << 10; code++) {
      int digits = code;
      int[] values = IntStream.range(0, 5).map(i -> (digits >> 2 * i & 3) - 1).toArray();
      assertEquals(
          new Checker(values).holds(new Constraint.Formula("c", test)),
          Arithmetic.isTrue(
              Arithmetic.evaluate(Lowering.lower(test), variable -> values[variable])));
    }
  }
}
