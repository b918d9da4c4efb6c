package org.hyperjoin.relational.network;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.RandomTables;

class LinearDiagramTest {
  @Property(tries = 300, seed = "1")
  void itAllowsExactlyTheSumsWithinTheBounds(@ForAll long seed) {
    Random random = Draws.of(seed);
    long[] weights = random.longs(4, -5, 6).toArray();
    long low = random.nextInt(-10, 10);
    Factor.Linear sum =
        new Factor.Linear(RandomTables.ALL, weights, low, low + random.nextInt(8), 0);
    RandomTables.assertAllows(
        values -> {
          long total = IntStream.range(0, 4).mapToLong(i -> weights[i] * values[i]).sum();
          return sum.low() <= total && total <= sum.high();
        },
        RandomTables.views().diagram(sum, IntArrays.shuffle(Scopes.identity(4), random)));
  }
}
