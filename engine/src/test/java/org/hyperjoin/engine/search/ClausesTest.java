package org.hyperjoin.engine.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.base.Meter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClausesTest {
  private final Domains domains = new Domains(IntStream.generate(() -> 2).limit(12).toArray());
  private final Clauses clauses = new Clauses(domains, 4, Meter.unlimited());

  private int[] positive(int... variables) {
    return Arrays.stream(variables).map(variable -> domains.assigned(variable, 1)).toArray();
  }

  private boolean falsify(int variable) {
    domains.push();
    domains.set(domains.assigned(variable, 0), Domains.DECISION);
    return clauses.falsified(domains.assigned(variable, 1));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void theLastOpenLiteralIsImpliedAgainAfterBacktracking(int first) {
    int reason = clauses.add(positive(0, 1, 2));
    for (int turn = first; turn < first + 3; turn++) {
      assertTrue(falsify(turn % 3));
      assertEquals(1, domains.eventCount());
      assertTrue(falsify((turn + 1) % 3));
      assertTrue(domains.isTrue(domains.assigned((turn + 2) % 3, 1)));
      assertEquals(reason, domains.reasonOf(domains.assigned((turn + 2) % 3, 1)));
      domains.backtrack(0);
    }
  }

  @Test
  void forgettingSparesReasonsAndDropsTheWidestOthers() {
    clauses.learn(positive(0, 1, 2), 9);
    falsify(0);
    falsify(1);
    clauses.learn(positive(3, 4, 5), 8);
    clauses.learn(positive(6, 7, 8), 3);
    clauses.learn(positive(9, 10, 11), 3);
    clauses.learn(positive(9, 10, 8), 3);
    assertEquals(1, clauses.forgottenCount());
    IntStream.of(3, 4, 6, 7).forEach(this::falsify);
    assertEquals(List.of(2, 1), List.of(domains.size(5), domains.size(8)));
    domains.backtrack(0);
    IntStream.of(0, 2).forEach(this::falsify);
    assertEquals(1, domains.size(1));
  }

  @Test
  void aClauseThatExplainedAFailureOutlivesANarrowerIdleOne() {
    int used = clauses.learn(positive(0, 1, 2), 4);
    clauses.learn(positive(3, 4, 5), 3);
    clauses.learn(positive(9, 10, 11), 9);
    clauses.learn(positive(9, 10, 8), 9);
    clauses.learn(positive(6, 7, 8), 5);
    clauses.noteUse(used, 7);
    for (int more = 0; more < 3; more++) {
      clauses.learn(positive(9, 10, 11), 9);
    }
    IntStream.of(0, 1, 3, 4).forEach(this::falsify);
    assertEquals(List.of(1, 2), List.of(domains.size(2), domains.size(5)));
  }
}
