package org.hyperjoin.model;

import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * A named variable.
 *
 * @param symbols for a symbolic variable, the numbers of its symbols in the file's order; null for
 *     an integer one
 */
public record Variable(String name, Domain domain, int @Nullable [] symbols) {
  public static Variable integer(String name, Domain domain) {
    return new Variable(name, domain, null);
  }

  public static Variable symbolic(String name, int[] symbols) {
    return new Variable(name, Domain.of(symbols), symbols);
  }

  public boolean isSymbolic() {
    return symbols != null;
  }

  /** The values as they are shown: integers ascending, symbols in the file's order. */
  public int[] values() {
    return symbols != null ? symbols : Ranges.values(domain.ranges());
  }

  /** Whether its values are 0 and 1, as those of a feature are. */
  public boolean isFlag() {
    return symbols == null && domain.equals(Domain.BOOLEAN);
  }
}
