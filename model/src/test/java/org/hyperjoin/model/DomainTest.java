package org.hyperjoin.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DomainTest {
  @Test
  void indicesCountTheValuesAcrossGaps() {
    Domain domain = Domain.of(7, -3, -2, 5, 6);
    assertArrayEquals(
        new int[] {-3, -2, 5, 6, 7},
        IntStream.range(0, domain.size()).map(domain::value).toArray());
    assertArrayEquals(
        new int[] {-1, 1, -1, 2, 4, -1},
        IntStream.of(-4, -2, 0, 5, 7, 8).map(domain::indexOf).toArray());
    assertArrayEquals(new int[] {1, 3}, domain.indicesOf(new int[] {-2, 6}));
    assertArrayEquals(new int[] {-2, -2, 5, 6}, domain.valuesAt(new int[] {1, 3}));
  }
}
