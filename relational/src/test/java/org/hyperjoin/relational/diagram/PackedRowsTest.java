package org.hyperjoin.relational.diagram;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.check.Checker;
import org.junit.jupiter.api.Test;

class PackedRowsTest {
  /** Seven columns of the largest take all 63 bits. */
  private static final int[] SIZES = {1, 2, 3, 8, 9, 512};

  /** Rows from the two ends of each domain, so that many repeat, in whole or in part. */
  private static int[] row(int[] sizes, int spread, Random random) {
    return Arrays.stream(sizes)
        .map(
            size -> {
              int value = random.nextInt(Math.min(size, spread));
              return random.nextBoolean() ? value : size - 1 - value;
            })
        .toArray();
  }

  @Property(tries = 200, seed = "3")
  void itsDiagramAllowsWhatTheTableDoesAndIsThatOfSplitting(@ForAll long seed) {
    Random random = Draws.of(seed);
    int arity = 1 + random.nextInt(7);
    int smallest = random.nextInt(SIZES.length);
    int[] sizes = random.ints(arity, smallest, SIZES.length).map(i -> SIZES[i]).toArray();
    int spread = 1 + random.nextInt(3);
    int rows = 1 + random.nextInt(400);
    int[] cells = new int[rows * arity];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(row(sizes, spread, random), 0, cells, row * arity, arity);
    }
    Table table = new Table(arity, rows, cells, new int[0][], random.nextBoolean());
    int[] order = IntArrays.shuffle(Scopes.identity(arity), random);
    Diagram packed = PackedRows.diagram(table, order, sizes, Meter.unlimited());
    for (int i = 0; i < 100; i++) {
      int[] values = i % 2 == 0 ? table.row(random.nextInt(rows)) : row(sizes, 3, random);
      assertEquals(
          new Checker(values).holds(new Constraint.Extension("", Scopes.identity(arity), table)),
          packed.descend(values) == Diagram.TRUE);
    }
    DiagramBuilder.Leaves truth =
        (sorted, from, to) -> (from < to) == table.allowed() ? Diagram.TRUE : Diagram.FALSE;
    assertArrayEquals(
        DiagramBuilder.of(table, order, sizes, truth, Meter.unlimited()).code(), packed.code());
  }

  @Test
  void aRowMayNotReachTheSignBit() {
    Table table = Table.plain(3, 1000, new int[3000]);
    int[] order = Scopes.identity(3);
    assertTrue(PackedRows.suits(table, order, new int[] {1 << 21, 1 << 21, 1 << 21}));
    assertFalse(PackedRows.suits(table, order, new int[] {1 << 21, 1 << 21, (1 << 21) + 1}));
  }
}
