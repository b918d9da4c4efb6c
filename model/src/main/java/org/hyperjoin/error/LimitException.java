package org.hyperjoin.error;

/** A limit of time, memory or size was reached. The message says which, and what to try. */
public final class LimitException extends HyperjoinException {
  public LimitException(String message) {
    super(message);
  }

  /** The failure of a run that has reached its time limit. */
  public static LimitException outOfTime() {
    return new LimitException(
        "the time limit was reached; raise --time-limit or try another --engine");
  }

  /** The failure of a run that has filled the heap. */
  public static LimitException outOfMemory() {
    return new LimitException(
        "the memory limit of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MiB was reached; raise it with JAVA_OPTS=-Xmx8g or the like, or try another"
            + " --engine");
  }

  /** The failure of a run whose thread was interrupted. */
  public static LimitException interrupted() {
    return new LimitException("the work was interrupted");
  }
}
