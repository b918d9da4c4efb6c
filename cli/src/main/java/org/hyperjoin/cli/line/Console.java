package org.hyperjoin.cli.line;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.hyperjoin.service.json.Json;
import org.jspecify.annotations.Nullable;

/** The standard streams. Results go to standard output, and all else to standard error. */
public final class Console {
  private static final String ERASE_LINE = "\r\033[K";

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final boolean terminal;
  private final AtomicBoolean begun = new AtomicBoolean();
  private volatile boolean abandoned;
  private boolean showsProgress;
  private @Nullable Thread stoppable;
  private boolean endsOnItsOwn;

  /** The best answer so far, for a command that may be cut short. */
  private final AtomicReference<@Nullable Supplier<String>> fallback = new AtomicReference<>();

  /**
   * Standard output as results see it. Once the command is abandoned, nothing more gets through.
   */
  private final OutputStream results =
      new OutputStream() {
        @Override
        public void write(int single) throws IOException {
          write(new byte[] {(byte) single}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
          if (length > 0 && !begun.getAndSet(true)) {
            progress("");
          }
          if (!abandoned) {
            out.write(bytes, offset, length);
          }
        }

        @Override
        public void flush() throws IOException {
          out.flush();
        }
      };

  /** Progress is shown only if standard error is a terminal. */
  public Console(InputStream in, OutputStream out, PrintStream err, boolean terminal) {
    this.in = in;
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  public InputStream in() {
    return in;
  }

  public OutputStream out() {
    return results;
  }

  boolean isTerminal() {
    return terminal;
  }

  public void print(String text) throws IOException {
    results.write(text.getBytes(UTF_8));
  }

  public void flush() throws IOException {
    results.flush();
  }

  /** Ends progress lines for a command that waits for input or reports on its own. */
  public void stopProgress() {
    begun.set(true);
    progress("");
  }

  /** Prints a line at once that is not yet the answer. */
  public synchronized void interim(String line) {
    if (!abandoned) {
      progress("");
      new PrintStream(out, true, UTF_8).print(line);
    }
  }

  /** Names what to print if a limit or Ctrl-C comes before the answer. */
  public void settleFor(Supplier<String> answer) {
    fallback.set(answer);
  }

  /**
   * Names the thread that Ctrl-C is to interrupt, or none. Either way the command is waited for.
   */
  synchronized void interruptOnStop(@Nullable Thread thread) {
    stoppable = thread;
    endsOnItsOwn = true;
  }

  /** Passes Ctrl-C on, and returns whether the command will now come to its own end. */
  public synchronized boolean stop() {
    if (stoppable != null) {
      stoppable.interrupt();
    }
    return endsOnItsOwn;
  }

  /** Prints the best answer so far, once, and returns whether there was one. */
  public boolean settle() {
    Supplier<String> answer = fallback.get();
    if (answer == null || begun.getAndSet(true)) {
      return false;
    }
    abandoned = true;
    progress("");
    new PrintStream(out, true, UTF_8).print(answer.get());
    return true;
  }

  /** Cuts the command off from standard output, unless it has begun to answer. */
  boolean abandon() {
    abandoned = !begun.get();
    return abandoned;
  }

  /** Replaces the progress line. Empty text erases it. */
  synchronized void progress(String text) {
    boolean shown = !text.isEmpty() && !begun.get();
    if (shown || showsProgress) {
      err.print(ERASE_LINE + (shown ? text : ""));
    }
    showsProgress = shown;
  }

  public synchronized void note(String line) {
    progress("");
    err.println(line);
  }

  public int fail(int status, String message) {
    note("hyperjoin: " + message);
    return status;
  }

  /**
   * Reports that a limit was reached. Rows that were already printed are not mixed with the status.
   */
  public int giveUp(boolean json, String message) {
    if (settle()) {
      return fail(3, message);
    }
    if (begun.get()) {
      note("s UNKNOWN");
    } else {
      progress("");
      new PrintStream(out, true, UTF_8)
          .print(
              json ? Json.line(Json.object("status", "UNKNOWN", "limit", message)) : "s UNKNOWN\n");
    }
    return fail(3, message);
  }
}
