package org.hyperjoin.model.base;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SequenceTableTest {
  @Test
  void equalSequencesAndNoOthersShareANumberWhileTheTableGrows() {
    Random random = new Random(1);
    SequenceTable table = new SequenceTable();
    Map<IntList, Integer> numbers = new HashMap<>();
    for (int i = 0; i < 20_000; i++) {
      int[] sequence = random.ints(random.nextInt(7), -2, 3).toArray();
      assertEquals(
          numbers.getOrDefault(IntList.of(sequence), -1), table.find(sequence, 0, sequence.length));
      assertEquals(
          numbers.computeIfAbsent(IntList.of(sequence), fresh -> numbers.size()),
          table.intern(sequence));
    }
    numbers.forEach(
        (sequence, number) -> assertArrayEquals(sequence.toIntArray(), table.get(number)));
  }
}
