package org.hyperjoin.solver.answer.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.Explanation;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.ProblemBuilder;
import org.hyperjoin.options.Options;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainerTest {
  /** The chain is long enough for the nearest constraints to be tried first, and then widened. */
  @ParameterizedTest
  @ValueSource(ints = {1, 12, 150})
  void amongManyRulesItNamesThoseBetweenTheChoices(int distance) {
    ProblemBuilder builder = Problem.builder().variable("x0", 0, 1);
    for (int i = 1; i <= 300; i++) {
      builder.variable("x" + i, 0, 1).formula("r" + i, "le(x" + (i - 1) + ",x" + i + ")");
    }
    Problem clash = builder.build().assume("x100", 1).assume("x" + (100 + distance), 0);
    assertEquals(
        new Explanation(
            List.of("x100=1", "x" + (100 + distance) + "=0"),
            IntStream.rangeClosed(101, 100 + distance).mapToObj(i -> "r" + i).toList()),
        Hyperjoin.explain(clash, Options.defaults()).orElseThrow());
  }
}
