package org.hyperjoin.answers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.Problems;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;

class SplittingTest {
  private static int countInParts(Problem problem, int parts, int depth) {
    if (depth == 0) {
      return Hyperjoin.count(problem, Options.defaults()).intValueExact();
    }
    List<Map<String, List<Object>>> split = Hyperjoin.split(problem, parts, Options.defaults());
    assertTrue(split.size() <= parts);
    return split.stream()
        .mapToInt(part -> countInParts(problem.assume(part), parts, depth - 1))
        .sum();
  }

  @Property(tries = 200, seed = "1")
  void theCountsOfThePartsOfPartsAddUpToThatOfBruteForce(@ForAll long seed) {
    Random random = Draws.of(seed);
    Model model = random.nextBoolean() ? RandomModels.awkward(seed) : RandomModels.circuit(seed);
    Problem problem = Problems.routed(Problems.problem(model), seed);
    int shown =
        random.nextBoolean()
            ? problem.variables().size()
            : 1 + random.nextInt(problem.variables().size());
    assertEquals(
        RandomModels.bruteForce(model).stream()
            .map(values -> values.subList(0, shown))
            .distinct()
            .count(),
        countInParts(
            problem.project(problem.variables().subList(0, shown)), 1 + random.nextInt(6), 2));
  }

  @Test
  void aProblemWithEnoughSolutionsHasAsManyPartsAsWereAskedFor() {
    assertEquals(
        13, Hyperjoin.split(Problems.parse("p cnf 9 1\n1 2 3 0\n"), 13, Options.defaults()).size());
  }
}
