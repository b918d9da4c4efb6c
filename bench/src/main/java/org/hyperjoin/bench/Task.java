package org.hyperjoin.bench;

/** What each contender is asked to do. */
public enum Task {
  /** Find one solution. */
  SOLVE,
  /** Count all solutions. */
  COUNT,
  /** List solutions up to a limit. */
  LIST,
  /** Find the optimum of the file's objective, and prove it. */
  OPTIMIZE
}
