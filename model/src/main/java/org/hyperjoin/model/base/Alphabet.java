package org.hyperjoin.model.base;

import java.util.function.IntPredicate;

/**
 * A class of ASCII characters. A text that has only those can skip what other texts must go
 * through.
 */
public final class Alphabet {
  private static final int ASCII = 128;

  public static final Alphabet ALPHANUMERIC = alphanumericAnd("");

  private final boolean[] members = new boolean[1 << Byte.SIZE];

  private Alphabet() {}

  /** The letters, the digits and some more. */
  public static Alphabet alphanumericAnd(String others) {
    return of(next -> Character.isLetterOrDigit(next) || others.indexOf(next) >= 0);
  }

  public static Alphabet of(IntPredicate isMember) {
    Alphabet alphabet = new Alphabet();
    for (char next = 0; next < ASCII; next++) {
      alphabet.members[next] = isMember.test(next);
    }
    return alphabet;
  }

  public boolean has(byte next) {
    return members[Byte.toUnsignedInt(next)];
  }
}
