package org.hyperjoin.options;

/**
 * Hears what a run is doing. It may be called from another thread, and ignores everything by
 * default.
 */
public interface Monitor {
  /** Hears nothing. */
  Monitor SILENT = new Monitor() {};

  /** Something in the input deserves a look, but the answer stands. */
  default void warning(String message) {}

  /** A phase of the work begins, and the one before it ends. A phase may come again. */
  default void phase(String name) {}

  /**
   * A figure of the run. A later one of the same name replaces it. Names may change between
   * releases.
   */
  default void statistic(String name, Object value) {}

  /** The first rounds of compiling have not been enough, so that it may take long. */
  default void slowToCompile() {}
}
