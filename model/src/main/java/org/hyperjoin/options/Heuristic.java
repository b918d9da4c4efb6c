package org.hyperjoin.options;

/** How search chooses a variable. Both try the smallest value first. */
public enum Heuristic {
  /** Domain size over the failures of the variable's open constraints. */
  DOM_WDEG,
  /** Domain size over the number of the variable's open constraints. */
  DOM_DDEG
}
