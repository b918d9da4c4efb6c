package org.hyperjoin.model.terms;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.check.Checker;
import org.junit.jupiter.api.Test;

class ImpliedBoundsTest {
  private static final Expression X = new Expression.Reference(0);
  private static final Expression Y = new Expression.Reference(1);
  private static final Expression FLAG = new Expression.Reference(2);
  private static final List<Interval> DECLARED =
      List.of(Interval.ALL, Interval.ALL, Interval.TRUTH);

  private static Expression test(Operator operator, Expression left, long right) {
    return Expression.call(operator, left, new Expression.Constant(right));
  }

  private static ImpliedBounds bounds(Expression... formulas) {
    return new ImpliedBounds(DECLARED, List.of(formulas), Meter.unlimited());
  }

  @Test
  void aSumPassesItsLimitToItsTerms() {
    Expression sum = Expression.call(Operator.ADD, X, test(Operator.MUL, Y, 3));
    ImpliedBounds bounds =
        bounds(test(Operator.LT, sum, 12), test(Operator.GE, X, 1), test(Operator.GT, Y, 0));
    assertEquals(
        List.of(new Interval(1, 8), new Interval(1, 3)), List.of(bounds.of(0), bounds.of(1)));
  }

  @Test
  void casesGiveTheirHull() {
    ImpliedBounds bounds =
        bounds(
            Expression.call(Operator.IMP, FLAG, test(Operator.EQ, X, 7)),
            Expression.call(Operator.OR, FLAG, test(Operator.EQ, X, -2), test(Operator.EQ, X, 3)));
    assertEquals(new Interval(-2, 7), bounds.of(0));
    assertEquals(Interval.of(7), bounds.given(2, 0));
    assertEquals(Interval.ALL, bounds.of(1));
  }

  @Test
  void boundsThatChaseEachOtherComeToAnEnd() {
    ImpliedBounds bounds =
        bounds(
            test(Operator.GE, X, 0),
            Expression.call(Operator.LT, X, Y),
            Expression.call(Operator.LT, Y, X));
    assertTrue(bounds.of(0).low() > 0);
  }

  private static Expression term(Random random, int depth, boolean isTest) {
    if (depth == 0) {
      return random.nextInt(3) == 0
          ? new Expression.Constant(random.nextInt(-6, 7))
          : new Expression.Reference(random.nextInt(3));
    }
    List<Operator> operators =
        Stream.of(Operator.values())
            .filter(operator -> !operator.isGlobal() && (!isTest || operator.isBoolean()))
            .toList();
    Operator operator = operators.get(random.nextInt(operators.size()));
    int count = operator.takes(2) ? 2 : operator.takes(1) ? 1 : 3;
    return new Expression.Call(
        operator,
        Stream.generate(
                () ->
                    term(
                        random,
                        operator == Operator.POW ? 0 : random.nextInt(depth),
                        operator.isLogical()))
            .limit(count)
            .toList());
  }

  @Property(tries = 5000, seed = "1")
  void noSolutionLiesOutside(@ForAll long seed) {
    Random random = Draws.of(seed);
    Expression[] formulas =
        Stream.generate(() -> term(random, 3, true))
            .limit(random.nextInt(1, 4))
            .toArray(Expression[]::new);
    ImpliedBounds bounds = bounds(formulas);
    List<Interval> found = List.of(bounds.of(0), bounds.of(1), bounds.of(2));
    Interval flagged = bounds.given(2, 0);
    for (int code = 0; code < 2 * 17 * 17; code++) {
      int[] values = {code % 17 - 8, code / 17 % 17 - 8, code / (17 * 17)};
      if (Stream.of(formulas).allMatch(new Checker(values)::isTrue)) {
        assertTrue(
            IntStream.range(0, 3).allMatch(i -> found.get(i).holds(values[i]))
                && (values[2] == 0 || flagged.holds(values[0])),
            () -> List.of(formulas) + " " + found + " " + Arrays.toString(values));
      }
    }
  }
}
