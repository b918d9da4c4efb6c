package org.hyperjoin.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.ProblemBuilder;
import org.hyperjoin.Problems;
import org.hyperjoin.RandomClauses;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.options.Monitor;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;

/** Sends small problems along the routes that only a long count takes. */
class LongCountsTest {
  /** The joins give up at once, and the search is in its last round from the start. */
  private static final Policy SEARCHING =
      Policy.standard()
          .with(Tuning.ROUNDS_BEFORE_REPLANNING, 0)
          .with(Tuning.SMALL_JOIN, 0)
          .with(Tuning.LARGEST_JOIN, 1)
          .with(Tuning.FEW_COMBINATIONS, 1)
          .with(Tuning.FEWEST_SHARED_VARIABLES, 1);

  private final Map<String, Object> figures = new ConcurrentHashMap<>();

  private long count(Problem problem, Policy policy, int threads) {
    figures.clear();
    Monitor monitor =
        new Monitor() {
          @Override
          public void statistic(String name, Object value) {
            figures.put(name, value);
          }
        };
    return Hyperjoin.count(
            Problems.under(policy, problem),
            Options.defaults().withThreads(threads).withMonitor(monitor))
        .longValueExact();
  }

  private long shared() {
    return (Long) figures.getOrDefault("branches shared", 0L);
  }

  @Test
  void threadsThatShareBranchesAndComponentsCountClausesAsBruteForceDoes() {
    long shared = 0;
    for (int seed = 0; seed < 40; seed++) {
      RandomClauses clauses = RandomClauses.of(seed, 22, 30 + seed, 0);
      int shown = seed % 2 == 0 ? 22 : 16;
      assertEquals(
          clauses.count(shown),
          count(
              clauses.showing(shown),
              SEARCHING.with(Tuning.CACHE_BYTES, seed % 4 < 2 ? 1 : 1e7),
              2 + seed % 3));
      shared += shared();
    }
    assertTrue(shared > 0, "no branch was shared");
  }

  @Test
  void threadsShareTheValuesOfLargerDomains() {
    ProblemBuilder queens = Problem.builder();
    List<Integer> columns = IntStream.range(0, 10).boxed().toList();
    for (int row : columns) {
      queens.variable("q" + row, IntStream.range(0, 10).toArray());
      for (int earlier = 0; earlier < row; earlier++) {
        int apart = row - earlier;
        queens.allow(
            "t" + earlier + row,
            List.of("q" + earlier, "q" + row),
            columns.stream()
                .flatMap(
                    one ->
                        columns.stream()
                            .filter(other -> !other.equals(one) && Math.abs(one - other) != apart)
                            .map(other -> List.of(one, other)))
                .toList());
      }
    }
    assertEquals(724, count(queens.build(), SEARCHING, 3));
    assertTrue(shared() > 0, "no branch was shared");
  }

  @Test
  void aSearchThatIsCalledOffForAnotherRouteGivesTheSameCount() {
    Policy restless =
        SEARCHING
            .with(Tuning.FIRST_REVIEW, 1_000)
            .with(Tuning.WORK_BETWEEN_REPORTS, 1)
            .with(Tuning.SHARE_TO_STAY, 1)
            .with(Tuning.REPLANNING_GAIN, 1e9)
            .with(Tuning.REVIEW_POWER, 2);
    int replanned = 0;
    for (int seed = 0; seed < 20; seed++) {
      RandomClauses clauses = RandomClauses.of(seed, 20, 30, seed % 2);
      int shown = 20 - seed % 3;
      assertEquals(clauses.count(shown), count(clauses.showing(shown), restless, 1 + seed % 2));
      replanned += figures.containsKey("replanned") ? 1 : 0;
    }
    assertTrue(replanned > 5, replanned + " replanned");
  }

  @Property(tries = 150, seed = "1")
  void routesWithNewOrNewlyShownVariablesGiveTheSameCount(@ForAll long seed) {
    RandomClauses clauses = RandomClauses.of(seed, 14, 12, 2);
    int shown = 7 + Math.floorMod(seed, 8);
    Policy eager =
        RandomModels.tiny(seed)
            .with(Tuning.ROUNDS_BEFORE_REPLANNING, 0)
            .with(Tuning.FIRST_ROUND, 1e5)
            .with(Tuning.PROBE, 1e6)
            .with(Tuning.REPLANNING_GAIN, 1e-9);
    assertEquals(clauses.count(shown), count(clauses.showing(shown), eager, 1));
  }

  @Property(tries = 100, seed = "2")
  void valuesThatAreRemovedBeforeTheSearchWereInNoSolution(@ForAll long seed) {
    RandomClauses clauses = RandomClauses.of(seed, 16, 60, 0);
    Policy pruning =
        SEARCHING
            .with(Tuning.ROUNDS_BEFORE_REPLANNING, 1)
            .with(Tuning.FIRST_ROUND, 1_500)
            .with(Tuning.PASS_WORK_PER_ITEM, 0)
            .with(Tuning.NODES_PER_FAILURE, 1_000);
    assertEquals(clauses.count(16), count(clauses.showing(16), pruning, 1));
  }
}
