package org.hyperjoin.answers.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuickXplainTest {
  @Test
  void itFindsTheEarliestMinimalSubsetInFewTests() {
    int[] tests = {0};
    List<Integer> found =
        QuickXplain.minimal(
            IntStream.range(0, 1_000).boxed().toList(),
            some -> {
              tests[0]++;
              return some.containsAll(List.of(3, 700)) || some.contains(900);
            });
    assertEquals(List.of(3, 700), found);
    assertTrue(tests[0] < 50);
  }
}
