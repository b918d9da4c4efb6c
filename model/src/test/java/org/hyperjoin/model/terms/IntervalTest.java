package org.hyperjoin.model.terms;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.check.Checker;

class IntervalTest {
  private static final List<Operator> OPERATORS =
      List.of(
          Operator.NEG,
          Operator.ABS,
          Operator.SQR,
          Operator.ADD,
          Operator.SUB,
          Operator.DIST,
          Operator.MUL,
          Operator.DIV,
          Operator.MOD,
          Operator.MIN,
          Operator.MAX);

  /** Near 0, near the root of the largest long, or near that itself. */
  private static long number(Random random) {
    long size = List.of(0L, 0L, 3_037_000_499L, Long.MAX_VALUE - 20).get(random.nextInt(4));
    return (random.nextBoolean() ? size : -size) + random.nextInt(21) - 10;
  }

  @Property(tries = 20_000, seed = "1")
  void aResultHoldsTheTrueValueEvenIfThatOverflows(@ForAll long seed) {
    Random random = Draws.of(seed);
    Operator operator = OPERATORS.get(random.nextInt(OPERATORS.size()));
    long[] values = {number(random), number(random)};
    Interval[] sides =
        Arrays.stream(values)
            .mapToObj(
                value ->
                    Interval.of(value)
                        .hull(
                            switch (random.nextInt(4)) {
                              case 0 -> Interval.of(value);
                              case 1 -> Interval.atLeast(value);
                              case 2 -> Interval.atMost(value);
                              default -> Interval.of(number(random));
                            }))
            .toArray(Interval[]::new);
    BigInteger value =
        new Checker(new int[0])
            .value(
                new Expression.Call(
                    operator,
                    Arrays.stream(values)
                        .limit(operator.takes(2) ? 2 : 1)
                        .<Expression>mapToObj(Expression.Constant::new)
                        .toList()));
    Interval result = Interval.apply(operator, sides[0], sides[1]);
    assertTrue(
        value == null
            || ((!result.hasLow() || BigInteger.valueOf(result.low()).compareTo(value) <= 0)
                && (!result.hasHigh() || BigInteger.valueOf(result.high()).compareTo(value) >= 0)),
        () -> operator + " of " + Arrays.toString(sides) + " gave " + result + " without " + value);
  }
}
