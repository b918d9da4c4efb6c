package org.hyperjoin.relational.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.check.Checker;
import org.hyperjoin.relational.RandomTables;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.TableViews;
import org.junit.jupiter.api.Test;

class DiagramBuilderTest {
  @Property(tries = 300, seed = "1")
  void aDiagramInAnyOrderAllowsWhatItsTableDoesAndIsCanonical(@ForAll long seed) {
    Random random = Draws.of(seed);
    Factor.Tabular factor = RandomTables.factor(random);
    int[] rank = IntArrays.shuffle(Scopes.identity(4), random);
    Diagram diagram = RandomTables.views().diagram(factor, rank);
    RandomTables.assertAllows(values -> RandomTables.allows(factor, values), diagram);
    Factor.Tabular listed =
        new Factor.Tabular(factor.scope(), RandomTables.views().tuples(factor), 0);
    assertEquals(diagram.nodeCount(), RandomTables.views().diagram(listed, rank).nodeCount());
  }

  @Property(tries = 300, seed = "2")
  void itsPathsAreDisjointCtuples(@ForAll long seed) {
    Factor.Tabular factor = RandomTables.factor(Draws.of(seed));
    Table paths = DiagramPaths.of(RandomTables.views().diagram(factor), RandomTables.ALL);
    assertEquals(
        RandomTables.assignments().stream()
            .filter(values -> RandomTables.allows(factor, values))
            .count(),
        (long) TableViews.tupleCount(paths, RandomTables.SIZES));
  }

  @Test
  void aConflictOverManyVariablesIsOneChain() {
    int[] sizes = IntStream.generate(() -> 10).limit(40).toArray();
    assertEquals(
        40,
        DiagramBuilder.of(
                new Table(40, 1, new int[40], new int[0][], false),
                Scopes.identity(40),
                sizes,
                RandomTables.METER)
            .nodeCount());
  }

  @Property(tries = 10, seed = "7")
  void manyRangesOverLongDomainsAreUnitedExactly(@ForAll long seed) {
    Random random = Draws.of(seed);
    int[] sizes = {3, 210, 220};
    TableBuilder rows = new TableBuilder(3);
    for (int row = 0; row < 200; row++) {
      rows.add(
          Arrays.stream(sizes)
              .map(size -> random.nextInt(Math.min(209, size - 1)))
              .map(
                  low ->
                      low == 0
                          ? Table.ANY
                          : rows.cell(
                              new int[] {
                                low, Math.min(209, low + (low < 2 ? 1 : random.nextInt(20)))
                              }))
              .toArray());
    }
    Table table = rows.build(random.nextBoolean());
    Diagram diagram =
        DiagramBuilder.of(
            table, IntArrays.shuffle(Scopes.identity(3), random), sizes, Meter.unlimited());
    for (int i = 0; i < 3_000; i++) {
      int[] values = Arrays.stream(sizes).map(random::nextInt).toArray();
      assertEquals(
          new Checker(values).holds(new Constraint.Extension("", Scopes.identity(3), table)),
          diagram.descend(values) == Diagram.TRUE);
    }
  }
}
