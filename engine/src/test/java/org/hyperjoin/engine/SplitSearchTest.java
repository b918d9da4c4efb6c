package org.hyperjoin.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.assembly.Searches;
import org.hyperjoin.model.Model;
import org.hyperjoin.options.Monitor;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

class SplitSearchTest {
  private static int @Nullable [] solve(Model model, long seed) {
    Run run = RandomModels.run(model, RandomModels.tiny(seed), Monitor.SILENT);
    Network network = RandomModels.network(model);
    return SplitSearch.solve(network, Searches.adaptive(network, List.of(), run), run);
  }

  @Property(tries = 200, seed = "1")
  void itFindsASolutionIfBruteForceDoesAndTheSameOneEachTime(@ForAll long seed) {
    Model model = RandomModels.uniform(seed, 7, 4, 12, 3, 0.85);
    Set<List<Integer>> expected = RandomModels.bruteForce(model);
    int[] found = solve(model, seed);
    assertTrue(
        found == null
            ? expected.isEmpty()
            : expected.contains(Arrays.stream(found).boxed().toList()));
    assertArrayEquals(found, solve(model, seed));
  }
}
