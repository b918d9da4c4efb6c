package org.hyperjoin.model.base;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.hyperjoin.error.LimitException;

/**
 * Starts every thread of the library. Its stack is sized for the problem: readers recurse once for
 * each level of a formula, and joins and search once for each variable, so their depth comes from
 * the input. Running out of memory becomes a limit.
 */
public final class Threads {
  /** Room for the deepest formula, and for the auxiliary variables that translation adds. */
  private static final long BASE_STACK = 128L << 20;

  /** The frames of one decision of the search, which are the largest, with room to spare. */
  private static final long STACK_PER_VARIABLE = 1L << 10;

  /** A task watches its own meter. One that has not stopped this much later waits for a pipe. */
  private static final long GRACE_MILLISECONDS = 200;

  private Threads() {}

  /** A task that writes. */
  public interface Writing {
    void run() throws IOException;
  }

  /** A task on a second thread, which does not outlive the block that it was started for. */
  public static final class Helper implements AutoCloseable {
    private final FutureTask<Boolean> future;
    private final Thread thread;
    private final Meter meter;

    private Helper(int variables, Runnable task, Meter meter) {
      this.meter = meter;
      future = new FutureTask<>(task, true);
      thread = thread(variables, future);
      thread.start();
    }

    public boolean isDone() {
      return future.isDone();
    }

    /** Calls the task off, waits for it, and passes on its failure. */
    public void await() {
      meter.callOff();
      try {
        future.get();
      } catch (InterruptedException interrupted) {
        stop(thread);
        throw LimitException.interrupted();
      } catch (ExecutionException failed) {
        throw unchecked(failed);
      }
    }

    @Override
    public void close() {
      meter.callOff();
      thread.interrupt();
    }
  }

  /** Starts a task that ends when its meter is called off. */
  public static Helper help(int variables, Runnable task, Meter meter) {
    return new Helper(variables, task, meter);
  }

  /** A thread that has yet to be started, for a library's executor. */
  public static Thread thread(int variables, Runnable task) {
    Thread thread =
        new Thread(null, task, "hyperjoin", BASE_STACK + STACK_PER_VARIABLE * variables);
    thread.setDaemon(true);
    return thread;
  }

  /** Runs a task, and waits for it no longer than the meter's deadline allows. */
  public static <T> T call(int variables, Meter meter, Supplier<T> task) {
    FutureTask<T> future = new FutureTask<>(task::get);
    Thread thread = thread(variables, future);
    long patience =
        Math.max(0, TimeUnit.NANOSECONDS.toMillis(meter.nanosLeft())) + GRACE_MILLISECONDS;
    try {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      thread.start();
      return future.get(patience, TimeUnit.MILLISECONDS);
    } catch (TimeoutException overdue) {
      thread.interrupt();
      throw LimitException.outOfTime();
    } catch (InterruptedException interrupted) {
      stop(thread);
      throw LimitException.interrupted();
    } catch (ExecutionException failed) {
      throw unchecked(failed);
    }
  }

  /**
   * Runs tasks on at most some threads, of which the caller's is one, and returns their results in
   * order. If some fail, the failure of the first of those is passed on.
   */
  public static <T> List<T> all(int threads, List<Supplier<T>> tasks) {
    List<FutureTask<T>> futures = new ArrayList<>();
    for (Supplier<T> task : tasks) {
      futures.add(new FutureTask<>(task::get));
    }
    // A task that one thread has begun does nothing when another runs it.
    List<Thread> helpers = new ArrayList<>();
    try {
      while (helpers.size() + 1 < Math.min(threads, tasks.size())) {
        Thread helper = thread(0, () -> futures.forEach(FutureTask::run));
        helpers.add(helper);
        helper.start();
      }
      futures.forEach(FutureTask::run);
      List<T> results = new ArrayList<>();
      for (FutureTask<T> future : futures) {
        results.add(future.get());
      }
      return results;
    } catch (InterruptedException interrupted) {
      futures.forEach(future -> future.cancel(true));
      helpers.forEach(Threads::stop);
      Thread.currentThread().interrupt();
      throw LimitException.interrupted();
    } catch (ExecutionException failed) {
      futures.forEach(future -> future.cancel(true));
      throw unchecked(failed);
    }
  }

  /** As {@link #call}, for a task whose output may fail. */
  public static void write(int variables, Meter meter, Writing task) throws IOException {
    Optional<IOException> failure =
        call(
            variables,
            meter,
            () -> {
              try {
                task.run();
                return Optional.empty();
              } catch (IOException broken) {
                return Optional.of(broken);
              }
            });
    if (failure.isPresent()) {
      throw failure.get();
    }
  }

  /** Lets an interrupted task end, so that it no longer touches the caller's streams. */
  private static void stop(Thread thread) {
    thread.interrupt();
    try {
      thread.join(GRACE_MILLISECONDS);
    } catch (InterruptedException again) {
      thread.interrupt();
    }
    Thread.currentThread().interrupt();
  }

  private static RuntimeException unchecked(ExecutionException failed) {
    if (failed.getCause() instanceof OutOfMemoryError full) {
      String cause = String.valueOf(full.getMessage());
      return cause.toLowerCase(Locale.ROOT).contains("array")
          ? new LimitException(
              "a table outgrew the largest array of the JVM, which no larger heap would change")
          : LimitException.outOfMemory();
    }
    if (failed.getCause() instanceof StackOverflowError) {
      return new LimitException("the limit on the depth of recursion was reached");
    }
    if (failed.getCause() instanceof Error error) {
      throw error;
    }
    return failed.getCause() instanceof RuntimeException cause
        ? cause
        : new IllegalStateException(failed);
  }
}
