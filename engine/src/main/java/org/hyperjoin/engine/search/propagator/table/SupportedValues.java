package org.hyperjoin.engine.search.propagator.table;

import java.util.Arrays;
import org.hyperjoin.engine.search.state.Domains;

/** The values for which one run of a propagator has found a support: the gacValues of STR. */
final class SupportedValues {
  private final int[] scope;
  private final Domains domains;
  private final long[][] found;
  private final int[] missing;

  SupportedValues(int[] scope, Domains domains) {
    this.scope = scope;
    this.domains = domains;
    found = new long[scope.length][];
    missing = new int[scope.length];
    Arrays.setAll(found, column -> new long[Domains.words(domains.initialSize(scope[column]))]);
  }

  void clear() {
    for (int column = 0; column < scope.length; column++) {
      Arrays.fill(found[column], 0);
      missing[column] = domains.size(scope[column]);
    }
  }

  /** Marks a value of the current domain, and tells whether the whole column now has support. */
  boolean mark(int column, int value) {
    if ((found[column][value >> 6] & 1L << value) == 0) {
      found[column][value >> 6] |= 1L << value;
      missing[column]--;
    }
    return missing[column] <= 0;
  }

  void markAll(int column) {
    missing[column] = 0;
  }

  boolean isComplete(int column) {
    return missing[column] <= 0;
  }

  /**
   * Removes the unmarked values of the variables that are not assigned. Some tuple must be valid.
   */
  void removeOthers(int reason) {
    for (int column = 0; column < scope.length; column++) {
      int variable = scope[column];
      for (int word = 0;
          missing[column] > 0 && domains.size(variable) > 1 && word < found[column].length;
          word++) {
        for (long lost = domains.word(variable, word) & ~found[column][word];
            lost != 0;
            lost &= lost - 1) {
          domains.remove(variable, word * Long.SIZE + Long.numberOfTrailingZeros(lost), reason);
        }
      }
    }
  }
}
