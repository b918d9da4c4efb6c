package org.hyperjoin.relational.network;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Table;
import org.hyperjoin.relational.RandomTables;

class BinderTest {
  @Property(tries = 300, seed = "1")
  void aBoundTableAllowsTheIndicesOfTheValuesThatItAllowed(@ForAll long seed) {
    Random random = Draws.of(seed);
    Table table = RandomTables.factor(random).table();
    int[] repeating = random.ints(table.arity(), 0, 4).toArray();
    Domain[] domains =
        Stream.generate(() -> Domain.of(random.ints(3, -1, 4).toArray()))
            .limit(4)
            .toArray(Domain[]::new);
    Factor.Tabular bound =
        new Binder(random.nextBoolean()).bind(table, repeating, variable -> domains[variable], 0);
    for (int[] indices : RandomTables.assignments()) {
      if (IntStream.range(0, 4)
          .allMatch(variable -> indices[variable] < domains[variable].size())) {
        assertEquals(
            RandomTables.allows(
                new Factor.Tabular(repeating, table, 0),
                new Network(domains, List.of()).values(indices)),
            RandomTables.allows(bound, indices));
      }
    }
  }
}
