package org.hyperjoin.model.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Texts as UTF-8 end to end in one array, each with a hash, so that a million of them are no more
 * objects than one.
 */
public final class TextPool {
  /** 2^32 over the golden ratio, which spreads a hash over the high bits. */
  private static final int SPREAD = 0x9E3779B9;

  /** The bit by which a small ASCII letter differs from its capital. */
  public static final int CASE_BIT = 0x20;

  /** The bytes of most keys. They may reach into a second line of the cache. */
  private static final int USUAL_KEY = 16;

  private byte[] bytes;
  private int[] starts;
  private int[] hashes;
  private int size;

  public TextPool() {
    this(new byte[64], new int[9], new int[8], 0);
  }

  private TextPool(byte[] bytes, int[] starts, int[] hashes, int size) {
    this.bytes = bytes;
    this.starts = starts;
    this.hashes = hashes;
    this.size = size;
  }

  TextPool copy() {
    return new TextPool(bytes.clone(), starts.clone(), hashes.clone(), size);
  }

  static int hash(byte[] source, int from, int to) {
    int hash = 0;
    for (int at = from; at < to; at++) {
      hash = (hash + source[at]) * SPREAD;
    }
    return spread(hash);
  }

  private static int spread(int hash) {
    return (hash ^ hash >>> Character.SIZE) * SPREAD;
  }

  /** Null for a text with half a surrogate pair, which would turn into a question mark. */
  static byte @Nullable [] encode(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    for (byte unit : encoded) {
      if (unit == '?') {
        return new String(encoded, UTF_8).equals(text) ? encoded : null;
      }
    }
    return encoded;
  }

  /** Appends a text, whether or not it is new. */
  public void add(char[] source, int from, int to) {
    if (size == hashes.length || to - from >= bytes.length - starts[size]) {
      reserve(1, to - from);
    }
    byte[] target = bytes;
    int end = starts[size];
    int hash = 0;
    int all = 0;
    for (int at = from; at < to; at++) {
      char next = source[at];
      target[end++] = (byte) next;
      hash = (hash + next) * SPREAD;
      all |= next;
    }
    if (all <= Byte.MAX_VALUE) {
      hashes[size++] = spread(hash);
      starts[size] = end;
    } else {
      byte[] encoded = new String(source, from, to - from).getBytes(UTF_8);
      add(encoded, 0, encoded.length, hash(encoded, 0, encoded.length));
    }
  }

  void add(byte[] source, int from, int to, int hash) {
    int start = starts[size];
    if (size == hashes.length || to - from >= bytes.length - start) {
      reserve(1, to - from);
    }
    System.arraycopy(source, from, bytes, start, to - from);
    hashes[size++] = hash;
    starts[size] = start + to - from;
  }

  /** Makes room for some more texts with so many bytes in all. */
  void reserve(int texts, long length) {
    if (size + (long) texts > hashes.length) {
      hashes = Arrays.copyOf(hashes, grown(hashes.length, size + (long) texts));
      starts = Arrays.copyOf(starts, hashes.length + 1);
    }
    if (starts[size] + length >= bytes.length) {
      bytes = Arrays.copyOf(bytes, grown(bytes.length, starts[size] + length + 1));
    }
  }

  private static int grown(int length, long needed) {
    return Math.max(SequenceTable.grown(length), SequenceTable.fitting(needed));
  }

  public void clear() {
    size = 0;
  }

  public int size() {
    return size;
  }

  /** The backing array, which the next {@code add} may replace. */
  public byte[] bytes() {
    return bytes;
  }

  /** Where a text begins, which is where the one before it ends. */
  public int start(int number) {
    return starts[number];
  }

  int hash(int number) {
    return hashes[number];
  }

  /**
   * Brings some texts into the cache, by reads that do not wait for each other. It spoils the
   * numbers.
   */
  public void prefetch(int[] numbers) {
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = starts[numbers[i]];
    }
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = bytes[numbers[i]] + bytes[Math.min(bytes.length - 1, numbers[i] + USUAL_KEY)];
    }
  }

  public String get(int number) {
    return new String(bytes, starts[number], starts[number + 1] - starts[number], UTF_8);
  }

  boolean matches(int number, byte[] source, int from, int to) {
    return Arrays.equals(bytes, starts[number], starts[number + 1], source, from, to);
  }

  /** The tail must be ASCII. */
  public boolean endsWith(int number, String tail) {
    int at = starts[number + 1] - tail.length();
    return at >= starts[number] && bytes[at] == tail.charAt(0) && get(number).endsWith(tail);
  }

  /** Whether a text is not empty, and has only characters of a class. */
  public boolean consistsOf(int number, Alphabet alphabet) {
    int end = starts[number + 1];
    boolean all = starts[number] < end;
    for (int at = starts[number]; at < end; at++) {
      all &= alphabet.has(bytes[at]);
    }
    return all;
  }

  /** The texts that equal any of some words but for letter case. */
  public BitSet findIgnoringCase(Collection<String> words) {
    Set<String> lower = new HashSet<>();
    // Most texts are cleared by their length and their first byte.
    BitSet outlines = new BitSet();
    for (String word : words) {
      lower.add(word.toLowerCase(Locale.ROOT));
      for (String form :
          List.of(word, word.toLowerCase(Locale.ROOT), word.toUpperCase(Locale.ROOT))) {
        byte[] encoded = form.getBytes(UTF_8);
        outlines.set(outline(encoded, 0, encoded.length));
      }
    }
    BitSet found = new BitSet();
    for (int number = 0; number < size; number++) {
      if (outlines.get(outline(bytes, starts[number], starts[number + 1]))
          && lower.contains(get(number).toLowerCase(Locale.ROOT))) {
        found.set(number);
      }
    }
    return found;
  }

  private static int outline(byte[] text, int from, int to) {
    return from == to
        ? 0
        : Byte.toUnsignedInt((byte) (to - from)) << Byte.SIZE
            | Byte.toUnsignedInt(text[from])
            | CASE_BIT;
  }
}
