package org.hyperjoin.answers.analyse;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.ProblemBuilder;
import org.hyperjoin.Problems;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.options.Options;

class ComparisonTest {
  private static Problem problem(long seed, int limit, String... order) {
    ProblemBuilder builder = Problem.builder();
    Stream.of(order).forEach(name -> builder.variable(name, 1, 2, 3, 4));
    return Problems.routed(builder.formula("c", "le(mod(pow(x,y),z)," + limit + ")").build(), seed);
  }

  @Property(tries = 30, seed = "1")
  void formulasFollowTheirVariablesWhenTheOrderChanges(@ForAll long seed) {
    Problem old = problem(seed, 0, "x", "y", "z");
    assertEquals(
        RandomModels.bruteForce(Problems.model(old)).size(),
        Hyperjoin.diff(old, problem(seed, 1, "z", "x", "y"), Options.defaults())
            .kept()
            .intValueExact());
  }
}
