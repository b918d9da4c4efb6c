package org.hyperjoin.relational.columns;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.Existence;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.TableViews;
import org.junit.jupiter.api.Test;

class ColumnsTest {
  /** Stretches of every length against domains of every size reach each of the three sorts. */
  @Property(tries = 300)
  void sortingGivesTheDistinctRowsInOrder(@ForAll long seed) {
    Random random = Draws.of(seed);
    int[] sizes =
        IntStream.range(0, 3)
            .map(column -> 1 + random.nextInt(1 << random.nextInt(1, 15)))
            .toArray();
    int rows = random.nextInt(600);
    int[] cells = IntStream.range(0, 3 * rows).map(at -> random.nextInt(sizes[at % 3])).toArray();
    Columns<Boolean> sorted =
        Columns.<Boolean>of(new int[] {0, 1, 2}, Table.plain(3, rows, cells))
            .sortedBy(new int[] {2, 0}, sizes, Meter.unlimited());
    assertEquals(
        IntStream.range(0, rows)
            .mapToObj(row -> (long) cells[3 * row + 2] << 32 | cells[3 * row])
            .distinct()
            .sorted()
            .toList(),
        IntStream.range(0, sorted.rows())
            .mapToObj(row -> (long) sorted.values()[0][row] << 32 | sorted.values()[1][row])
            .toList());
  }

  @Test
  void aSemiJoinKeepsTheRowsWithAPartner() {
    Domain domain = Domain.range(0, 2);
    TableViews views = new TableViews(new Domain[] {domain, domain, domain}, Meter.unlimited());
    ColumnForm<Boolean> form = new ColumnForm<>(views, new Existence(), Meter.unlimited());
    Diagram kept =
        form.of(new Factor.Tabular(new int[] {0, 1}, Table.plain(2, 2, new int[] {0, 1, 1, 2}), 0))
            .semiJoin(
                form.of(
                    new Factor.Tabular(
                        new int[] {2, 1}, Table.plain(2, 2, new int[] {0, 2, 1, 2}), 1)))
            .toDiagram(new int[] {0, 1, 2}, views);
    assertEquals(Diagram.TRUE, kept.descend(new int[] {1, 2, 0}));
    assertEquals(Diagram.FALSE, kept.descend(new int[] {0, 1, 0}));
  }
}
