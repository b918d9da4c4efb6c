package org.hyperjoin.engine.search.propagator.global;

/** Lets dear reasoning that no answer depends on run less and less often while it finds nothing. */
final class Backoff {
  /** After this many runs in vain, the pause grows by one call. */
  private static final int MISSES_PER_PAUSE = 8;

  /** Even hopeless reasoning runs this often, since the search may come to where it pays. */
  private static final int LONGEST_PAUSE = 64;

  private int misses;
  private int pause;

  /** Whether to run in this call, which counts as in vain unless {@link #paid} follows. */
  boolean isDue() {
    if (pause-- > 0) {
      return false;
    }
    misses = Math.min(misses + 1, MISSES_PER_PAUSE * LONGEST_PAUSE);
    pause = misses / MISSES_PER_PAUSE;
    return true;
  }

  void paid() {
    misses /= 2;
    pause = 0;
  }
}
