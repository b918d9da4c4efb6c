package org.hyperjoin.bench;

import java.util.List;
import java.util.Locale;

/** The runs of one contender on one file. It has answered only if every run did. */
public record Series(List<Trial> trials) {
  Trial last() {
    return trials.get(trials.size() - 1);
  }

  boolean answered() {
    return last().outcome() == Trial.Outcome.ANSWERED;
  }

  private double[] seconds() {
    return trials.stream().mapToDouble(Trial::seconds).sorted().toArray();
  }

  double median() {
    double[] seconds = seconds();
    return (seconds[(seconds.length - 1) / 2] + seconds[seconds.length / 2]) / 2;
  }

  double fastest() {
    return seconds()[0];
  }

  double slowest() {
    return seconds()[trials.size() - 1];
  }

  long peakMib() {
    return trials.stream().mapToLong(Trial::peakKib).max().orElse(0) / 1024;
  }

  /** The median, or the time limit for a series without an answer. */
  double charged(BenchSettings settings) {
    return answered() ? median() : settings.timeLimit().toMillis() / 1e3;
  }

  String status() {
    return switch (last().outcome()) {
      case ANSWERED -> "ok";
      case TIME_OUT -> "time-out";
      case OUT_OF_MEMORY -> "out of memory";
      case TOO_LARGE -> "too large";
      case FAILED -> "failed";
    };
  }

  Standing standing() {
    return last().standing();
  }

  /** What it has reached in a competition, and when it was done. */
  String summary(Task task) {
    if (task != Task.COMPETE) {
      return summary();
    }
    return standing().text()
        + (answered()
            ? String.format(Locale.ROOT, " in %.2f s", median())
            : last().outcome() == Trial.Outcome.TIME_OUT ? "" : ", " + status());
  }

  /** Median, spread and peak memory, or what happened instead. */
  private String summary() {
    return answered()
        ? String.format(Locale.ROOT, "%.2f s (%.2f-%.2f)", median(), fastest(), slowest())
            + (peakMib() > 0 ? " " + peakMib() + " MiB" : "")
        : status();
  }
}
