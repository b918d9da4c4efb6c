package org.hyperjoin.cli.line;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.hyperjoin.error.LimitException;
import org.jspecify.annotations.Nullable;

/**
 * Runs a command on a thread of its own, shows its progress, and cuts it off if it overruns its
 * time limit.
 */
final class Watchdog {
  /** Room to print deeply nested answers. The API brings its own stack for the engines. */
  private static final long STACK_BYTES = 64L << 20;

  /** Often enough for a progress line, and well within the grace after a time limit. */
  private static final long TICK_MILLISECONDS = 100;

  /** Engines watch the clock themselves. This much later, the command is cut off wherever it is. */
  private static final Duration GRACE = Duration.ofMillis(400);

  private final Console console;
  private final Reporter reporter;

  /** Null if there is none, or once the command has taken over the watch. */
  private volatile @Nullable Duration limit;

  Watchdog(Console console, Reporter reporter, @Nullable Duration limit) {
    this.console = console;
    this.reporter = reporter;
    this.limit = limit;
  }

  int run(Callable<Integer> command) throws IOException {
    FutureTask<Integer> work = new FutureTask<>(command);
    Thread thread = new Thread(null, work, "command", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      while (thread.isAlive()) {
        thread.join(TICK_MILLISECONDS);
        reporter.showProgress();
        Duration allowed = limit;
        if (!work.isDone()
            && allowed != null
            && reporter.elapsed().compareTo(allowed.plus(GRACE)) > 0
            && console.abandon()) {
          throw LimitException.outOfTime();
        }
      }
      return work.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw LimitException.interrupted();
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof IOException failure) {
        throw failure;
      }
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(failed);
    } finally {
      thread.interrupt();
      console.progress("");
    }
  }

  /**
   * Runs a question that answers with what it has when its time is up or its thread is interrupted.
   * Ctrl-C then only ends that question, and the command goes on to its own end.
   */
  <T> T untilStopped(Supplier<T> question) {
    limit = null;
    console.interruptOnStop(Thread.currentThread());
    try {
      return question.get();
    } finally {
      console.interruptOnStop(null);
      Thread.interrupted();
    }
  }
}
