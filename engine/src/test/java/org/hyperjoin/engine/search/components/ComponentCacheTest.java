package org.hyperjoin.engine.search.components;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ComponentCacheTest {
  private final ComponentCache<Integer> cache = new ComponentCache<>(200_000, value -> 64);

  private void fill(int key) {
    cache.put(new int[] {key, key}, key, 10);
  }

  @Test
  void aFullCacheKeepsWhatIsInUseAndNeverMixesKeysUp() {
    cache.put(new int[] {-1}, -1, 10);
    for (int key = 0; key < 10_000; key++) {
      fill(key);
      assertEquals(-1, cache.get(new int[] {-1}));
    }
    assertTrue(cache.evictions() > 7_500);
    assertNull(cache.get(new int[] {0, 0}));
    assertEquals(9_999, cache.get(new int[] {9_999, 9_999}));
    assertNull(cache.get(new int[] {9_999}));
  }

  @Test
  void anEntryThatTookMuchWorkOutlivesCheapOnesWithoutBeingUsed() {
    cache.put(new int[] {-1}, -1, 1_000_000);
    IntStream.range(0, 10_000).forEach(this::fill);
    assertEquals(-1, cache.get(new int[] {-1}));
  }

  @Test
  void largeValuesFillItSooner() {
    ComponentCache<Integer> large = new ComponentCache<>(200_000, value -> 2_000);
    for (int key = 0; key < 300; key++) {
      fill(key);
      large.put(new int[] {key, key}, key, 10);
    }
    assertEquals(0, cache.evictions());
    assertTrue(large.evictions() > 200);
  }
}
