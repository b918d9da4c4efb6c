package org.hyperjoin.service;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the questions that are open at once. Clicks have a lane of their own, so that slow
 * questions cannot crowd them out.
 */
final class Lanes {
  /** A click takes milliseconds, so even the last of this many is answered within a second. */
  static final int CLICKS = 64;

  /** Each of the others may take the whole time limit and much memory. */
  static final int OTHERS = 12;

  /** A cover may fill a quarter of the heap, and a comparison compiles three circuits. */
  private static final int HEAVY = 2;

  /** An interrupted question ends within a fraction of this, even on a busy machine. */
  private static final long SECONDS_TO_LEAVE = 3;

  /** A question found its lane full. */
  static final class Full extends RuntimeException {
    Full() {
      super(null, null, false, false);
    }
  }

  private final Semaphore clicks = new Semaphore(CLICKS);
  private final Semaphore others = new Semaphore(OTHERS);
  private final Semaphore heavy = new Semaphore(HEAVY);
  private final Set<Place> taken = ConcurrentHashMap.newKeySet();

  /** One request's place in a lane, which lasts until its answer has been put into bytes. */
  final class Place implements AutoCloseable {
    private final Thread thread = Thread.currentThread();
    private final BooleanSupplier hasGone;
    private @Nullable Semaphore held;

    private Place(BooleanSupplier hasGone) {
      this.hasGone = hasGone;
    }

    Question admitted(Question question) {
      enter(question.isClick() ? clicks : question.isHeavy() ? heavy : others);
      return question;
    }

    /** For a request that is no question, and takes as long as most. */
    void admitOther() {
      enter(others);
    }

    private void enter(Semaphore lane) {
      if (!lane.tryAcquire() && !takeFromTheGone(lane)) {
        throw new Full();
      }
      synchronized (this) {
        held = lane;
      }
      taken.add(this);
    }

    private synchronized boolean stopIfGone(Semaphore lane) {
      boolean stops = lane.equals(held) && hasGone.getAsBoolean();
      if (stops) {
        thread.interrupt();
      }
      return stops;
    }

    @Override
    public synchronized void close() {
      taken.remove(this);
      if (held != null) {
        held.release();
        held = null;
        // The thread goes back to its pool, and must not take an interruption with it.
        Thread.interrupted();
      }
    }
  }

  /**
   * Stops the questions in a lane whose clients have gone, and takes one of their places. That is
   * done only when the lane is full, since a client that has merely finished sending looks alike.
   */
  private boolean takeFromTheGone(Semaphore lane) {
    long stopped = taken.stream().filter(place -> place.stopIfGone(lane)).count();
    try {
      return lane.tryAcquire(stopped > 0 ? SECONDS_TO_LEAVE : 0, TimeUnit.SECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** A place for the calling thread, given a test of whether its client has hung up. */
  Place place(BooleanSupplier hasGone) {
    return new Place(hasGone);
  }
}
