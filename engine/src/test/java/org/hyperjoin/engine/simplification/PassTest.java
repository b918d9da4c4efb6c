package org.hyperjoin.engine.simplification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.run.Roles;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each pass, alone and when cut short, to what it says it keeps. */
class PassTest {
  /** The solutions of a network by brute force, on the first variables. */
  private static List<List<Integer>> solutions(Network network, int declared) {
    ModelBuilder model = new ModelBuilder();
    for (int i = 0; i < network.domains().length; i++) {
      model.declare(Variable.integer("v" + i, Domain.range(0, network.domains()[i].size() - 1)));
    }
    network.factors().stream()
        .map(TableViews::tabular)
        .forEach(table -> model.add(new Constraint.Extension("c", table.scope(), table.table())));
    return RandomModels.bruteForce(model.build(false)).stream()
        .map(values -> values.subList(0, declared))
        .toList();
  }

  private static Network applied(Pass pass, Model model, Roles roles, long allowance) {
    Run run = RandomModels.run(model);
    ClauseNetwork work = new ClauseNetwork(RandomModels.network(model), roles, Policy.standard());
    work.tidy();
    if (!work.isRefuted()) {
      run.meter()
          .attempt(
              allowance,
              () -> {
                pass.apply(work, run);
                return true;
              });
    }
    work.tidy();
    return work.isRefuted()
        ? new Network(
            work.domains,
            List.of(new Factor.Tabular(new int[0], Table.plain(0, 0, new int[0]), -1)))
        : work.toNetwork();
  }

  private static Stream<Model> models() {
    return LongStream.range(0, 400)
        .mapToObj(
            seed ->
                seed % 4 == 0
                    ? RandomModels.uniform(seed * 7919, 7, 2, 16, 3, 0.125)
                    : RandomModels.circuit(seed * 7919))
        .filter(model -> RandomModels.network(model).domains().length <= 10);
  }

  static Stream<Pass> exactPasses() {
    return Stream.of(new Backbone(), new Equivalences(), new Subsumption(), new Probing());
  }

  @ParameterizedTest
  @MethodSource("exactPasses")
  void anExactPassKeepsEachSolutionOnceAndOftenChangesSomething(Pass pass) {
    Random random = new Random(1);
    int changed = 0;
    for (Model model : models().toList()) {
      Network after =
          applied(
              pass,
              model,
              Roles.keepingAll(),
              random.nextBoolean() ? Long.MAX_VALUE : random.nextInt(300));
      RandomModels.assertEachOnce(
          RandomModels.bruteForce(model), solutions(after, model.variables().size()));
      changed +=
          Arrays.deepEquals(
                  Stream.of(after.scopes()).sorted(Arrays::compare).toArray(),
                  Stream.of(applied((work, run) -> {}, model, Roles.keepingAll(), 1).scopes())
                      .sorted(Arrays::compare)
                      .toArray())
              ? 0
              : 1;
    }
    assertTrue(changed > 20, changed + " changed");
  }

  @Test
  void eliminationKeepsTheCountOfEachCombinationOfTheValuedVariables() {
    Random random = new Random(2);
    int removed = 0;
    for (Model model : models().toList()) {
      int declared = model.variables().size();
      BitSet hidden =
          BitSet.valueOf(
              new long[] {random.nextBoolean() ? 0 : random.nextLong() | -1L << declared});
      BitSet valued = BitSet.valueOf(new long[] {random.nextLong() & random.nextLong()});
      valued.andNot(hidden);
      Function<Collection<List<Integer>>, Map<List<Integer>, Long>> counts =
          all ->
              all.stream()
                  .map(
                      values ->
                          IntStream.range(0, declared)
                              .mapToObj(i -> hidden.get(i) ? 0 : values.get(i))
                              .toList())
                  .distinct()
                  .collect(
                      Collectors.groupingBy(
                          values -> valued.get(0, declared).stream().mapToObj(values::get).toList(),
                          Collectors.counting()));
      valued.set(declared, Long.SIZE, false);
      BitSet kept = (BitSet) valued.clone();
      // The comparison sees only declared variables, so none may be left to an auxiliary one to
      // define.
      kept.set(
          0,
          hidden.isEmpty() && RandomModels.network(model).domains().length > declared
              ? declared
              : 0);
      Network after =
          applied(
              new Elimination(random.nextInt(5)),
              model,
              new Roles(hidden, kept),
              random.nextBoolean() ? Long.MAX_VALUE : random.nextInt(900));
      assertEquals(
          counts.apply(RandomModels.bruteForce(model)), counts.apply(solutions(after, declared)));
      removed +=
          RandomModels.bruteForce(model).equals(Set.copyOf(solutions(after, declared))) ? 0 : 1;
    }
    assertTrue(removed > 50, removed + " changed");
  }

  @Test
  void aDefinitionThatOnlyTheWholeNetworkShowsIsFoundBySearch() {
    Model model = RandomModels.model("p cnf 4 4\n1 -2 0\n-1 -3 0\n2 3 4 0\n2 3 -4 0\n");
    assertArrayEquals(
        new int[] {0},
        Definitions.bySearch(
            new ClauseNetwork(RandomModels.network(model), Roles.keepingAll(), Policy.standard()),
            new int[] {0, 3},
            RandomModels.run(model)));
  }

  @Property(tries = 200, seed = "1")
  void aBijectionLetsOneVariableStandForAnother(@ForAll long seed) {
    Model loose = RandomModels.uniform(seed, 5, 3, 4, 3, 0.3);
    int[] pairs = {0, 2, 1, 0, 2, 1};
    Model model =
        loose.withConstraints(
            Stream.concat(
                    Stream.of(
                        new Constraint.Extension(
                            "link",
                            new int[] {0, 1},
                            Table.plain(2, 2 + Math.floorMod(seed, 2), pairs))),
                    loose.constraints().stream())
                .toList());
    Network merged = Bijections.merged(RandomModels.network(model), Meter.unlimited());
    RandomModels.assertEachOnce(RandomModels.bruteForce(model), solutions(merged, 5));
    assertEquals(
        1, Stream.of(merged.scopes()).filter(scope -> Scopes.indexOf(scope, 1) >= 0).count());
  }
}
