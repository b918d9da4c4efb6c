package org.hyperjoin.engine.search.components;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problems;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.model.Model;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Monitor;
import org.hyperjoin.options.Options;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExplorerTest {
  private static final double ROUNDING = 1e-9;

  @ParameterizedTest
  @EnumSource(names = {"MAC", "BTD"})
  void shareSearchedRisesToOne(Engine engine) {
    Model model = RandomModels.uniform(1, 8, 3, 10, 2, 0.2);
    List<Double> shares = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void statistic(String name, Object value) {
            if (name.equals("share searched")) {
              shares.add((Double) value);
            }
          }
        };

    BigInteger count =
        Hyperjoin.count(
            Problems.under(
                Policy.standard().with(Tuning.WORK_BETWEEN_REPORTS, 0), Problems.problem(model)),
            Options.defaults().withEngine(engine).withMonitor(monitor));

    assertEquals(RandomModels.bruteForce(model).size(), count.intValueExact());
    assertEquals(0, shares.get(0));
    assertTrue(shares.stream().anyMatch(share -> share > 0.3 && share < 0.9), shares.toString());
    assertEquals(1, shares.get(shares.size() - 1));
    for (int i = 1; i < shares.size(); i++) {
      assertTrue(shares.get(i - 1) <= shares.get(i) + ROUNDING, shares.toString());
    }
  }
}
