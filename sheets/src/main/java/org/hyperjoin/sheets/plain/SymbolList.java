package org.hyperjoin.sheets.plain;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Ranges;

/** Distinct symbols in the order in which they came. */
final class SymbolList {
  /**
   * Up to this many are searched, so that each of many short columns needs no bit for every symbol.
   */
  private static final int MOST_SEARCHED = 16;

  private final IntArrayList symbols = new IntArrayList(2);
  private long[] seen = new long[0];

  void add(int symbol) {
    if (symbols.size() < MOST_SEARCHED) {
      if (!symbols.contains(symbol)) {
        symbols.add(symbol);
        if (symbols.size() == MOST_SEARCHED) {
          symbols.forEach(this::mark);
        }
      }
    } else if (mark(symbol)) {
      symbols.add(symbol);
    }
  }

  /** Says whether the symbol is new. */
  private boolean mark(int symbol) {
    int word = symbol / Long.SIZE;
    if (word >= seen.length) {
      seen = Arrays.copyOf(seen, 2 * word + 1);
    }
    boolean isNew = (seen[word] & 1L << symbol) == 0;
    seen[word] |= 1L << symbol;
    return isNew;
  }

  boolean isEmpty() {
    return symbols.isEmpty();
  }

  Variable variable(String name) {
    int[] values = symbols.toIntArray();
    return seen.length == 0
        ? Variable.symbolic(name, values)
        : new Variable(name, Domain.ofRanges(Ranges.of(BitSet.valueOf(seen))), values);
  }
}
