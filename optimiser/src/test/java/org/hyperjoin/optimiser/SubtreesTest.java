package org.hyperjoin.optimiser;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.model.Draws;
import org.hyperjoin.optimiser.search.Incumbents;
import org.hyperjoin.optimiser.search.RandomCosts;
import org.junit.jupiter.api.Test;

class SubtreesTest {
  @Property(tries = 100, maxDiscardRatio = 20, seed = "1")
  void fromTheWorstSolutionItOffersRightCostsAndReachesTheLeast(@ForAll long seed) {
    Random random = Draws.of(seed);
    int[] sizes = random.ints(4 + random.nextInt(4), 2, 4).toArray();
    RandomCosts problem =
        new RandomCosts(
            RandomCosts.text(random, sizes, 6 + random.nextInt(12), 3), Policy.standard());
    Assume.that(!problem.isPlainlyUnsatisfiable());
    // A variable that is in no table is in no part.
    Assume.that(
        Arrays.stream(problem.costed().network().scopes())
                .flatMapToInt(Arrays::stream)
                .filter(variable -> variable < sizes.length)
                .distinct()
                .count()
            == sizes.length);
    Incumbents best = problem.incumbents(1);
    problem.offerWorst(best);
    Subtrees subtrees = new Subtrees(problem.costed(), best, problem.run);
    subtrees.step();
    problem.assertHolds(problem.least(1), best);
  }

  /** Neighbours on a ring of 60 cost 1 if they are alike, so no step has all of them at first. */
  @Test
  void partsOfALongRingAddUpToItsCost() {
    StringBuilder text = new StringBuilder("ring 60 3 60 1000\n" + "3 ".repeat(60));
    for (int i = 0; i < 60; i++) {
      text.append("\n2 ")
          .append(i)
          .append(' ')
          .append((i + 1) % 60)
          .append(" 0 3 0 0 1 1 1 1 2 2 1");
    }
    RandomCosts problem = new RandomCosts(text + "\n", Policy.standard());
    List<Long> costs = new ArrayList<>();
    Incumbents best =
        new Incumbents(
            1,
            Incumbents.UNLIMITED,
            (found, bound) -> {
              assertEquals(
                  IntStream.range(0, 60)
                      .filter(i -> found.values()[i] == found.values()[(i + 1) % 60])
                      .count(),
                  found.cost());
              costs.add(found.cost());
            });
    best.offer(60, new int[60]);
    Subtrees subtrees = new Subtrees(problem.costed(), best, problem.run);
    IntStream.range(0, 40).forEach(step -> subtrees.step());
    assertTrue(costs.size() > 3);
    assertEquals(0, best.best().get(0).cost());
  }
}
