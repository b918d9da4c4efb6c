package org.hyperjoin.service;

import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the questions that are open at once. Clicks have a lane of their own, so that slow
 * questions cannot crowd them out.
 */
final class Lanes {
  /** A click takes milliseconds, so even the last of so many is answered within a second. */
  static final int CLICKS = 64;

  /** Each of the others may take the whole time limit and much memory. */
  static final int OTHERS = 12;

  /** A cover may fill a quarter of the heap, and a comparison compiles three circuits. */
  private static final int HEAVY = 2;

  /** A question found its lane full. */
  static final class Full extends RuntimeException {
    Full() {
      super(null, null, false, false);
    }
  }

  private final Semaphore clicks = new Semaphore(CLICKS);
  private final Semaphore others = new Semaphore(OTHERS);

  private final Semaphore heavy = new Semaphore(HEAVY);

  /** One request's place in a lane, which lasts until its answer has been put into bytes. */
  final class Place implements AutoCloseable {
    private @Nullable Semaphore held;

    Question admitted(Question question) {
      Semaphore lane = question.isClick() ? clicks : question.isHeavy() ? heavy : others;
      if (!lane.tryAcquire()) {
        throw new Full();
      }
      held = lane;
      return question;
    }

    @Override
    public void close() {
      if (held != null) {
        held.release();
      }
    }
  }

  Place place() {
    return new Place();
  }
}
