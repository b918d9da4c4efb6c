package org.hyperjoin.engine.search.state;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class DomainsTest {
  private final Domains domains = new Domains(new int[] {2, 3, 70});

  @Test
  void removingAllValuesButOneAssignsItAndRemovingThatFails() {
    domains.remove(1, 0, 7);
    domains.remove(1, 2, 7);
    assertTrue(domains.isTrue(domains.assigned(1, 1)));
    assertFalse(domains.remove(1, 1, 8));
    assertEquals(8, domains.failedReason());
  }

  @Test
  void backtrackingUndoesAnAssignmentAcrossWords() {
    domains.remove(2, 3, 7);
    domains.push();
    domains.set(domains.assigned(2, 66), Domains.DECISION);
    assertEquals(List.of(1, 66, 66), List.of(domains.size(2), domains.first(2), domains.last(2)));
    assertEquals(domains.assigned(2, 66), domains.decisionAt(1));
    domains.backtrack(0);
    assertArrayEquals(new int[] {0, 2, 4, 69}, domains.ranges(2));
  }

  @Test
  void aLevelThatBeginsWithoutADecisionFailsAnAssertion() {
    domains.push();
    domains.remove(0, 1, 7);
    assertThrows(AssertionError.class, () -> domains.decisionAt(1));
  }
}
