package org.hyperjoin.model.base;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.model.Draws;
import org.junit.jupiter.api.Test;

class RangesTest {
  private static Set<Integer> members(int[] ranges) {
    return IntStream.rangeClosed(-12, 12)
        .filter(value -> Ranges.contains(ranges, value))
        .boxed()
        .collect(Collectors.toSet());
  }

  @Property(tries = 300, seed = "1")
  void operationsAgreeWithThoseOfSets(@ForAll long seed) {
    Random random = Draws.of(seed);
    int[] values = random.ints(random.nextInt(15), -10, 11).toArray();
    int[] left = Ranges.of(values);
    int[] right = Ranges.of(random.ints(10, -10, 11).toArray());
    assertArrayEquals(Arrays.stream(values).distinct().sorted().toArray(), Ranges.values(left));
    Set<Integer> both = new HashSet<>(members(left));
    both.retainAll(members(right));
    assertEquals(both, members(Ranges.intersect(left, right)));
    assertEquals(
        members(left).size() + members(right).size() - both.size(),
        Ranges.size(Ranges.union(IntArrayList.wrap(Scopes.concat(left, right)))));
    assertEquals(25 - members(left).size(), members(Ranges.complement(left)).size());
    assertArrayEquals(left, Ranges.complement(Ranges.complement(left)));
  }

  @Test
  void theEndsOfTheIntsDoNotWrap() {
    assertArrayEquals(
        new int[] {1 - Integer.MAX_VALUE, Integer.MAX_VALUE - 1},
        Ranges.complement(Ranges.of(Integer.MAX_VALUE, -Integer.MAX_VALUE)));
    assertEquals(0, Ranges.between(Integer.MAX_VALUE + 1L, Long.MAX_VALUE).length);
  }
}
