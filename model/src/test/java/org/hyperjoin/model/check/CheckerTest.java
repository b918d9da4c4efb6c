package org.hyperjoin.model.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;
import org.junit.jupiter.api.Test;

class CheckerTest {
  private static final Expression X = new Expression.Reference(0);
  private static final Expression Y = new Expression.Reference(1);

  private static boolean holds(Expression test, int... values) {
    return new Checker(values).holds(new Constraint.Formula("c", test));
  }

  @Test
  void aDivisionByZeroMakesOnlyTheNearestComparisonFalse() {
    Expression equal = Expression.call(Operator.EQ, Expression.call(Operator.DIV, X, Y), X);
    assertFalse(holds(equal, 0, 0));
    assertTrue(holds(Expression.call(Operator.NOT, equal), 0, 0));
  }

  @Test
  void aSolutionPaysForEveryRowThatItMatches() {
    Table rows = Table.plain(2, 3, new int[] {1, Table.ANY, 1, 2, 0, 2});
    Costs.Term term =
        new Costs.Term(
            new int[] {0, 1},
            rows,
            Stream.of(10, 200, 3000).map(BigDecimal::valueOf).toList(),
            BigDecimal.ONE);
    assertEquals(
        BigDecimal.valueOf(211),
        new Checker(new int[] {1, 2}).cost(new Costs(BigDecimal.ZERO, List.of(term), null)));
  }
}
