package org.hyperjoin.engine.run;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What a question needs of each variable.
 *
 * @param hidden the variables of which only some value must exist; a pass adds those that it
 *     derives from them
 * @param valued the variables whose values matter, as those with weights do, or null if all do; the
 *     others are only counted
 * @param restores whether the passes record how to derive each counted variable that they remove
 */
public record Roles(BitSet hidden, @Nullable BitSet valued, boolean restores) {
  public Roles(BitSet hidden, @Nullable BitSet valued) {
    this(hidden, valued, false);
  }

  /** Every solution is needed whole. */
  public static Roles keepingAll() {
    return new Roles(new BitSet(), null);
  }

  public boolean isHidden(int variable) {
    return hidden.get(variable);
  }

  public boolean hidesAny() {
    return !hidden.isEmpty();
  }

  /**
   * Whether the variable may go if shown variables define it. That keeps the count, but not the
   * solutions.
   */
  public boolean isOnlyCounted(int variable) {
    return valued != null && !valued.get(variable) && !hidden.get(variable);
  }
}
