package org.hyperjoin.options;

/** A way to compress the tables of a problem. */
public enum Method {
  /** Ctuple diagrams. */
  DIAGRAM,
  /** Flat ctuples from a decision tree. */
  MAXFREQ,
  /** Sliced entries chosen by savings. */
  FPTCM,
  /** Sliced entries chosen by compression rate. */
  FPTCM_PLUS,
  /** Frequent runs of values, wherever they stand. */
  PATTERNS,
  /** A new variable for variables that tables share. */
  CGR,
  /** A new variable for the columns of a frequent sub-tuple. */
  MRR,
  /** A new variable in the middle of a binary table. */
  MRRB
}
