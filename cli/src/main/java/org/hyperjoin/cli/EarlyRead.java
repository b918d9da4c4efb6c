package org.hyperjoin.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.options.Monitor;
import org.hyperjoin.options.Options;
import org.jspecify.annotations.Nullable;

/**
 * Reads the file of a command line on the second core, while the first is still loading the parser
 * of that line. Its warnings and its failure wait until the problem is asked for.
 */
final class EarlyRead implements Monitor, AutoCloseable {
  /** The commands whose first argument is a problem, and whose runs are often short. */
  private static final List<String> COMMANDS =
      List.of("solve", "count", "enumerate", "domains", "sample", "optimize", "explain", "compile");

  private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
  private final String file;
  private final FutureTask<Problem> reading;

  private EarlyRead(String file) {
    this.file = file;
    reading =
        new FutureTask<>(() -> Hyperjoin.read(Path.of(file), Options.defaults().withMonitor(this)));
  }

  /**
   * Begins if the file comes right after the command and reading it has no effect, as that of a
   * pipe would.
   */
  static @Nullable EarlyRead begin(String[] arguments) {
    if (arguments.length < 2
        || !COMMANDS.contains(arguments[0])
        || arguments[1].startsWith("-")
        || !new File(arguments[1]).isFile()) {
      return null;
    }
    for (String argument : arguments) {
      if (argument.startsWith("--threads")) {
        return null;
      }
    }
    EarlyRead early = new EarlyRead(arguments[1]);
    Thread thread = new Thread(early.reading, "early read");
    thread.setDaemon(true);
    thread.start();
    return early;
  }

  boolean isOf(Path path) {
    return Path.of(file).equals(path);
  }

  @Override
  public void warning(String message) {
    warnings.add(message);
  }

  /** The problem, within the options' time limit. The warnings go to their monitor. */
  Problem await(Options options) {
    options.monitor().phase("reading");
    try {
      return options.timeLimit().isEmpty()
          ? reading.get()
          : reading.get(
              TimeUnit.NANOSECONDS.convert(options.timeLimit().get()), TimeUnit.NANOSECONDS);
    } catch (TimeoutException overdue) {
      throw LimitException.outOfTime();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw LimitException.interrupted();
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(failed);
    } finally {
      for (String warning : warnings) {
        options.monitor().warning(warning);
      }
    }
  }

  @Override
  public void close() {
    reading.cancel(true);
  }
}
