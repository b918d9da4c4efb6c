package org.hyperjoin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.hyperjoin.cli.line.Advice;
import org.hyperjoin.cli.line.Console;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;

/** The entry point of the {@code hyperjoin} command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    Console console =
        new Console(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            err,
            Boolean.getBoolean("hyperjoin.terminal"));
    CompletableFuture<Integer> status = new CompletableFuture<>();
    Runtime.getRuntime().addShutdownHook(onInterruption(console, status));
    try {
      status.complete(run(arguments, console));
    } finally {
      status.complete(1);
    }
    System.exit(status.join());
  }

  /** Ctrl-C must not lose the best solution so far, nor leave the progress line behind. */
  static Thread onInterruption(Console console, CompletableFuture<Integer> status) {
    return new Thread(
        () -> {
          if (!status.isDone() && console.stop()) {
            Runtime.getRuntime().halt(status.join());
          }
          if (console.settle()) {
            Runtime.getRuntime().halt(console.fail(3, "the search was interrupted"));
          }
          console.stopProgress();
        });
  }

  /** Runs a command line, and returns its exit status. */
  static int run(String[] arguments, Console console) {
    Invocation invocation = null;
    try {
      invocation = Commands.parse(arguments, console);
      int status = invocation == null ? 0 : invocation.execute();
      console.flush();
      return status;
    } catch (InputException | InvalidPathException bad) {
      return console.fail(2, String.valueOf(bad.getMessage()));
    } catch (UnsupportedException unsupported) {
      if (invocation != null && invocation.competes()) {
        console.interim("s UNSUPPORTED\n");
      }
      return console.fail(4, String.valueOf(unsupported.getMessage()));
    } catch (LimitException limit) {
      return console.giveUp(invocation != null && invocation.wantsJson(), Advice.on(limit));
    } catch (OutOfMemoryError full) {
      return console.giveUp(
          invocation != null && invocation.wantsJson(), Advice.on(LimitException.outOfMemory()));
    } catch (IOException | UncheckedIOException failure) {
      // A reader that has seen enough, such as head, is no failure.
      boolean closedPipe =
          String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
      return closedPipe ? 0 : console.fail(2, "input or output failed: " + failure.getMessage());
    }
  }
}
