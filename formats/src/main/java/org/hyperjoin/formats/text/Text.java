package org.hyperjoin.formats.text;

import java.io.IOException;
import java.io.Reader;
import org.hyperjoin.error.LimitException;
import org.jspecify.annotations.Nullable;

/** Decoded text that can be looked at before it is read. */
public final class Text extends Reader {

  /** Small enough to stay in the processor's first cache. */
  private static final int CHUNK = 1 << 13;

  /** The most characters in a line, and that can be looked at before they are read. */
  public static final int LONGEST_LINE = 1 << 25;

  private final Decoder decoder;
  private char[] buffer = new char[CHUNK];
  private int position;
  private int limit;
  private int linesPassed;

  Text(Decoder decoder) {
    this.decoder = decoder;
  }

  /** The character that is {@code ahead} places after the next, or -1. */
  public int peek(int ahead) throws IOException {
    while (position + ahead >= limit) {
      if (!fill()) {
        return -1;
      }
    }
    return buffer[position + ahead];
  }

  /** Up to {@code length} characters, beginning {@code ahead} places after the next. */
  public String peek(int ahead, int length) throws IOException {
    peek(ahead + length);
    int from = Math.min(limit, position + ahead);
    return new String(buffer, from, Math.min(length, limit - from));
  }

  /** Skips lines of nothing but white space. */
  public void skipBlankLines() throws IOException {
    while (peek(0) >= 0) {
      int at = position;
      for (; at < limit && buffer[at] <= ' ' && buffer[at] != 0; at++) {
        if (buffer[at] == '\n') {
          linesPassed++;
          position = at + 1;
        }
      }
      if (at < limit) {
        return;
      }
      position = limit;
    }
  }

  /** The next line without its end, or null. */
  public @Nullable String line() throws IOException {
    int length = 0;
    int next = peek(0);
    if (next < 0) {
      return null;
    }
    while (next >= 0 && next != '\n' && next != '\r') {
      next = peek(++length);
    }
    int ending = next < 0 ? 0 : next == '\r' && peek(length + 1) == '\n' ? 2 : 1;
    String line = new String(buffer, position, length);
    position += length + ending;
    linesPassed++;
    return line;
  }

  /** The number of lines that {@link #skipBlankLines} and {@link #line} have passed. */
  public int linesPassed() {
    return linesPassed;
  }

  @Override
  public int read() throws IOException {
    return peek(0) < 0 ? -1 : buffer[position++];
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (position == limit && length > 1) {
      return decoder.read(target, offset, length);
    }
    if (peek(0) < 0) {
      return -1;
    }
    int count = Math.min(length, limit - position);
    System.arraycopy(buffer, position, target, offset, count);
    position += count;
    return count;
  }

  private boolean fill() throws IOException {
    if (limit + 2 > buffer.length) {
      int held = limit - position;
      if (held > LONGEST_LINE) {
        throw new LimitException(
            "a line is longer than the limit of " + LONGEST_LINE + " characters");
      }
      char[] target =
          held > buffer.length / 2
              ? new char[Math.min(2 * buffer.length, LONGEST_LINE + CHUNK)]
              : buffer;
      System.arraycopy(buffer, position, target, 0, held);
      buffer = target;
      position = 0;
      limit = held;
    }
    int count = decoder.read(buffer, limit, buffer.length - limit);
    limit += Math.max(0, count);
    return count > 0;
  }

  /** Does nothing: whoever opened the stream closes it. */
  @Override
  public void close() {}
}
