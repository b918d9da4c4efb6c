package org.hyperjoin.engine.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RestartsTest {
  @Test
  void lubysSequenceBeginsAsInHisPaper() {
    assertArrayEquals(
        new long[] {1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8},
        IntStream.rangeClosed(1, 15).mapToLong(Restarts::luby).toArray());
  }
}
