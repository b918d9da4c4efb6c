package org.hyperjoin.options;

/** The algorithm that keeps tables arc consistent during search. All give the same search tree. */
public enum Propagation {
  /** Compact-Table. */
  CT,
  /** Simple tabular reduction. */
  STR1,
  /** STR that skips settled columns. */
  STR2,
  /** STR with dependency lists. */
  STR3,
  /** STR on tables with frequent runs replaced. */
  STR_C,
  /** STR2 on sliced entries. */
  STR_SLICE,
  /** A traversal of the table's diagram. */
  MDD
}
