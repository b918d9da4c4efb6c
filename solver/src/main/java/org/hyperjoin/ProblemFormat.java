package org.hyperjoin;

/** The forms in which a problem is written. Its choices become part of it. */
public enum ProblemFormat {
  /** XCSP3 with {@code extension} constraints alone. */
  XCSP3,
  /** The same with integers in place of symbols, for solvers such as Choco that take none. */
  XCSP3_INTEGER,
  /** The wcsp format of toulbar2, in which values are numbered from 0. */
  WCSP,
  /** A DIMACS CNF with the same count. */
  CNF,
  /** A compiled file, which {@link Hyperjoin#read} takes in place of the instance. */
  COMPILED,
  /**
   * A d-DNNF in c2d's text format, for variables of two values. They are numbered from 1 in their
   * order, and the second value of each is its positive literal.
   */
  NNF
}
