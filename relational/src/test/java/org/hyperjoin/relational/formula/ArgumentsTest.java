package org.hyperjoin.relational.formula;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.check.Checker;
import org.junit.jupiter.api.Test;

class ArgumentsTest {
  private static final List<Operator> OPERATORS =
      List.of(
          Operator.ADD,
          Operator.SUB,
          Operator.MUL,
          Operator.MUL,
          Operator.MIN,
          Operator.MAX,
          Operator.LE,
          Operator.AND,
          Operator.OR,
          Operator.EQ,
          Operator.NOT,
          Operator.ABS,
          Operator.DIV,
          Operator.IF);
  private static final Domain[] DOMAINS = {
    Domain.range(1, 4), Domain.range(-2, 2), Domain.range(0, 3)
  };

  private static Expression formula(Random random, int depth) {
    if (depth == 0) {
      return random.nextInt(5) == 0
          ? new Expression.Constant(random.nextInt(-3, 6))
          : new Expression.Reference(random.nextInt(DOMAINS.length));
    }
    Operator operator = OPERATORS.get(random.nextInt(OPERATORS.size()));
    if (operator == Operator.DIV) {
      return Expression.call(operator, formula(random, depth - 1), new Expression.Reference(0));
    }
    int arity =
        operator == Operator.IF ? 3 : operator == Operator.NOT || operator == Operator.ABS ? 1 : 2;
    return new Expression.Call(
        operator,
        Stream.generate(() -> formula(random, random.nextInt(depth))).limit(arity).toList());
  }

  /** The vector of arguments of some value indices, and then the formula's value. */
  private static long[] row(PriceFormulas prices, Expression formula, int[] indices) {
    long[] row = new long[prices.width + 1];
    int[] values = new int[indices.length];
    for (int variable = 0; variable < indices.length; variable++) {
      values[variable] = DOMAINS[variable].value(indices[variable]);
      for (int i = 0; i < prices.width && prices.amounts[variable].length > 0; i++) {
        row[i] += prices.amounts[variable][indices[variable] * prices.width + i];
      }
    }
    row[prices.width] = new Checker(values).value(formula).longValueExact();
    return row;
  }

  @Property(tries = 500, seed = "1")
  void lesserArgumentsAreNeverDearerAndTheBoundsHold(@ForAll long seed) {
    Expression formula = formula(Draws.of(seed), 4);
    PriceFormulas prices = new PriceFormulas(List.of(formula), DOMAINS);
    List<long[]> rows =
        IntStream.range(0, 80)
            .mapToObj(i -> row(prices, formula, new int[] {i % 4, i / 4 % 5, i / 20}))
            .toList();
    int cost = prices.width;
    for (long[] one : rows) {
      assertTrue(prices.least() <= one[cost] && one[cost] <= prices.greatest());
      for (long[] other : rows) {
        assertTrue(
            one[cost] <= other[cost] || IntStream.range(0, cost).anyMatch(i -> one[i] > other[i]));
      }
    }
  }

  @Test
  void aPriceByAreaRisesWithBothLengths() {
    Expression area =
        Expression.call(Operator.MUL, new Expression.Reference(0), new Expression.Reference(2));
    Expression price =
        Expression.call(
            Operator.DIV,
            Expression.call(Operator.MAX, area, new Expression.Constant(3)),
            new Expression.Constant(2));
    assertArrayEquals(
        new int[] {Arguments.RISES, Arguments.RISES}, new Arguments(price, DOMAINS).slopes);
  }
}
