package org.hyperjoin.engine.search.state;

/**
 * The coding of literals. A literal says that a value is removed, or that it is assigned. Those two
 * are each other's negation, and differ in the lowest bit.
 */
public final class Literals {
  private Literals() {}

  public static int not(int literal) {
    return literal ^ 1;
  }

  /** The number that a literal shares with its negation. */
  public static int atom(int literal) {
    return literal >> 1;
  }
}
