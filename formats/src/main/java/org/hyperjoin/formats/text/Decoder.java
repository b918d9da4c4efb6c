package org.hyperjoin.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.base.Limits;

/**
 * Decodes UTF-16, by its byte-order mark or its zero bytes, an encoding that XML declares, and
 * otherwise UTF-8. Bytes that are not UTF-8 are read as Windows-1252, with a warning. It holds the
 * input to its size limit.
 *
 * <p>No library does this right and soon. The statistical detectors take a short CSV file from
 * Excel for Greek or Polish, which would make two variables of one. Those that try UTF-8 first read
 * the whole file before any of it is parsed, and a count then takes a third longer.
 */
final class Decoder {
  /** The bytes in which the encoding is looked for: twice the length of a full XML declaration. */
  private static final int DECLARATION_BYTES = 200;

  private final InputStream in;
  private final String name;
  private final ReadSettings settings;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
  private final CharsetDecoder decoder;
  private final boolean isUtf8;
  private long total;
  private boolean ended;
  private boolean warned;

  Decoder(InputStream in, String name, ReadSettings settings) throws IOException {
    this.in = in;
    this.name = name;
    this.settings = settings;
    while (bytes.remaining() < DECLARATION_BYTES && !ended) {
      fill();
    }
    decoder = detect().newDecoder();
    isUtf8 = decoder.charset().equals(UTF_8);
  }

  private Charset detect() {
    String head =
        new String(bytes.array(), 0, Math.min(4, bytes.remaining()), StandardCharsets.ISO_8859_1);
    if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
      return StandardCharsets.UTF_16;
    }
    if (head.startsWith("\357\273\277")) {
      bytes.position(3);
    }
    int zero = head.indexOf(0);
    return zero == 0
        ? StandardCharsets.UTF_16BE
        : zero == 1 ? StandardCharsets.UTF_16LE : head.equals("<?xm") ? declared() : UTF_8;
  }

  /**
   * The encoding of an XML declaration. Files that claim a Western one are often UTF-8, and UTF-8
   * falls back to it.
   */
  private Charset declared() {
    String start =
        new String(
            bytes.array(),
            0,
            Math.min(DECLARATION_BYTES, bytes.remaining()),
            StandardCharsets.ISO_8859_1);
    String declaration =
        start
            .substring(0, Math.max(0, start.indexOf("?>")))
            .toUpperCase(Locale.ROOT)
            .replace('\'', ' ')
            .replace('"', ' ')
            .replace('=', ' ');
    List<String> words = Words.of(declaration);
    int at = words.indexOf("ENCODING") + 1;
    String encoding = at == 0 || at == words.size() ? "UTF" : words.get(at);
    if (encoding.startsWith("UTF")
        || List.of("ISO-8859-1", "LATIN1", "WINDOWS-1252", "CP1252", "US-ASCII", "ASCII")
            .contains(encoding)) {
      return UTF_8;
    }
    try {
      return Charset.forName(encoding);
    } catch (IllegalArgumentException unknown) {
      throw new InputException(
          name + ":1: unknown encoding " + Words.quote(encoding) + "; save the file as UTF-8");
    }
  }

  /** Reads at least one character into room for at least two, or returns -1 at the end. */
  int read(char[] target, int offset, int length) throws IOException {
    int plain = isUtf8 ? copyAscii(target, offset, length) : 0;
    if (plain > 0) {
      return plain;
    }
    CharBuffer out = CharBuffer.wrap(target, offset, length);
    while (out.position() == offset) {
      CoderResult result = decoder.decode(bytes, out, ended);
      if (result.isError() && out.hasRemaining()) {
        out.put(legacy(bytes.get()));
      } else if (result.isUnderflow() && out.position() == offset) {
        if (ended) {
          return -1;
        }
        fill();
      }
    }
    return out.position() - offset;
  }

  /** The JDK's decoder makes two passes, which are slow until the optimising compiler has run. */
  private int copyAscii(char[] target, int offset, int length) throws IOException {
    if (!bytes.hasRemaining() && !ended) {
      fill();
    }
    byte[] source = bytes.array();
    int from = bytes.position();
    int end = from + Math.min(length, bytes.remaining());
    int at = from;
    for (int to = offset; at < end && source[at] >= 0; at++, to++) {
      target[to] = (char) source[at];
    }
    bytes.position(at);
    return at - from;
  }

  private char legacy(byte unit) throws IOException {
    if (!isUtf8) {
      throw new IOException("it is not valid " + decoder.charset() + " text");
    }
    if (!warned) {
      settings.warnings().accept(name + ": the text is not UTF-8, so it is read as Windows-1252");
    }
    warned = true;
    return new String(new byte[] {unit}, Charset.forName("windows-1252")).charAt(0);
  }

  private void fill() throws IOException {
    bytes.compact();
    int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < 0;
    bytes.position(bytes.position() + Math.max(0, count)).flip();
    total += Math.max(0, count);
    settings.meter().add(Math.max(0, count));
    Limits.requireInputSize(name, total);
  }
}
