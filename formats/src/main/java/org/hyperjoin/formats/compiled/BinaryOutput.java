package org.hyperjoin.formats.compiled;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.io.FastByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Writes numbers as zigzag varints, and arrays and texts after their length. */
final class BinaryOutput {
  private final FastByteArrayOutputStream bytes = new FastByteArrayOutputStream();

  void number(long value) {
    long rest = value << 1 ^ value >> 63;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      bytes.write((int) ((rest & 0x7F) | 0x80));
    }
    bytes.write((int) rest);
  }

  void flag(boolean value) {
    number(value ? 1 : 0);
  }

  void numbers(int[] values) {
    number(values.length);
    for (int value : values) {
      number(value);
    }
  }

  void bytes(byte[] values) {
    number(values.length);
    bytes.write(values, 0, values.length);
  }

  void text(String value) {
    bytes(value.getBytes(UTF_8));
  }

  <T> void list(List<T> values, Consumer<T> each) {
    number(values.size());
    values.forEach(each);
  }

  byte[] toBytes() {
    return Arrays.copyOf(bytes.array, bytes.length);
  }
}
