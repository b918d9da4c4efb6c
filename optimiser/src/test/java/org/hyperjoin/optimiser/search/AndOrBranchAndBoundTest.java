package org.hyperjoin.optimiser.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.planning.Layers;
import org.hyperjoin.engine.planning.TreePlanning;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.model.Draws;
import org.hyperjoin.optimiser.soft.PairCosts;
import org.hyperjoin.relational.network.Network;
import org.junit.jupiter.api.Test;

class AndOrBranchAndBoundTest {
  @Property(tries = 600, seed = "1")
  void anyLayersGiveTheLeastCostOfBruteForceAndNoBoundPassesIt(@ForAll long seed) {
    Random random = Draws.of(seed);
    int[] sizes = random.ints(5 + random.nextInt(5), 2, 4).toArray();
    sizes[2] = random.nextInt(4) == 0 ? 13 : sizes[2];
    RandomCosts problem =
        new RandomCosts(RandomCosts.text(random, sizes, 4 + random.nextInt(20), 3), seed);
    int wanted = random.nextInt(3) == 0 ? 6 : 1;
    List<Long> expected = problem.least(wanted);
    if (problem.isPlainlyUnsatisfiable()) {
      assertEquals(List.of(), expected);
      return;
    }
    Run run = problem.run;
    PairCosts pairs = new PairCosts(problem.costed(), run.declared(), run.meter());
    int[] layers =
        random.ints(pairs.network().domains().length, 0, 1 + random.nextInt(4)).toArray();
    Incumbents best = problem.incumbents(wanted);
    // With a poor solution in hand it also works on the bound.
    if (random.nextBoolean()) {
      problem.offerWorst(best);
    }
    AndOrBranchAndBound descent = new AndOrBranchAndBound(pairs, layers, best, run);
    long turn = 1;
    while (!descent.advance(turn)) {
      turn += turn / 2 + 1;
    }
    problem.assertHolds(expected, best);
  }

  /** Each odd ring of two colours has one pair alike, which arc consistency cannot see. */
  @Test
  void aChainOfOddRingsTakesNodesInProportionToItsLength() {
    int rings = 40;
    StringBuilder text =
        new StringBuilder(
            "rings "
                + (4 * rings + 1)
                + " 2 "
                + 5 * rings
                + " 1000\n"
                + "2 ".repeat(4 * rings + 1));
    for (int ring = 0; ring < rings; ring++) {
      for (int place = 0; place < 5; place++) {
        text.append(
            "\n2 "
                + (4 * ring + place)
                + " "
                + (4 * ring + (place + 1) % 5)
                + " 0 2\n0 0 1\n1 1 1");
      }
    }
    RandomCosts problem = new RandomCosts(text + "\n", Policy.standard());
    Run run = problem.run;
    PairCosts pairs = new PairCosts(problem.costed(), run.declared(), run.meter());
    Network linked = pairs.linked();
    Layers layers =
        Layers.of(TreePlanning.hasty(linked, new BitSet(), run), linked.sizes(), run.policy());
    assertTrue(layers.topShare() < 0.1, "the rings are cut apart");
    Incumbents best = new Incumbents(1, Incumbents.UNLIMITED, (found, bound) -> {});
    AndOrBranchAndBound descent = new AndOrBranchAndBound(pairs, layers.depths(), best, run);
    assertTrue(descent.advance(100_000_000));
    problem.assertHolds(List.of((long) rings), best);
    assertTrue(descent.search().nodes() < 200 * rings, descent.search().nodes() + " nodes");
  }
}
