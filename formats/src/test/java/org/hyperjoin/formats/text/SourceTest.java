package org.hyperjoin.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.zip.GZIPOutputStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.base.Meter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTest {
  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(UTF_8));
    }
    return packed.toByteArray();
  }

  private static byte[] concat(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  /** A pipe that hands over one byte at a time, and never says that more is waiting. */
  private static InputStream trickle(byte[] bytes) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] target, int offset, int length) {
        return super.read(target, offset, Math.min(1, length));
      }

      @Override
      public synchronized int available() {
        return 0;
      }
    };
  }

  private static String read(byte[] bytes, int threads, int lines) {
    return Source.read(
        "input",
        trickle(bytes),
        new ReadSettings(threads, warning -> {}, Meter.unlimited()),
        source -> {
          StringJoiner text = new StringJoiner("/");
          for (int line = 0; line < lines; line++) {
            text.add(source.text().line());
          }
          return text.toString();
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void everyGzipMemberIsReadFromASlowPipe(int threads) throws IOException {
    byte[] members = concat(concat(gzip("a\n"), gzip("")), gzip("b\n"));
    assertEquals("a/b/null", read(members, threads, 3));
    assertEquals("a/b/null", read(concat(members, new byte[512]), threads, 3));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aCutMemberIsAnErrorEvenIfTheReaderStopsBeforeIt(int threads) throws IOException {
    byte[] first = gzip("a\n".repeat(100_000));
    byte[] second = gzip("b\n");
    for (int kept = 1; kept < second.length; kept++) {
      byte[] cut = concat(first, Arrays.copyOf(second, kept));
      assertThrows(InputException.class, () -> read(cut, threads, 1));
    }
  }

  @Test
  void aDeclaredEncodingIsFoundInASlowPipe() throws IOException {
    String text = "<?xml version='1.0' encoding='windows-1251'?>да";
    assertEquals(text, read(text.getBytes("windows-1251"), 1, 1));
  }
}
