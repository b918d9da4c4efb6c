package org.hyperjoin.answers.cover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.Covering;
import org.hyperjoin.Problem;
import org.hyperjoin.ProblemBuilder;
import org.hyperjoin.Problems;
import org.hyperjoin.answers.space.LoadedProblem;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Selection;
import org.hyperjoin.options.Options;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShrinkingTest {
  private static Set<Map<Integer, Integer>> combinations(
      Collection<List<Integer>> solutions, int strength) {
    Set<Map<Integer, Integer>> found = new HashSet<>();
    for (List<Integer> solution : solutions) {
      for (int picked = 0; picked < 1 << solution.size(); picked++) {
        if (Integer.bitCount(picked) == Math.min(strength, solution.size())) {
          found.add(
              BitSet.valueOf(new long[] {picked}).stream()
                  .boxed()
                  .collect(Collectors.toMap(i -> i, solution::get)));
        }
      }
    }
    return found;
  }

  /** Shrinks for a fixed amount of work, so that the test repeats. */
  private static Smallest.Standing shrunk(Model model, int strength, List<Cover.Given> given) {
    Run run = RandomModels.runOnOneThread(model);
    NarrowedProblem problem = new NarrowedProblem(LoadedProblem.of(model));
    Smallest smallest =
        new Smallest(
            Cover.of(problem, strength, given, new Session(run)).orElseThrow(), run.monitor());
    run.meter()
        .attempt(
            400_000,
            () -> {
              Shrinking.improve(smallest, run);
              return true;
            });
    return smallest.standing();
  }

  private static List<List<Integer>> rows(Smallest.Standing standing) {
    return standing.solutions().stream().map(row -> Arrays.stream(row).boxed().toList()).toList();
  }

  @Property(tries = 200, seed = "1")
  void aShrunkCoverMissesNothingAndKeepsWhatWasGiven(@ForAll long seed) {
    Random random = Draws.of(seed);
    Model model =
        List.of(
                RandomModels.awkward(seed),
                RandomModels.uniform(seed, 8, 2, 5, 3, 0.2),
                RandomModels.uniform(seed, 6, 3, 7, 2, 0.2))
            .get(random.nextInt(3));
    List<List<Integer>> all = List.copyOf(RandomModels.bruteForce(model));
    if (all.isEmpty()) {
      return;
    }
    List<Cover.Given> given = new ArrayList<>();
    while (random.nextInt(3) == 0) {
      List<Integer> row = all.get(random.nextInt(all.size()));
      given.add(
          new Cover.Given(
              "",
              IntStream.range(0, row.size())
                  .filter(i -> random.nextBoolean())
                  .mapToObj(i -> Selection.of(model, i, row.get(i)))
                  .toList()));
    }
    int strength = random.nextInt(1, 4);
    Smallest.Standing found = shrunk(model, strength, given);
    assertTrue(all.containsAll(rows(found)));
    assertEquals(combinations(all, strength), combinations(rows(found), strength));
    assertTrue(found.lowerBound() <= found.solutions().size());
    for (int row = 0; row < given.size(); row++) {
      for (Selection cell : given.get(row).choices()) {
        assertEquals(cell.values()[0], found.solutions().get(row)[cell.variable()]);
      }
    }
  }

  /** Every subset of the solutions that is smaller than the bound is tried. */
  @Property(tries = 100, seed = "2")
  void noCoverIsSmallerThanTheBound(@ForAll long seed) {
    Model model = RandomModels.uniform(seed, 4, 3, 5, 2, 0.35);
    List<List<Integer>> all = List.copyOf(RandomModels.bruteForce(model));
    if (all.isEmpty() || all.size() > 11) {
      return;
    }
    int size = shrunk(model, 2, List.of()).lowerBound() - 1;
    for (int picked = 0; picked < 1 << all.size(); picked++) {
      if (Integer.bitCount(picked) == size) {
        assertNotEquals(
            combinations(all, 2),
            combinations(
                BitSet.valueOf(new long[] {picked}).stream().mapToObj(all::get).toList(), 2));
      }
    }
  }

  /** A Graeco-Latin square holds all pairs of four variables with three values in nine rows. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void itStopsAtAnOrthogonalArray(int threads) {
    ProblemBuilder free = Problem.builder();
    List.of("a", "b", "c", "d").forEach(name -> free.variable(name, 0, 1, 2));
    Covering.Improved best =
        Covering.of(free.build(), 2).improve(Options.defaults().withThreads(threads));
    assertEquals(List.of(9, 9), List.of(best.size(), best.lowerBound()));
    assertEquals(
        6 * 9, combinations(best.solutions().stream().map(Problems::values).toList(), 2).size());
  }
}
