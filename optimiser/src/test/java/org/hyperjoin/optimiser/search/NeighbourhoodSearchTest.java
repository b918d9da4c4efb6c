package org.hyperjoin.optimiser.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.translation.Translation;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.options.Monitor;
import org.hyperjoin.relational.network.Addend;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.Network;

class NeighbourhoodSearchTest {
  private static void finish(BranchAndBound search) {
    assertTrue(IntStream.range(0, 5_000).anyMatch(turn -> search.advance(10_000)));
  }

  @Property(tries = 200, seed = "1")
  void itAloneFindsAndProvesTheLeastCostOfBruteForce(@ForAll long seed) {
    Random random = Draws.of(seed);
    int[] sizes = random.ints(3 + random.nextInt(4), 1, 5).toArray();
    RandomCosts problem =
        new RandomCosts(
            RandomCosts.text(random, sizes, 2 + random.nextInt(12), sizes.length), seed);
    Assume.that(!problem.isPlainlyUnsatisfiable());
    Incumbents best = problem.incumbents(1);
    finish(
        BranchAndBound.inNeighbourhoods(
            problem.costed(), Scopes.identity(sizes.length), best, problem.run));
    problem.assertHolds(problem.least(1), best);
  }

  /** Three points in time with long domains, so that precedences and sequences are kept too. */
  @Property(tries = 12, seed = "2")
  void itAloneFindsAndProvesTheBestSchedule(@ForAll long seed) {
    Random random = Draws.of(seed);
    int[] lengths = random.ints(3, 3, 12).toArray();
    long[] weights = random.longs(3, -2, 6).toArray();
    Model model =
        RandomModels.model(
            ("<instance format='XCSP3'><variables><array id='x'"
                 + " size='[3]'>0..31</array></variables><constraints><cumulative><origins>x[]</origins><lengths>%d"
                 + " %d %d</lengths><heights>2 2"
                 + " 1</heights><condition>(le,%d)</condition></cumulative>"
                 + "</constraints></instance>")
                .formatted(lengths[0], lengths[1], lengths[2], 2 + random.nextInt(2)));
    Run run = RandomModels.run(model, RandomModels.tiny(seed), Monitor.SILENT);
    Network network = Translation.of(model, model.domains(), List.of(), true, run).network();
    List<Addend> costs =
        IntStream.range(0, 3)
            .mapToObj(task -> Addend.scaled(task, weights[task], model.domains()[task]))
            .toList();
    Incumbents best = new Incumbents(1, Incumbents.UNLIMITED, (found, bound) -> {});
    finish(
        BranchAndBound.inNeighbourhoods(
            new CostedNetwork(network, costs), Scopes.identity(3), best, run));
    assertEquals(
        RandomModels.bruteForce(model).stream()
            .mapToLong(
                starts ->
                    IntStream.range(0, 3).mapToLong(task -> weights[task] * starts.get(task)).sum())
            .min()
            .orElseThrow(),
        best.best().get(0).cost());
  }
}
