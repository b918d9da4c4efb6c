package org.hyperjoin.model.base;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.hyperjoin.error.LimitException;
import org.jspecify.annotations.Nullable;

/**
 * Counts the work of one thread, and stops it at the deadline or when an allowance is spent.
 *
 * <p>Allowances are in units of work and not of time, so that a run is repeatable. A unit is about
 * one array cell touched in a hot loop.
 */
public final class Meter {

  /** Well under a millisecond of work, and a thousand times the cost of reading the clock. */
  private static final int CLOCK_INTERVAL = 1 << 16;

  private long start;
  private volatile boolean calledOff;
  private @Nullable Duration timeLimit;
  private int depth;
  private long work;
  private long untilClock;
  private long ceiling = Long.MAX_VALUE;
  private @Nullable BooleanSupplier isMoot;

  /** The work of this meter and all its forks, to which each adds when it reads the clock. */
  private final AtomicLong total;

  private long added;

  public Meter(@Nullable Duration timeLimit) {
    this(timeLimit, System.nanoTime(), new AtomicLong());
  }

  private Meter(@Nullable Duration timeLimit, long start, AtomicLong total) {
    this.total = total;
    this.timeLimit = timeLimit;
    this.start = start;
  }

  /** A meter with the same deadline, for work that may run on another thread. */
  public Meter fork() {
    Meter fork = new Meter(timeLimit, start, total);
    fork.isMoot = isMoot;
    return fork;
  }

  /** Makes every {@link #attempt} from now on end early. Any thread may call this. */
  public void callOff() {
    calledOff = true;
  }

  /** Undoes {@link #callOff}, between attempts. */
  public void resume() {
    calledOff = false;
  }

  /**
   * Takes over the deadline of another meter, for a structure that outlives the question it was
   * made for.
   */
  public void follow(Meter other) {
    start = other.start;
    timeLimit = other.timeLimit;
  }

  public boolean isCalledOff() {
    return calledOff;
  }

  public static Meter unlimited() {
    return new Meter(null);
  }

  /** Counts work at a point where the caller cannot be resumed, so only the deadline stops it. */
  public void add(long units) {
    work += units;
    watch(units);
  }

  /** Looks at the deadline now and then, for work that no allowance is to pay for. */
  public void watch(long units) {
    untilClock -= units;
    if (untilClock <= 0) {
      untilClock = CLOCK_INTERVAL;
      totalWork();
      ceiling = calledOff && depth > 0 ? Math.min(ceiling, work - 1) : ceiling;
      if (Thread.currentThread().isInterrupted()) {
        throw LimitException.interrupted();
      }
      if (isMoot != null && isMoot.getAsBoolean()) {
        throw new Moot();
      }
      if (nanosLeft() < 0) {
        throw LimitException.outOfTime();
      }
    }
  }

  /** Sleeps for at most some time, and then looks at the deadline. */
  public void rest(long nanos) {
    LockSupport.parkNanos(nanos);
    watch(CLOCK_INTERVAL);
  }

  /** Counts work, and abandons the innermost {@link #attempt} if its allowance is spent. */
  public void spend(long units) {
    add(units);
    if (work > ceiling) {
      throw new Spent();
    }
  }

  /** The nanoseconds until the deadline, which without one are {@link Long#MAX_VALUE}. */
  public long nanosLeft() {
    return timeLimit == null
        ? Long.MAX_VALUE
        : TimeUnit.NANOSECONDS.convert(timeLimit) - (System.nanoTime() - start);
  }

  public long work() {
    return work;
  }

  /** With that of all forks, but for what those did since they last read the clock. */
  public long totalWork() {
    long fresh = work - added;
    added = work;
    return total.addAndGet(fresh);
  }

  /** The same as far as it has been added up, which any thread may ask for. */
  public long sharedWork() {
    return total.get();
  }

  /** Runs a task under an allowance, which cannot exceed that of an enclosing attempt. */
  public <T> Optional<T> attempt(long allowance, Supplier<T> task) {
    long outer = ceiling;
    ceiling = allowance >= outer - work ? outer : work + allowance;
    depth++;
    try {
      return Optional.of(task.get());
    } catch (Spent spent) {
      return Optional.empty();
    } finally {
      depth--;
      ceiling = calledOff && depth > 0 ? Math.min(outer, work - 1) : outer;
    }
  }

  /** As {@link #attempt}, but the allowance may exceed that of an enclosing one. */
  public <T> Optional<T> outlasting(long allowance, Supplier<T> task) {
    long outer = ceiling;
    ceiling = calledOff ? outer : Long.MAX_VALUE;
    try {
      return attempt(allowance, task);
    } finally {
      ceiling = Math.min(outer, ceiling);
    }
  }

  /**
   * Runs a task, but ends it at any point once another thread has made it needless. The forks that
   * it makes end with it, and must not be used afterwards.
   */
  public void runUnless(BooleanSupplier isNeedless, Runnable task) {
    BooleanSupplier outer = isMoot;
    isMoot = isNeedless;
    try {
      task.run();
    } catch (Moot moot) {
      // Whoever made it needless has the result.
    } finally {
      isMoot = outer;
    }
  }

  private static final class Moot extends RuntimeException {
    Moot() {
      super(null, null, false, false);
    }
  }

  private static final class Spent extends RuntimeException {
    Spent() {
      super(null, null, false, false);
    }
  }
}
