package org.hyperjoin.sheets.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of an XML stream that always ends at a {@code <}. That sign cannot stand within a tag
 * or a text, so each lies in the window whole, and a loop over one needs no test for the end.
 */
final class Utf8Window {
  /** Stays in a core's cache. A longer text makes the window grow. */
  private static final int USUAL_SIZE = 1 << 15;

  /** Room to look ahead from the closing {@code <}, by as much as begins a CDATA section. */
  private static final int MARGIN = 16;

  /** Short texts that are remembered. Names, types and styles are few, and so are most values. */
  private static final int REMEMBERED_BITS = 10;

  /** Each text of one ASCII character, as the tags of cells and their attributes are. */
  private static final String[] LETTERS =
      IntStream.rangeClosed(0, Byte.MAX_VALUE)
          .mapToObj(letter -> Character.toString(letter).intern())
          .toArray(String[]::new);

  byte[] bytes = new byte[USUAL_SIZE + MARGIN];
  int position;

  private final InputStream in;

  /** The place of the closing {@code <}. */
  private int limit;

  private int filled;
  private boolean hasEnded;
  private final long[] keys = new long[1 << REMEMBERED_BITS];
  private final @Nullable String[] texts = new String[1 << REMEMBERED_BITS];

  Utf8Window(InputStream stream) throws IOException {
    PushbackInputStream whole = new PushbackInputStream(stream, 2);
    byte[] head = whole.readNBytes(2);
    whole.unread(head);
    boolean isWide =
        head.length == 2
            && (head[0] == 0 || head[1] == 0 || head[0] == (byte) 0xFE || head[0] == (byte) 0xFF);
    in =
        !isWide
            ? whole
            : new ByteArrayInputStream(
                new String(
                        whole.readAllBytes(),
                        head[1] == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16)
                    .getBytes(UTF_8));
    slide();
  }

  /** Keeps what lies from the position on, and reads until another {@code <} or the end. */
  private void slide() throws IOException {
    if (hasEnded) {
      throw new Markup.Malformed("a part ends too soon");
    }
    filled -= position;
    System.arraycopy(bytes, position, bytes, 0, filled);
    int before = limit - position;
    position = 0;
    do {
      if (filled + MARGIN == bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * bytes.length);
      }
      filled += in.readNBytes(bytes, filled, bytes.length - MARGIN - filled);
      limit = filled;
      if (filled + MARGIN < bytes.length) {
        Arrays.fill(bytes, filled, filled + MARGIN, (byte) '<');
        hasEnded = true;
        return;
      }
      do {
        limit--;
      } while (limit > before && bytes[limit] != '<');
    } while (limit <= before);
  }

  /** Moves to the next {@code <}, and returns its place. */
  int nextTag() throws IOException {
    while (true) {
      int at = position;
      while (bytes[at] != '<') {
        at++;
      }
      position = at;
      if (at < limit) {
        return at;
      }
      slide();
    }
  }

  /** Consumes the text up to the next {@code <}. */
  String untilTag() {
    int start = position;
    while (bytes[position] != '<') {
      position++;
    }
    return text(start, position);
  }

  /** Consumes all up to the end of a mark, and returns it without the mark. */
  String through(String mark) throws IOException {
    int length = 0;
    while (position + length >= limit || !has(position + length, mark)) {
      if (position + length < limit) {
        length++;
      } else {
        slide();
      }
    }
    position += length + mark.length();
    return text(position - length - mark.length(), position - mark.length());
  }

  boolean has(int at, String ascii) {
    for (int i = 0; i < ascii.length(); i++) {
      if (bytes[at + i] != ascii.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  String text(int from, int to) {
    if (to - from == 1 && bytes[from] >= 0) {
      return LETTERS[bytes[from]];
    }
    if (to - from >= Long.BYTES) {
      return new String(bytes, from, to - from, UTF_8);
    }
    long key = 1;
    for (int at = from; at < to; at++) {
      key = key << Byte.SIZE | (bytes[at] & 0xFF);
    }
    int slot = (int) HashCommon.mix(key) & (keys.length - 1);
    String text = texts[slot];
    if (text == null || keys[slot] != key) {
      text = new String(bytes, from, to - from, UTF_8);
      texts[slot] = text;
      keys[slot] = key;
    }
    return text;
  }
}
