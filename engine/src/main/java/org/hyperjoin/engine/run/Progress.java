package org.hyperjoin.engine.run;

/** Hears what a run is doing. */
public interface Progress {
  Progress SILENT =
      new Progress() {
        @Override
        public void phase(String name) {}

        @Override
        public void report(String name, Object value) {}
      };

  /** A phase of the work begins, and the one before it ends. */
  void phase(String name);

  /** A figure of the run. A later one of the same name replaces it. */
  void report(String name, Object value);

  /** The first rounds of compiling have not been enough. */
  default void slowToCompile() {}
}
