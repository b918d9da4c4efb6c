package org.hyperjoin.engine.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class TurnsTest {
  private static long growth(double treeCost, int done, int left) {
    Turns turns = new Turns(treeCost, Policy.standard().with(Tuning.FIRST_ROUND, 1000));
    long before = turns.forJoins();
    turns.joined(done, left, Long.MAX_VALUE);
    return turns.forJoins() / before;
  }

  @Test
  void aFewNodesAtTheTopOfAWideTreeDoNotLetTheJoinsOutgrowTheSearch() {
    assertEquals(2, growth(0x1p56, 5, 20));
    assertEquals(4, growth(0x1p56, 500, 2000));
    assertEquals(4, growth(0x1p20, 5, 20));
  }
}
