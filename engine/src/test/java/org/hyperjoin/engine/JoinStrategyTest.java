package org.hyperjoin.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class JoinStrategyTest {
  @Test
  void aFewNodesAtTheTopOfAWideTreeDoNotLetTheJoinsOutgrowTheSearch() {
    assertEquals(2, JoinStrategy.Headway.of(5, 20, false).joinGrowth);
    assertEquals(4, JoinStrategy.Headway.of(500, 2000, false).joinGrowth);
    assertEquals(4, JoinStrategy.Headway.of(5, 20, true).joinGrowth);
  }
}
