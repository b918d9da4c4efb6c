package org.hyperjoin.answers.analyse;

import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Ranges;

/** That a variable has a value. For a feature, the value 1 says that it is chosen. */
public record Value(int variable, int value) {
  /** The choice that this holds, or else that it does not. */
  Selection selection(boolean holds) {
    return Selection.of(variable, holds ? Ranges.of(value) : Ranges.complement(Ranges.of(value)));
  }
}
