package org.hyperjoin.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Goal;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.Variable;
import org.hyperjoin.options.Monitor;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.circuit.Listings;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnSolverTest {
  private static final Policy COLUMNS = Policy.standard().with(Tuning.LARGE_TABLE_ROWS, 0);

  /** Tables with repeated rows and some sets, on scopes that form paths, stars and cycles. */
  private static Model tables(long seed) {
    Random random = Draws.of(seed);
    ModelBuilder model = new ModelBuilder();
    int variables = 2 + random.nextInt(5);
    int values = variables < 4 ? 2 + random.nextInt(30) : 2 + random.nextInt(4);
    for (int variable = 0; variable < variables; variable++) {
      model.declare(Variable.integer("v" + variable, Domain.range(0, values - 1)));
    }
    for (int left = 1 + random.nextInt(7); left > 0; left--) {
      int arity = Math.min(variables, 2 + random.nextInt(5) / 3);
      TableBuilder table = new TableBuilder(arity);
      for (int rows = random.nextInt(2 * values * values); rows >= 0; rows--) {
        int[] row = random.ints(arity, 0, values).toArray();
        row[0] = random.nextInt(100) == 0 ? Table.ANY : row[0];
        table.add(row);
      }
      model.add(
          new Constraint.Extension(
              model.nextName(),
              random.ints(0, variables).distinct().limit(arity).toArray(),
              table.build(random.nextInt(8) > 0)));
    }
    return model.build(false);
  }

  @Property(tries = 1200)
  void everyAnswerIsThatOfBruteForce(@ForAll long seed) {
    Model model = tables(seed);
    RandomModels.assertEngineFinds(
        RandomModels.bruteForce(model), model, Options.defaults(), COLUMNS);
  }

  @Property(tries = 1200)
  void soAreTheCombinationsOfSomeVariables(@ForAll long seed) {
    Model model = tables(seed);
    BitSet hidden = BitSet.valueOf(new long[] {seed}).get(0, model.variables().size());
    int[] shown =
        IntStream.range(0, model.variables().size())
            .filter(variable -> !hidden.get(variable))
            .toArray();
    Set<List<Integer>> expected =
        RandomModels.bruteForce(model).stream()
            .map(row -> IntStream.of(shown).mapToObj(row::get).toList())
            .collect(Collectors.toSet());
    Solver solver = Engines.of(RandomModels.run(model, COLUMNS, Monitor.SILENT));
    Network network = RandomModels.network(model);
    assertEquals(
        BigInteger.valueOf(expected.size()),
        solver.evaluate(network, Goal.count((BitSet) hidden.clone())).value());
    List<List<Integer>> listed = new ArrayList<>();
    Listings.all(solver.compile(network, hidden))
        .visit(
            values ->
                listed.add(IntStream.of(shown).mapToObj(variable -> values[variable]).toList()));
    RandomModels.assertEachOnce(expected, listed);
  }

  /** A cycle in which each key has two partners, but for a hub that has all. */
  private static Model cycle(int length, int keys, boolean hasHub) {
    ModelBuilder model = new ModelBuilder();
    TableBuilder rows = new TableBuilder(2);
    for (int key = 1; key < keys; key++) {
      rows.add(key, hasHub ? 0 : key);
      rows.add(hasHub ? 0 : key, hasHub ? key : key - 1);
    }
    Table table = rows.build(true);
    for (int variable = 0; variable < length; variable++) {
      model.declare(Variable.integer("v" + variable, Domain.range(0, keys - 1)));
      model.add(
          new Constraint.Extension(
              model.nextName(), new int[] {variable, (variable + 1) % length}, table));
    }
    return model.build(false);
  }

  @Test
  void aBanOnSomeRowsOfALongTableStillLeavesItToTheColumns() {
    Model model = cycle(4, 50_000, false);
    Network network =
        RandomModels.network(model)
            .with(
                new Factor.Tabular(
                    new int[] {1, 0},
                    new Table(2, 2, new int[] {7, 7, 8, 9}, new int[0][], false),
                    -1));
    assertEquals(
        BigInteger.valueOf(49_998),
        new ColumnSolver(RandomModels.run(model), false)
            .evaluate(network, Goal.count(new BitSet()))
            .orElseThrow()
            .value());
  }

  /** Any two tables of the triangle with a hub have a join of 2.5 billion rows. */
  @ParameterizedTest
  @CsvSource({"3, true, 0", "4, false, 49999", "6, false, 49999"})
  void aCycleTakesWorkInProportionToItsTables(int length, boolean hasHub, int count) {
    Model model = cycle(length, 50_000, hasHub);
    Run run = RandomModels.run(model);
    assertEquals(
        BigInteger.valueOf(count),
        new ColumnSolver(run, false)
            .evaluate(RandomModels.network(model), Goal.count(new BitSet()))
            .orElseThrow()
            .value());
    assertTrue(run.meter().work() < 400L * 100_000 * length, () -> run.meter().work() + " units");
  }
}
