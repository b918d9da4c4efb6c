package org.hyperjoin.relational.circuit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.RandomTables;
import org.hyperjoin.relational.diagram.MultiwayJoin;
import org.hyperjoin.relational.diagram.WeightedDiagram;
import org.hyperjoin.relational.network.Factor;
import org.junit.jupiter.api.Test;

class CircuitTest {
  private static List<IntList> listed(Listings.Rows rows, int[] columns) {
    return Stream.generate(rows::next)
        .takeWhile(Objects::nonNull)
        .map(values -> IntList.of(Scopes.pick(values, columns)))
        .toList();
  }

  private static void assertHolds(Stream<int[]> expected, Circuit circuit, int[] columns) {
    List<IntList> sorted =
        expected
            .map(values -> IntList.of(Scopes.pick(values, columns)))
            .distinct()
            .sorted()
            .toList();
    assertEquals(sorted, listed(Listings.all(circuit), columns).stream().sorted().toList());
    Counts counts = new Counts(circuit, RandomTables.METER);
    assertEquals(sorted.size(), counts.total().intValueExact());
    assertEquals(
        listed(Listings.all(circuit), columns),
        IntStream.rangeClosed(1, 3)
            .boxed()
            .flatMap(part -> listed(Listings.shard(counts, part, 3), columns).stream())
            .toList());
  }

  @Property(tries = 300, seed = "1")
  void everyPassAgreesWithTheListOfSolutions(@ForAll long seed) {
    Random random = Draws.of(seed);
    Factor.Tabular factor = RandomTables.factor(random);
    Linking linking = new Linking();
    WeightedDiagram<Integer> linked =
        MultiwayJoin.of(
            List.of(
                WeightedDiagram.of(
                    RandomTables.views().diagram(factor, RandomTables.ALL), linking)),
            RandomTables.ALL,
            0,
            RandomTables.SIZES,
            linking,
            RandomTables.METER);
    Circuit circuit =
        linking.finish(linked.weight(linked.diagram().root()), RandomTables.domains());
    List<int[]> solutions =
        RandomTables.assignments().stream()
            .filter(values -> RandomTables.allows(factor, values))
            .toList();
    assertHolds(solutions.stream(), circuit, RandomTables.ALL);
    Selection choice =
        Selection.of(random.nextInt(4), Ranges.of(random.ints(random.nextInt(3), 0, 3).toArray()));
    List<int[]> chosen =
        solutions.stream()
            .filter(values -> Ranges.contains(choice.values(), values[choice.variable()]))
            .toList();
    assertHolds(
        chosen.stream(), new Restriction(circuit, List.of(choice)).circuit(), RandomTables.ALL);
    ValueCounts counts = new Counts(circuit, RandomTables.METER).byValue(RandomTables.METER);
    assertEquals(
        chosen.size(),
        Arrays.stream(Ranges.values(choice.values()))
            .map(value -> counts.of(choice.variable(), value).intValueExact())
            .sum());
    assertEquals(
        !chosen.isEmpty(), new Membership(circuit, RandomTables.METER).allows(List.of(choice)));
    int[] shown = random.ints(2, 0, 4).distinct().toArray();
    assertHolds(solutions.stream(), Projection.of(circuit, shown, RandomTables.METER), shown);
  }

  @Test
  void overlappingSiblingEdgesFailAnAssertion() {
    CircuitWriter writer = new CircuitWriter();
    writer.range(0, 1);
    writer.edge(Circuit.TRUE);
    writer.range(1, 2);
    writer.edge(Circuit.TRUE);
    assertThrows(AssertionError.class, () -> writer.node(0));
  }
}
