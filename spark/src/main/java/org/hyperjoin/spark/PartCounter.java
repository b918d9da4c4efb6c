package org.hyperjoin.spark;

import java.io.Serializable;
import java.math.BigInteger;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.options.Options;
import org.jspecify.annotations.Nullable;

/** Counts parts of one model on an executor, which reads the model once for all its tasks. */
final class PartCounter implements Serializable {
  private static final long serialVersionUID = 1;

  /** The number of pieces into which a part is cut when it runs out of time or memory. */
  private static final int PIECES = 16;

  /**
   * How a part went: its count, or the pieces that stand in for it.
   *
   * @param millis how long it took
   */
  record Outcome(BigInteger count, List<Map<String, List<Object>>> pieces, long millis)
      implements Serializable {}

  private final ModelFiles files;
  private transient @Nullable Problem problem;

  PartCounter(ModelFiles files) {
    this.files = files;
  }

  private synchronized Problem problem() {
    if (problem == null) {
      problem = files.read();
    }
    return problem;
  }

  /** Spark gives a task one core. A part that cannot be cut is counted to the end. */
  Outcome count(Map<String, List<Object>> choices, Duration allowance) {
    Problem part = problem().assume(choices);
    Options options = Options.defaults().withThreads(1);
    long start = System.nanoTime();
    BigInteger count = BigInteger.ZERO;
    List<Map<String, List<Object>>> pieces = List.of();
    try {
      count = Hyperjoin.count(part, options.withTimeLimit(allowance));
    } catch (LimitException limit) {
      if (limit.kind() == LimitException.Kind.OTHER) {
        throw limit;
      }
      pieces = Hyperjoin.split(part, PIECES, options);
      if (pieces.size() == 1) {
        count = Hyperjoin.count(part, options);
        pieces = List.of();
      }
    }
    return new Outcome(
        count,
        pieces.stream().map(piece -> within(choices, piece)).toList(),
        Duration.ofNanos(System.nanoTime() - start).toMillis());
  }

  /** A piece's choice for a variable lies within its part's. */
  private static Map<String, List<Object>> within(
      Map<String, List<Object>> part, Map<String, List<Object>> piece) {
    Map<String, List<Object>> both = new LinkedHashMap<>(part);
    both.putAll(piece);
    return both;
  }
}
