package org.hyperjoin.engine.search.propagator.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.hyperjoin.engine.search.state.Domains;

/** The domains of a scope as a propagator last saw them, restored on backtracking. */
final class SeenDomains {
  private final int[] scope;
  private final Domains domains;
  private final int[] sizes;
  private final long[][] words;

  SeenDomains(int[] scope, Domains domains) {
    this.scope = scope;
    this.domains = domains;
    sizes = new int[scope.length];
    words = new long[scope.length][];
    for (int column = 0; column < scope.length; column++) {
      sizes[column] = domains.initialSize(scope[column]);
      words[column] = new long[Domains.words(sizes[column])];
      Arrays.fill(words[column], -1L);
      words[column][words[column].length - 1] >>>= -sizes[column];
    }
  }

  /** How many values a column has lost. */
  int lost(int column) {
    return sizes[column] - domains.size(scope[column]);
  }

  /** Whether some column has lost a value. */
  boolean any() {
    for (int column = 0; column < scope.length; column++) {
      if (lost(column) > 0) {
        return true;
      }
    }
    return false;
  }

  /** Replaces a list's content by the values that a column has lost. */
  void listLost(int column, IntArrayList values) {
    values.clear();
    for (int word = 0; word < words[column].length; word++) {
      for (long gone = words[column][word] & ~domains.word(scope[column], word);
          gone != 0;
          gone &= gone - 1) {
        values.add(word * Long.SIZE + Long.numberOfTrailingZeros(gone));
      }
    }
  }

  /** Takes note of all current domains. */
  void catchUp() {
    for (int column = 0; column < scope.length; column++) {
      if (lost(column) > 0) {
        catchUp(column);
      }
    }
  }

  /** Takes note of a column's current domain. */
  void catchUp(int column) {
    domains.trail().set(sizes, column, domains.size(scope[column]));
    for (int word = 0; word < words[column].length; word++) {
      if (words[column][word] != domains.word(scope[column], word)) {
        domains.trail().set(words[column], word, domains.word(scope[column], word));
      }
    }
  }
}
