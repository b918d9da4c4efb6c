package org.hyperjoin.engine.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.IntStream;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.base.Meter;
import org.junit.jupiter.api.Test;

class PortfolioTest {
  private final Meter meter = Meter.unlimited();
  private final Portfolio portfolio = new Portfolio(meter);
  private final StringBuilder turns = new StringBuilder();

  private void add(char name, double share, boolean isOptional, Runnable turn) {
    portfolio.add(
        new Strategy(share, 0, 99) {
          @Override
          protected Progress advance(long work) {
            turns.append(name);
            meter.add(work);
            turn.run();
            return Progress.NONE;
          }

          @Override
          protected boolean isOptional() {
            return isOptional;
          }
        });
  }

  private String take(int count) {
    IntStream.range(0, count).forEach(turn -> portfolio.takeTurn());
    return turns.toString();
  }

  @Test
  void eachStrategyGetsItsShareOfTheWork() {
    add('a', 1, false, () -> {});
    add('b', 3, false, () -> {});
    assertEquals("abbbabbb", take(8));
  }

  @Test
  void anOptionalStrategyThatRunsOutOfMemoryLeavesItsTurnsToTheOthers() {
    add(
        'a',
        1,
        true,
        () -> {
          throw new OutOfMemoryError();
        });
    add('b', 1, false, () -> {});
    assertEquals("abbb", take(4));
  }

  @Test
  void theTimeLimitEndsEvenAnOptionalOne() {
    add(
        'a',
        1,
        true,
        () -> {
          throw LimitException.outOfTime();
        });
    assertThrows(LimitException.class, portfolio::takeTurn);
  }
}
