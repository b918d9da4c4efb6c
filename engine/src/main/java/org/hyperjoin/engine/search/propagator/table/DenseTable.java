package org.hyperjoin.engine.search.propagator.table;

import java.util.Arrays;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.model.Table;

/**
 * A table that allows a good share of all tuples, as one bit for each. A support is then found
 * after a few tries, so it looks for them anew each time and has no state to restore. The last
 * columns, the <em>tail</em>, are tested together in one word, and the others choose the word.
 */
public final class DenseTable extends Propagator {
  /**
   * With at least one tuple in eight allowed, few tries find one, and the bits take less room than
   * Compact-Table's.
   */
  private static final int SPARSEST = 8;

  /**
   * The bits, which constraints on one table share.
   *
   * @param strides for each column before the tail, how far apart the words of its values lie
   * @param masks for each column of the tail and each value, the bits of a word that have it
   */
  public record Index(long[] words, int[] strides, long[][] masks) {
    public static boolean suits(Table table, int[] sizes) {
      double tuples = 1;
      for (int size : sizes) {
        tuples *= size <= Long.SIZE ? size : Double.POSITIVE_INFINITY;
      }
      return table.allowed() && table.isGround() && tuples <= (double) SPARSEST * table.rows();
    }

    public static Index of(Table table, int[] sizes) {
      int[] strides = new int[sizes.length];
      long[][] masks = new long[sizes.length][];
      int head = sizes.length;
      int bits = 1;
      for (; head > 0 && bits * sizes[head - 1] <= Long.SIZE; bits *= sizes[head]) {
        strides[--head] = bits;
      }
      for (int column = head; column < sizes.length; column++) {
        masks[column] = new long[sizes[column]];
        for (int bit = 0; bit < bits; bit++) {
          masks[column][bit / strides[column] % sizes[column]] |= 1L << bit;
        }
      }
      int count = 1;
      for (int column = head - 1; column >= 0; column--) {
        strides[column] = count;
        count *= sizes[column];
      }
      long[] words = new long[count];
      for (int row = 0; row < table.rows(); row++) {
        enter(table.cells(), row * sizes.length, strides, head, words);
      }
      return new Index(words, Arrays.copyOf(strides, head), masks);
    }

    private static void enter(int[] cells, int start, int[] strides, int head, long[] words) {
      int word = 0;
      int bit = 0;
      for (int column = 0; column < head; column++) {
        word += strides[column] * cells[start + column];
      }
      for (int column = head; column < strides.length; column++) {
        bit += strides[column] * cells[start + column];
      }
      words[word] |= 1L << bit;
    }
  }

  private final long[] words;
  private final int[] strides;
  private final long[][] masks;

  // For each column, as bits: its values, and those of them that have no support yet.
  private final long[] present;
  private final long[] unsupported;

  private int tries;

  public static Propagator of(Site site, Index index) {
    return site.scope().length == 3 && index.strides().length == 2
        ? new DenseTriples(site, index)
        : new DenseTable(site, index);
  }

  private DenseTable(Site site, Index index) {
    super(site);
    words = index.words();
    strides = index.strides();
    masks = index.masks();
    present = new long[scope.length];
    unsupported = new long[scope.length];
  }

  @Override
  public boolean propagate(int changed) {
    if (isAsLeft()) {
      return true;
    }
    long tail = -1L;
    for (int column = 0; column < scope.length; column++) {
      present[column] = domains.word(scope[column], 0);
      unsupported[column] = present[column];
      if (column >= strides.length) {
        tail &= bitsOf(column);
      }
    }
    tries = scope.length;
    for (int column = 0; column < scope.length; column++) {
      while (unsupported[column] != 0) {
        long values = present[column];
        long wanted = Long.lowestOneBit(unsupported[column]);
        int value = Long.numberOfTrailingZeros(wanted);
        present[column] = wanted;
        boolean found = seek(0, 0, column < strides.length ? tail : tail & masks[column][value]);
        present[column] = found ? values : values & ~wanted;
        unsupported[column] &= ~wanted;
        if (!found
            && (values == wanted ? !domains.fail(id) : !domains.remove(scope[column], value, id))) {
          present[column] = 0;
          meter.add(tries);
          return false;
        }
      }
    }
    meter.add(2L * tries);
    return true;
  }

  /**
   * Whether the domains are as the last run left them, as when its own removals have woken it. A
   * failed run leaves one empty.
   */
  private boolean isAsLeft() {
    for (int column = 0; column < scope.length; column++) {
      if (present[column] != domains.word(scope[column], 0)) {
        return false;
      }
    }
    return true;
  }

  private long bitsOf(int column) {
    if (masks.length - strides.length == 1) {
      return present[column];
    }
    long bits = 0;
    for (long rest = present[column]; rest != 0; rest &= rest - 1) {
      bits |= masks[column][Long.numberOfTrailingZeros(rest)];
    }
    return bits;
  }

  /**
   * Looks for an allowed tuple from a column on, and marks its values as supported. Values that
   * still need a support are tried first.
   */
  private boolean seek(int column, int word, long tail) {
    if (column == strides.length) {
      return markTail(words[word] & tail);
    }
    long first = present[column] & unsupported[column];
    long second = present[column] & ~first;
    boolean isLast = column + 1 == strides.length;
    while ((first | second) != 0) {
      long next = Long.lowestOneBit(first != 0 ? first : second);
      int at = word + strides[column] * Long.numberOfTrailingZeros(next);
      tries++;
      if (isLast ? markTail(words[at] & tail) : seek(column + 1, at, tail)) {
        unsupported[column] &= ~next;
        return true;
      }
      first &= ~next;
      second &= ~next;
    }
    return false;
  }

  /** Marks the values of some allowed tuples of the tail, and returns whether there are any. */
  private boolean markTail(long hits) {
    if (hits == 0) {
      return false;
    }
    if (masks.length - strides.length == 1) {
      unsupported[strides.length] &= ~hits;
      return true;
    }
    for (int column = strides.length; column < masks.length; column++) {
      for (long rest = unsupported[column]; rest != 0; rest &= rest - 1) {
        if ((hits & masks[column][Long.numberOfTrailingZeros(rest)]) != 0) {
          unsupported[column] &= ~Long.lowestOneBit(rest);
        }
      }
    }
    return true;
  }
}
