package org.hyperjoin.relational.network;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.base.Meter;

class DifferenceCyclesTest {
  private static final int SIZE = 6;
  private static final long FAR = 1L << 40;

  /** The reference is Floyd and Warshall's table of distances. */
  @Property(tries = 500, seed = "1")
  void aCycleIsFoundJustIfSomeVariableLiesBelowItself(@ForAll long seed) {
    Random random = Draws.of(seed);
    long[][] distances = new long[SIZE][SIZE];
    Arrays.stream(distances).forEach(row -> Arrays.fill(row, FAR));
    List<Factor> sums = new ArrayList<>();
    for (int left = random.nextInt(10); left > 0; left--) {
      int x = random.nextInt(SIZE);
      int y = (x + 1 + random.nextInt(SIZE - 1)) % SIZE;
      int unit = 1 + random.nextInt(3);
      int most = random.nextInt(-4, 6);
      distances[y][x] = Math.min(distances[y][x], Math.floorDiv(most, unit));
      sums.add(
          random.nextBoolean()
              ? new Factor.Linear(new int[] {x, y}, new long[] {unit, -unit}, -FAR, most, -1)
              : new Factor.Linear(new int[] {x, y}, new long[] {-unit, unit}, -most, FAR, -1));
    }
    for (int via = 0; via < SIZE; via++) {
      for (long[] row : distances) {
        for (int to = 0; to < SIZE; to++) {
          row[to] = Math.min(row[to], row[via] + distances[via][to]);
        }
      }
    }
    Domain[] domains = Collections.nCopies(SIZE, Domain.range(0, 1_000)).toArray(Domain[]::new);
    assertEquals(
        IntStream.range(0, SIZE).anyMatch(i -> distances[i][i] < 0),
        DifferenceCycles.exist(new Network(domains, sums), Meter.unlimited()));
  }
}
