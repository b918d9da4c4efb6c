package org.hyperjoin.solver.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.solver.run.Run;
import org.hyperjoin.solver.search.propagator.PairCosts;

class DescentTest {
  @Property(tries = 400, seed = "1")
  void eachDescentAloneFindsTheLeastCostsOfBruteForceInShortTurns(@ForAll long seed) {
    Random random = new Random(seed);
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
    List<Function<Incumbents, Descent>> makers =
        List.of(
            best -> Descent.of(costed, Descent.Style.LEARNING, best, run),
            best -> Descent.of(costed, Descent.Style.TABULAR, best, run),
            best -> Descent.of(new PairCosts(costed, run.declared(), run.meter()), best, run));
    for (Function<Incumbents, Descent> maker : makers) {
      Incumbents best = problem.incumbents(wanted);
      Descent descent = maker.apply(best);
      long turn = 1;
      while (!descent.advance(turn)) {
        turn += 50;
      }
      problem.assertHolds(expected, best);
    }
  }
}
