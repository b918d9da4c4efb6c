package org.hyperjoin.relational.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.relational.RandomTables;
import org.hyperjoin.relational.network.Factor;

class MultiwayJoinTest {
  /** Up to eight inputs, since from six on they share their nodes. */
  @Property(tries = 400, seed = "1")
  void eachLeafCountsTheExtensionsOfItsPath(@ForAll long seed) {
    Random random = new Random(seed);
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
}
