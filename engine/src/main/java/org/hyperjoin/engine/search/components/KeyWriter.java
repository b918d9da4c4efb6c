package org.hyperjoin.engine.search.components;

import java.util.Arrays;

/**
 * Packs numbers into a key of the cache in Elias's gamma code, in which small numbers take few
 * bits. The gap to a neighbouring variable takes one.
 */
final class KeyWriter {
  private int[] words = new int[64];
  private int size;
  private long pending;
  private int pendingBits;

  /** Writes a number that is at least 1. */
  void positive(int number) {
    int length = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(number);
    bits(1 << length, length + 1);
    bits(number ^ (1 << length), length);
  }

  void any(int number) {
    boolean small = number >= 0 && number < Integer.MAX_VALUE - 1;
    positive(small ? number + 2 : 1);
    if (!small) {
      bits(number, Integer.SIZE);
    }
  }

  /** Writes a word of which only the lowest {@code count} bits may be set. */
  void bits(int word, int count) {
    pending |= Integer.toUnsignedLong(word) << pendingBits;
    pendingBits += count;
    if (pendingBits >= Integer.SIZE) {
      if (size + 1 == words.length) {
        words = Arrays.copyOf(words, 2 * words.length);
      }
      words[size++] = (int) pending;
      pending >>>= Integer.SIZE;
      pendingBits -= Integer.SIZE;
    }
  }

  /** Returns the key, and begins the next. */
  int[] finish() {
    words[size] = (int) pending;
    int[] key = Arrays.copyOf(words, size + 1);
    size = 0;
    pending = 0;
    pendingBits = 0;
    return key;
  }
}
