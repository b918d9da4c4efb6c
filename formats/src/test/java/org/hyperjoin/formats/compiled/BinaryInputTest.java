package org.hyperjoin.formats.compiled;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BinaryInputTest {
  @Test
  void numbersHaveTheDocumentedBytesAndReadBack() {
    BinaryOutput out = new BinaryOutput();
    LongStream.of(0, -1, 64, Long.MIN_VALUE).forEach(out::number);
    assertArrayEquals(new byte[] {0, 1, (byte) 0x80, 1}, Arrays.copyOf(out.toBytes(), 4));
    BinaryInput in = new BinaryInput(out.toBytes(), 0);
    assertArrayEquals(
        new long[] {0, -1, 64, Long.MIN_VALUE},
        LongStream.generate(in::longNumber).limit(4).toArray());
  }

  @Test
  void aLengthBeyondTheBytesLeftIsRefusedBeforeItIsAllocated() {
    BinaryOutput out = new BinaryOutput();
    out.number(Integer.MAX_VALUE);
    assertThrows(
        IndexOutOfBoundsException.class, () -> new BinaryInput(out.toBytes(), 0).numbers());
  }
}
