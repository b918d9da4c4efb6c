package org.hyperjoin.optimiser.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.model.Draws;
import org.hyperjoin.optimiser.soft.PairCosts;
import org.hyperjoin.relational.network.CostedNetwork;

class BranchAndBoundTest {
  @Property(tries = 400, seed = "1")
  void eachDescentAloneFindsTheLeastCostsOfBruteForceInShortTurns(@ForAll long seed) {
    Random random = Draws.of(seed);
    int[] sizes = random.ints(3 + random.nextInt(4), 1, 5).toArray();
    sizes[0] = random.nextInt(4) == 0 ? 14 : sizes[0];
    RandomCosts problem =
        new RandomCosts(
            RandomCosts.text(random, sizes, 2 + random.nextInt(12), sizes.length), seed);
    int wanted = random.nextBoolean() ? 1 : 4;
    List<Long> expected = problem.least(wanted);
    if (problem.isPlainlyUnsatisfiable()) {
      assertEquals(List.of(), expected);
      return;
    }
    Run run = problem.run;
    CostedNetwork costed = problem.costed();
    List<Function<Incumbents, BranchAndBound>> makers =
        List.of(
            best -> BranchAndBound.of(costed, BranchAndBound.Style.LEARNING, best, run),
            best -> BranchAndBound.of(costed, BranchAndBound.Style.TABULAR, best, run),
            best ->
                BranchAndBound.of(new PairCosts(costed, run.declared(), run.meter()), best, run));
    for (Function<Incumbents, BranchAndBound> maker : makers) {
      Incumbents best = problem.incumbents(wanted);
      BranchAndBound descent = maker.apply(best);
      long turn = 1;
      while (!descent.advance(turn)) {
        turn += 50;
      }
      problem.assertHolds(expected, best);
    }
  }
}
