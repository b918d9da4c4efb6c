package org.hyperjoin.relational.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.RandomTables;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.TableViews;
import org.junit.jupiter.api.Test;

class DiagramBuilderTest {
  @Property(tries = 300, seed = "1")
  void aDiagramInAnyOrderAllowsWhatItsTableDoesAndIsCanonical(@ForAll long seed) {
    Random random = new Random(seed);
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
    Factor.Tabular factor = RandomTables.factor(new Random(seed));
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
}
