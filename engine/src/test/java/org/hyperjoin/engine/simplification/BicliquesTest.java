package org.hyperjoin.engine.simplification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import org.hyperjoin.engine.Engines;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Roles;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.network.Network;
import org.junit.jupiter.api.Test;

class BicliquesTest {
  @Test
  void oneVariableStandsBetweenFourAndFiveThatExcludeEachOther() {
    StringBuilder text = new StringBuilder("p cnf 9 20\n");
    for (int pair = 0; pair < 20; pair++) {
      text.append("-%d -%d 0\n".formatted(1 + pair % 4, 5 + pair / 4));
    }
    Model model = RandomModels.model(text.toString());
    Roles roles = new Roles(BitSet.valueOf(new long[] {0b1}), new BitSet());
    Network factored =
        Bicliques.factored(RandomModels.network(model), roles, Long.MAX_VALUE, Meter.unlimited());
    assertEquals(10, factored.domains().length);
    assertEquals(4 + 5 + 1, factored.factors().size());
    assertTrue(roles.isHidden(9), "it depends on a hidden variable");
    // Either set is all off, and both are so in one case.
    assertEquals(
        16 + 32 - 1,
        Engines.of(RandomModels.run(model))
            .evaluate(factored, Goal.count(new BitSet()))
            .value()
            .intValueExact());
  }
}
