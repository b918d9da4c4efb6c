package org.hyperjoin.engine.join;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.BitSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.planning.JoinTree;
import org.hyperjoin.engine.planning.TreePlanning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.model.Model;
import org.hyperjoin.relational.diagram.Counting;
import org.hyperjoin.relational.join.DiagramForm;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;

class WalkTest {
  @Property(tries = 100, seed = "1")
  void aWalkThatAbandonsNodesAndResumesGivesTheSameCount(@ForAll long seed) {
    Model model = RandomModels.uniform(seed, 7, 3, 12, 2, 0.2);
    Network network = RandomModels.network(model);
    Run run = RandomModels.run(model);
    JoinTree tree = TreePlanning.hasty(network, new BitSet(), run);
    Counting counting = new Counting();
    Walk<DiagramForm<BigInteger>.DiagramRelation> walk =
        new Walk<>(
            tree,
            network.factors(),
            new DiagramForm<>(
                new TableViews(network.domains(), run.meter()),
                tree.ranks(),
                counting,
                run.meter()),
            false,
            run.meter());
    for (long allowance = 1; !walk.isFinished(); allowance *= 2) {
      walk.advance(allowance);
    }
    assertTrue(walk.abandonedCount() > 0);
    assertEquals(
        RandomModels.bruteForce(model).size(),
        walk.constants().stream()
            .mapToInt(
                constant ->
                    constant
                        .weighted()
                        .weight(constant.weighted().diagram().root())
                        .intValueExact())
            .reduce((int) Math.pow(3, model.unconstrained().cardinality()), (a, b) -> a * b));
  }
}
