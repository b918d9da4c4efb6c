package org.hyperjoin.cli.line;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.hyperjoin.options.Monitor;
import org.jspecify.annotations.Nullable;

/** Shows warnings at once, the phase of long work on a terminal, and statistics at the end. */
final class Reporter implements Monitor {

  /** Most commands end within a second, and should show no progress. */
  private static final long QUIET_NANOS = 1_000_000_000;

  private static final MathContext TWO_DIGITS = new MathContext(2, RoundingMode.DOWN);

  private final Console console;
  private final long start = System.nanoTime();
  private final Map<String, Object> statistics = new LinkedHashMap<>();
  private final Map<String, Long> phaseNanos = new LinkedHashMap<>();
  private final AtomicReference<@Nullable String> firstWarning = new AtomicReference<>();
  private String phase = "starting";
  private long phaseStart = start;

  Reporter(Console console) {
    this.console = console;
  }

  @Override
  public void warning(String message) {
    firstWarning.compareAndSet(null, message);
    console.note("warning: " + message);
  }

  Optional<String> firstWarning() {
    return Optional.ofNullable(firstWarning.get());
  }

  @Override
  public synchronized void phase(String name) {
    long now = System.nanoTime();
    phaseNanos.put(phase, phaseNanos.getOrDefault(phase, 0L) + now - phaseStart);
    phase = name;
    phaseStart = now;
  }

  @Override
  public synchronized void statistic(String name, Object value) {
    statistics.put(name, value);
  }

  Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  synchronized void showProgress() {
    if (console.isTerminal() && elapsed().toNanos() > QUIET_NANOS) {
      console.progress(phase + ", " + elapsed().toSeconds() + " s" + figures());
    }
  }

  /** What the progress line says after the phase and the time. */
  synchronized String figures() {
    Object nodes = statistics.get("search nodes");
    return (nodes == null ? "" : ", " + nodes + " search nodes")
        + shareSearched()
        + (statistics.containsKey("bound")
            ? ", best " + statistics.get("best cost") + ", bound " + statistics.get("bound")
            : "");
  }

  /** Two digits, since on a hopeless count the share is tiny and its exponent is what tells. */
  private String shareSearched() {
    return phase.endsWith("searching") && statistics.get("share searched") instanceof Double share
        ? ", about " + BigDecimal.valueOf(100 * share).round(TWO_DIGITS) + "% searched"
        : "";
  }

  synchronized void showStatistics() {
    phase(phase);
    statistics.forEach((name, value) -> console.note("c " + name + ": " + value));
    phaseNanos.forEach(
        (name, nanos) ->
            console.note("c time " + name + ": " + TimeUnit.NANOSECONDS.toMillis(nanos) + " ms"));
  }

  /** Begins anew, for files that are read again. */
  void forgetWarnings() {
    firstWarning.set(null);
  }
}
