package org.hyperjoin.answers.space;

import org.hyperjoin.engine.policy.Tuning;

/**
 * How long a question waits for a circuit, in rounds of the engine's race.
 *
 * @param underBudgets for a circuit that leaves the longest sums out
 * @param whole for a circuit of all constraints
 */
public record Patience(int underBudgets, int whole) {
  /** Takes only what is at hand. */
  public static final Patience NONE = new Patience(0, 0);

  static final int UNLIMITED = Integer.MAX_VALUE;

  /** For a question that search answers well, unless there are budgets. */
  public static Patience forBudgets(Session session) {
    return of(0, session);
  }

  public static Patience of(Tuning rounds, Session session) {
    return of(session.run.policy().whole(rounds), session);
  }

  public static Patience unlimited(Session session) {
    return of(UNLIMITED, session);
  }

  static Patience of(int rounds, Session session) {
    int underBudgets = session.run.policy().whole(Tuning.ROUNDS_UNDER_BUDGETS);
    return new Patience(underBudgets, rounds);
  }

  /** Without the tries that have already failed with as many rounds. */
  Patience beyond(Patience failed) {
    return new Patience(
        underBudgets > failed.underBudgets ? underBudgets : 0, whole > failed.whole ? whole : 0);
  }

  Patience atLeast(Patience other) {
    return new Patience(Math.max(underBudgets, other.underBudgets), Math.max(whole, other.whole));
  }

  boolean isNone() {
    return underBudgets == 0 && whole == 0;
  }
}
