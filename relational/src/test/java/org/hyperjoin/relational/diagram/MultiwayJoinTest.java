package org.hyperjoin.relational.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.RandomTables;
import org.hyperjoin.relational.network.Factor;
import org.junit.jupiter.api.Test;

class MultiwayJoinTest {
  /** Up to eight inputs, since from six on they share their nodes. */
  @Property(tries = 400, seed = "1")
  void eachLeafCountsTheExtensionsOfItsPath(@ForAll long seed) {
    Random random = Draws.of(seed);
    List<Factor.Tabular> factors =
        Stream.generate(() -> RandomTables.factor(random))
            .filter(factor -> !factor.table().allowed() || factor.table().rows() > 3)
            .limit(random.nextInt(9))
            .toList();
    Counting counting = new Counting();
    int kept = random.nextInt(5);
    WeightedDiagram<BigInteger> joined =
        MultiwayJoin.of(
            factors.stream()
                .map(
                    factor ->
                        WeightedDiagram.of(
                            RandomTables.views().diagram(factor, RandomTables.ALL), counting))
                .toList(),
            RandomTables.ALL,
            kept,
            RandomTables.SIZES,
            counting,
            1 + random.nextInt(3),
            RandomTables.METER);
    for (int[] values : RandomTables.assignments()) {
      assertEquals(
          RandomTables.assignments().stream()
              .filter(
                  other ->
                      Arrays.equals(other, 0, kept, values, 0, kept)
                          && factors.stream()
                              .allMatch(factor -> RandomTables.allows(factor, other)))
              .count(),
          joined.weight(joined.diagram().descend(values)).longValueExact());
    }
  }

  /** Each width allows one range of heights, and each height has a number of handles of its own. */
  @Test
  void aSumOverRangesTakesFarLessWorkThanThereArePairs() {
    int size = 4_000;
    int[] sizes = {size, size, size};
    TableBuilder atMost = new TableBuilder(2);
    IntStream.range(0, size).forEach(value -> atMost.add(value, atMost.cell(new int[] {0, value})));
    Counting counting = new Counting();
    Meter meter = Meter.unlimited();
    // The second column goes on top, so the builder must turn the staircase over.
    Diagram atLeast = DiagramBuilder.of(atMost.build(true), new int[] {1, 0}, sizes, meter);
    WeightedDiagram<BigInteger> handles =
        MultiwayJoin.of(
            List.of(WeightedDiagram.of(atLeast.renamed(new int[] {2, 1}), counting)),
            new int[] {1, 2},
            1,
            sizes,
            counting,
            meter);
    WeightedDiagram<BigInteger> all =
        MultiwayJoin.of(
            List.of(WeightedDiagram.of(atLeast.renamed(new int[] {1, 0}), counting), handles),
            new int[] {0, 1},
            0,
            sizes,
            counting,
            64,
            meter);
    assertEquals(
        (long) size * (size + 1) * (size + 2) / 6,
        all.weight(all.diagram().root()).longValueExact());
    assertTrue(meter.work() < (long) size * size / 4, "work: " + meter.work());
  }
}
