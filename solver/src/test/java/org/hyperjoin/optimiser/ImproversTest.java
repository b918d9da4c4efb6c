package org.hyperjoin.optimiser;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Optimum;
import org.hyperjoin.PriceList;
import org.hyperjoin.Problem;
import org.hyperjoin.Problems;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.options.Monitor;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImproversTest {
  /** Seven things in a row, where each pair costs its distance times a weight. */
  private static Problem layout() {
    Random random = new Random(1);
    List<String> terms = new ArrayList<>();
    for (int i = 0; i < 7; i++) {
      for (int j = 0; j < i; j++) {
        terms.add("mul(%d,dist(x[%d],x[%d]))".formatted(random.nextInt(9), i, j));
      }
    }
    return Problems.under(
        Policy.standard().with(Tuning.WORK_BEFORE_IMPROVING, 0).with(Tuning.OPTIMIZER_TURN, 5_000),
        Problems.parse(
            "<instance format='XCSP3' type='COP'><variables><array id='x'"
                + " size='[7]'>0..6</array></variables>"
                + "<constraints><allDifferent>x[]</allDifferent></constraints><objectives><minimize>add("
                + String.join(",", terms)
                + ")</minimize></objectives></instance>"));
  }

  /** Each improvement, and then the result. */
  private static List<List<Integer>> solutions(int threads, Set<String> statistics) {
    Problem problem = layout();
    List<List<Integer>> heard = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void statistic(String name, Object value) {
            statistics.add(name);
          }
        };
    List<Optimum> best =
        Hyperjoin.optimize(
            problem,
            PriceList.of(problem),
            false,
            1,
            Options.defaults().withThreads(threads).withSeed(5).withMonitor(monitor),
            found -> heard.add(Problems.values(found.solution())));
    heard.add(Problems.values(best.get(0).solution()));
    return heard;
  }

  private static long least(Model model, int[] order, int placed) {
    long least = placed == order.length ? RandomOptimization.cost(model, order) : Long.MAX_VALUE;
    for (int i = placed; i < order.length; i++) {
      IntArrays.swap(order, placed, i);
      least = Math.min(least, least(model, order, placed + 1));
      IntArrays.swap(order, placed, i);
    }
    return least;
  }

  @Test
  void onOneThreadARunRepeatsExactly() {
    Set<String> statistics = ConcurrentHashMap.newKeySet();
    assertEquals(solutions(1, statistics), solutions(1, statistics));
    assertTrue(statistics.containsAll(List.of("moves", "neighbourhoods")), statistics.toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theCostsOnlyFallAndEndAtTheLeastOfAllOrders(int threads) {
    Model model = Problems.model(layout());
    List<Long> costs =
        solutions(threads, ConcurrentHashMap.newKeySet()).stream()
            .map(values -> RandomOptimization.cost(model, RandomModels.array(values)))
            .toList();
    assertEquals(costs.stream().sorted(Comparator.reverseOrder()).toList(), costs);
    assertEquals(least(model, Scopes.identity(7), 0), costs.get(costs.size() - 1));
  }
}
