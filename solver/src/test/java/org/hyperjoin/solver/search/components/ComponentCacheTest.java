package org.hyperjoin.solver.search.components;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class ComponentCacheTest {
  @Test
  void aFullCacheKeepsWhatIsInUseAndNeverMixesKeysUp() {
    ComponentCache<Integer> cache = new ComponentCache<>(40_000);
    cache.put(new int[] {-1}, -1);
    for (int key = 0; key < 2_000; key++) {
      cache.put(new int[] {key, key}, key);
      assertEquals(-1, cache.get(new int[] {-1}));
    }
    assertTrue(cache.evictions() > 1_500);
    assertNull(cache.get(new int[] {0, 0}));
    assertEquals(1_999, cache.get(new int[] {1_999, 1_999}));
    assertNull(cache.get(new int[] {1_999}));
  }
}
