package org.hyperjoin.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.Problems;
import org.hyperjoin.answers.space.LoadedProblem;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Need;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.answers.space.Spaces;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.RandomPolicy;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Table;
import org.hyperjoin.options.Engine;
import org.hyperjoin.options.Monitor;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.Listings;
import org.junit.jupiter.api.Test;

/**
 * Forces the paths that only long runs take, by small policy, and checks both that they were taken
 * and the count.
 */
class AutoSolverTest {
  /** The names of the figures that were above zero in counting some problems. */
  private static Set<String> happened(IntFunction<Model> models, Policy policy) {
    Set<String> happened = ConcurrentHashMap.newKeySet();
    Monitor monitor =
        new Monitor() {
          @Override
          public void statistic(String name, Object value) {
            if (!value.toString().equals("0")) {
              happened.add(name);
            }
          }
        };
    for (int seed = 1; seed <= 8; seed++) {
      Model model = models.apply(seed);
      assertEquals(
          Hyperjoin.count(Problems.problem(model), Options.defaults().withEngine(Engine.MAC)),
          Engines.of(RandomModels.run(model, policy, monitor))
              .evaluate(RandomModels.network(model), Goal.count(new BitSet()))
              .value());
    }
    return happened;
  }

  private static void assertHappened(Set<String> happened, String... names) {
    assertEquals(List.of(), Stream.of(names).filter(name -> !happened.contains(name)).toList());
  }

  @Test
  void clausesAreLearnedAndForgottenAcrossRestartsAndEvictions() {
    assertHappened(
        happened(
            seed -> RandomModels.uniform(seed, 70, 2, 270, 3, 0.125),
            RandomPolicy.cramped(100, 2_000, 500, 20_000, 8, 2)),
        "clauses learned",
        "clauses forgotten",
        "restarts",
        "cache hits",
        "cache evictions",
        "joins abandoned");
  }

  @Test
  void overLargerDomainsRestartsKeepTheirRefutations() {
    assertHappened(
        happened(
            seed -> RandomModels.uniform(seed, 22, 10, 150, 2, 0.33),
            RandomPolicy.cramped(100, 2_000, 500, 1 << 20, 8, 4)),
        "clauses learned",
        "clauses forgotten",
        "restarts");
  }

  @Test
  void aFarCheaperTreeStartsTheRaceOver() {
    assertHappened(
        happened(
            seed -> RandomModels.uniform(seed, 100, 8, 240, 2, 0.75),
            RandomPolicy.cramped(10, 20, 50, 1 << 20, 100, 10)),
        "replanned");
  }

  @Property(tries = 150, seed = "1")
  void withLongTablesTheRaceNeedsNoArcConsistencyFirst(@ForAll long seed) {
    Model small = seed % 2 == 0 ? RandomModels.awkward(seed) : RandomModels.circuit(seed);
    Domain domain = small.variables().get(0).domain();
    int[] cells =
        IntStream.range(0, 100_000).map(row -> domain.value(row % domain.size())).toArray();
    List<Constraint> constraints = new ArrayList<>(small.constraints());
    constraints.add(
        new Constraint.Extension("long", new int[] {0}, Table.plain(1, cells.length, cells)));
    Model model = small.withConstraints(constraints);
    Set<List<Integer>> expected = RandomModels.bruteForce(small);
    RandomModels.assertEngineFinds(expected, model, Options.defaults(), RandomModels.tiny(seed));
    Problem problem = Problems.problem(model);
    int shown = problem.variables().size() / 2 + 1;
    assertEquals(
        expected.stream().map(values -> values.subList(0, shown)).distinct().count(),
        Hyperjoin.count(problem.project(problem.variables().subList(0, shown)), Options.defaults())
            .longValueExact());
  }

  @Test
  void aCompilationThatTheHeapHasChangedRefusesToBeSharded() {
    Model model = RandomModels.uniform(1, 60, 2, 200, 3, 0.125);
    NarrowedProblem problem = new NarrowedProblem(LoadedProblem.of(model));
    Function<Run, Circuit> compiled =
        run ->
            Spaces.compiled(problem, Need.LISTING, new Session(run)).narrowed(problem).unlimited();
    Circuit cramped =
        compiled.apply(
            RandomModels.run(
                model, RandomPolicy.cramped(100, 2_000, 500, 2_000, 100, 10), Monitor.SILENT));
    assertThrows(LimitException.class, () -> Listings.requireRepeatable(cramped));
    assertTrue(compiled.apply(RandomModels.run(model)).isRepeatable());
  }
}
