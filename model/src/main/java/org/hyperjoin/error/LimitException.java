package org.hyperjoin.error;

/** A limit of time, memory or size was reached. The message says which. */
public final class LimitException extends HyperjoinException {
  /** What ran out, so that a front end can say how to get more of it. */
  public enum Kind {
    /** The time limit of the options. */
    TIME,
    /** The heap of the JVM. */
    MEMORY,
    /** What the chosen engine can take, where another engine can take more. */
    ENGINE,
    /** A limit on the input, or an interruption. */
    OTHER
  }

  private final Kind kind;

  public LimitException(String message) {
    this(Kind.OTHER, message);
  }

  public LimitException(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  /** What ran out. */
  public Kind kind() {
    return kind;
  }

  /** The failure of a run that has reached its time limit. */
  public static LimitException outOfTime() {
    return new LimitException(Kind.TIME, "the time limit was reached");
  }

  /** The failure of a run that has filled the heap. */
  public static LimitException outOfMemory() {
    return new LimitException(
        Kind.MEMORY,
        "the memory limit of " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB was reached");
  }

  /** The failure of a run whose thread was interrupted. */
  public static LimitException interrupted() {
    return new LimitException("the work was interrupted");
  }
}
