package org.hyperjoin.engine.portfolio;

/** One way toward an answer, which works in turns. A {@link Portfolio} says whose turn it is. */
public abstract class Strategy {
  /** What has come of a turn. */
  public enum Progress {
    NONE,
    /** It has found a better solution. */
    GAINED,
    /** The question is answered. */
    FINISHED,
    /** It can do no more, and wants no further turn. */
    RETIRED
  }

  /** Its part of the work, beside those of the others. It may change from turn to turn. */
  protected double share;

  /** What its turns have been charged. An amount from the start delays its first turn. */
  protected double charged;

  /** The work of its next turn. */
  protected double allowance;

  protected Strategy(double share, double charged, double allowance) {
    this.share = share;
    this.charged = charged;
    this.allowance = allowance;
  }

  /** Works for about so many units, or until the answer is known. */
  protected abstract Progress advance(long work);

  /** What a turn is charged. A strategy that lowers this after a gain gets further turns sooner. */
  protected double priceOf(long work, Progress progress) {
    return (double) work;
  }

  /**
   * Whether the others can do without it. It then retires if it runs out of memory or meets a limit
   * of size.
   */
  protected boolean isOptional() {
    return false;
  }
}
