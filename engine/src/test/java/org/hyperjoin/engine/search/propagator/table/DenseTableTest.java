package org.hyperjoin.engine.search.propagator.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;

class DenseTableTest {
  @Property(tries = 1500, seed = "1")
  void itLeavesExactlyTheValuesOfTheValidRows(@ForAll long seed) {
    Random random = Draws.of(seed);
    int[] sizes = random.ints(3 + random.nextInt(3), 1, 7).toArray();
    sizes[random.nextInt(sizes.length)] = random.nextBoolean() ? 64 : 11;
    List<int[]> rows =
        Stream.generate(() -> Arrays.stream(sizes).map(random::nextInt).toArray())
            .limit(1 + random.nextInt(200))
            .toList();
    Table table =
        Table.plain(
            sizes.length, rows.size(), rows.stream().flatMapToInt(Arrays::stream).toArray());
    Domains domains = new Domains(sizes);
    Propagator dense =
        DenseTable.of(
            new Propagator.Site(0, Scopes.identity(sizes.length), domains, Meter.unlimited()),
            DenseTable.Index.of(table, sizes));
    for (int step = 0; step < 40; step++) {
      domains.push();
      for (int variable : random.ints(3, 0, sizes.length).toArray()) {
        int value = random.nextInt(sizes[variable]);
        if (domains.size(variable) > 1 && domains.contains(variable, value)) {
          domains.set(
              random.nextBoolean()
                  ? domains.removed(variable, value)
                  : domains.assigned(variable, value),
              Domains.DECISION);
        }
      }
      List<int[]> valid =
          rows.stream()
              .filter(
                  row ->
                      IntStream.range(0, row.length)
                          .allMatch(column -> domains.contains(column, row[column])))
              .toList();
      assertEquals(!valid.isEmpty(), dense.propagate(Propagator.ANY));
      for (int column : valid.isEmpty() ? new int[0] : Scopes.identity(sizes.length)) {
        assertArrayEquals(
            Ranges.of(valid.stream().mapToInt(row -> row[column]).toArray()),
            domains.ranges(column));
      }
      domains.backtrack(
          valid.isEmpty() || random.nextBoolean()
              ? random.nextInt(domains.level())
              : domains.level());
    }
  }
}
