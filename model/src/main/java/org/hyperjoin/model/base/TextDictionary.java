package org.hyperjoin.model.base;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.hyperjoin.error.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Numbers distinct texts 0, 1, 2 and so on, and is the list of them. It holds no {@code String},
 * and {@link #indexOf} takes constant time. Threads may share one to which nothing is added.
 */
public final class TextDictionary extends AbstractList<String> implements RandomAccess {
  /**
   * The texts to {@link #prefetch} at once: enough to keep memory busy, and few enough to stay in
   * the first cache.
   */
  public static final int BATCH = 128;

  private final TextPool pool;

  /**
   * Open addressing by the high bits of the hash: the hash in the high half, the number plus one in
   * the low half. At most three quarters are in use.
   */
  private long[] slots;

  public TextDictionary() {
    this(new TextPool(), new long[16]);
  }

  private TextDictionary(TextPool pool, long[] slots) {
    this.pool = pool;
    this.slots = slots;
  }

  public TextDictionary copy() {
    return new TextDictionary(pool.copy(), slots.clone());
  }

  /** The texts by their numbers. Nothing may be added to it. */
  public TextPool pool() {
    return pool;
  }

  @Override
  public int size() {
    return pool.size();
  }

  @Override
  public String get(int number) {
    return pool.get(Objects.checkIndex(number, pool.size()));
  }

  @Override
  public int indexOf(@Nullable Object text) {
    if (!(text instanceof String wanted)) {
      return -1;
    }
    byte[] bytes = TextPool.encode(wanted);
    return bytes == null
        ? -1
        : (int) slots[probe(TextPool.hash(bytes, 0, bytes.length), bytes, 0, bytes.length)] - 1;
  }

  @Override
  public boolean contains(@Nullable Object text) {
    return indexOf(text) >= 0;
  }

  /** The number of a text, which is the former {@link #size} if it is new. */
  public int intern(String text) {
    byte[] bytes = TextPool.encode(text);
    if (bytes == null) {
      throw new InputException("the text " + Spelling.quote(text) + " is not valid Unicode");
    }
    return intern(bytes, 0, bytes.length, TextPool.hash(bytes, 0, bytes.length));
  }

  /** The same for a text of a pool. */
  public int intern(TextPool other, int number) {
    return intern(other.bytes(), other.start(number), other.start(number + 1), other.hash(number));
  }

  private int intern(byte[] source, int from, int to, int hash) {
    int slot = probe(hash, source, from, to);
    if (slots[slot] != 0) {
      return (int) slots[slot] - 1;
    }
    pool.add(source, from, to, hash);
    slots[slot] = (long) hash << 32 | pool.size();
    if (pool.size() > slots.length / 4 * 3) {
      rehash(2L * slots.length);
    }
    return pool.size() - 1;
  }

  /** Makes room for the texts of some pools. */
  public void reserve(List<TextPool> others) {
    long count = 0;
    long length = 0;
    for (TextPool other : others) {
      count += other.size();
      length += other.start(other.size());
    }
    pool.reserve(SequenceTable.fitting(count), length);
    long needed = (pool.size() + count) * 4 / 3;
    if (needed > slots.length) {
      rehash(2 * Long.highestOneBit(needed));
    }
  }

  /**
   * Brings into the cache what looking up some texts of a pool will read. These reads do not wait
   * for each other, whereas each look-up in a large dictionary would wait three times for memory.
   */
  public void prefetch(TextPool other, int from, int to) {
    int[] found = new int[to - from];
    for (int number = from; number < to; number++) {
      found[number - from] = (int) slots[home(other.hash(number))];
    }
    for (int number = from; number < to; number++) {
      int hash = other.hash(number);
      int slot = home(hash);
      while (slots[slot] != 0 && (int) (slots[slot] >>> 32) != hash) {
        slot = (slot + 1) & (slots.length - 1);
      }
      found[number - from] = Math.max(0, (int) slots[slot] - 1);
    }
    pool.prefetch(found);
  }

  private int home(int hash) {
    return hash >>> (Integer.numberOfLeadingZeros(slots.length) + 1);
  }

  private int probe(int hash, byte[] source, int from, int to) {
    for (int slot = home(hash); ; slot = (slot + 1) & (slots.length - 1)) {
      long entry = slots[slot];
      if (entry == 0
          || ((int) (entry >>> 32) == hash && pool.matches((int) entry - 1, source, from, to))) {
        return slot;
      }
    }
  }

  private void rehash(long length) {
    long[] old = slots;
    slots = new long[SequenceTable.fitting(length)];
    for (long entry : old) {
      if (entry != 0) {
        int slot = home((int) (entry >>> 32));
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
  }
}
