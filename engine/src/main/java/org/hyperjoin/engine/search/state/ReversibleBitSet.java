package org.hyperjoin.engine.search.state;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.hyperjoin.model.base.Scopes;

/**
 * A set of bits that only shrinks until backtracking restores it: the sparse bit set of
 * Demeulenaere et al., "Compact-Table". Every operation takes time in the number of words that are
 * not zero.
 */
public final class ReversibleBitSet {
  private final Trail trail;
  private final long[] words;

  /** The places of the words, those that are not zero first. */
  private final int[] order;

  private final ReversibleInt liveWords;

  /** Begins with the bits below the size. */
  public ReversibleBitSet(int size, Trail trail) {
    this.trail = trail;
    words = new long[Domains.words(size)];
    Arrays.fill(words, -1L);
    if (words.length > 0) {
      words[words.length - 1] >>>= -size;
    }
    order = Scopes.identity(words.length);
    liveWords = new ReversibleInt(words.length, trail);
  }

  public boolean isEmpty() {
    return liveWords.get() == 0;
  }

  /** The number of words that are not zero. */
  public int liveWords() {
    return liveWords.get();
  }

  /** Clears a mask wherever it could meet this set. */
  public void clear(long[] mask) {
    for (int i = liveWords.get() - 1; i >= 0; i--) {
      mask[order[i]] = 0;
    }
  }

  /** Adds bits to a mask wherever it could meet this set. */
  public void collect(long[] bits, long[] mask) {
    for (int i = liveWords.get() - 1; i >= 0; i--) {
      mask[order[i]] |= bits[order[i]];
    }
  }

  /** Keeps the bits of a mask, and returns whether any other was there. */
  public boolean intersect(long[] mask) {
    return keep(mask, 0);
  }

  /** Drops the bits of a mask, and returns whether any was there. */
  public boolean subtract(long[] mask) {
    return keep(mask, -1L);
  }

  private boolean keep(long[] mask, long inversion) {
    int count = liveWords.get();
    boolean shrunk = false;
    for (int i = count - 1; i >= 0; i--) {
      int word = order[i];
      long kept = words[word] & (mask[word] ^ inversion);
      if (kept != words[word]) {
        shrunk = true;
        trail.set(words, word, kept);
        if (kept == 0) {
          IntArrays.swap(order, i, --count);
        }
      }
    }
    liveWords.set(count);
    return shrunk;
  }

  public boolean meetsAt(long[] bits, int word) {
    return (words[word] & bits[word]) != 0;
  }

  /** A word in which some bits meet this set, or -1. */
  public int meetingWord(long[] bits) {
    for (int i = liveWords.get() - 1; i >= 0; i--) {
      if (meetsAt(bits, order[i])) {
        return order[i];
      }
    }
    return -1;
  }
}
