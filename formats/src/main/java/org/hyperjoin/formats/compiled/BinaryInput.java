package org.hyperjoin.formats.compiled;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Reads what {@link BinaryOutput} wrote. A length beyond the bytes left is refused before it is
 * used.
 */
final class BinaryInput {
  private final byte[] bytes;
  private int at;

  BinaryInput(byte[] bytes, int from) {
    this.bytes = bytes;
    at = from;
  }

  boolean isAtEnd() {
    return at == bytes.length;
  }

  /** Another cursor at the same place. */
  BinaryInput rest() {
    return new BinaryInput(bytes, at);
  }

  long longNumber() {
    long rest = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[at++];
      rest |= (long) (next & 0x7F) << shift;
      if (next >= 0) {
        return rest >>> 1 ^ -(rest & 1);
      }
    }
  }

  int number() {
    return Math.toIntExact(longNumber());
  }

  boolean flag() {
    return number() != 0;
  }

  private int length() {
    return Objects.checkIndex(number(), bytes.length - at + 1);
  }

  int[] numbers() {
    int[] values = new int[length()];
    for (int i = 0; i < values.length; i++) {
      values[i] = number();
    }
    return values;
  }

  byte[] bytes() {
    int length = length();
    at += length;
    return Arrays.copyOfRange(bytes, at - length, at);
  }

  String text() {
    return new String(bytes(), UTF_8);
  }

  <T> List<T> list(Supplier<T> each) {
    List<T> values = new ArrayList<>();
    for (int left = length(); left > 0; left--) {
      values.add(each.get());
    }
    return Collections.unmodifiableList(values);
  }
}
