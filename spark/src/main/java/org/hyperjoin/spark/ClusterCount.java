package org.hyperjoin.spark;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.options.Options;
import org.slf4j.LoggerFactory;

/**
 * Counts a hard problem exactly, as disjoint parts that are Spark tasks. A part that exceeds its
 * allowance is cut up for the next round.
 */
public final class ClusterCount {
  /**
   * Parts differ much in size, so each core gets several. More would repeat what a single count
   * remembers.
   */
  private static final int PARTS_PER_CORE = 16;

  /** Long beside the cost of starting a task, and short beside a count that is worth a cluster. */
  private static final Duration USUAL_ALLOWANCE = Duration.ofSeconds(30);

  private static final String USAGE =
      "usage: spark-submit hyperjoin-spark.jar FILE [--parts N] [--allowance SECONDS] [--literal]"
          + " [--sampling-set | --no-sampling-set]";

  private ClusterCount() {}

  /** The number of solutions of the model at a path, or of the combinations that its file shows. */
  public static BigInteger count(SparkSession spark, String path) {
    return count(spark, path, usualParts(spark), USUAL_ALLOWANCE);
  }

  /**
   * As above, beginning with {@code parts} parts.
   *
   * @param allowance how long a part of the first round may take; it doubles with each round, so
   *     that every count ends
   */
  public static BigInteger count(SparkSession spark, String path, int parts, Duration allowance) {
    return count(
        spark,
        path,
        Reading.USUAL,
        parts,
        allowance,
        LoggerFactory.getLogger(ClusterCount.class)::info);
  }

  /** With the options {@code literal} and {@code samplingSet}, as for a table. */
  public static BigInteger count(SparkSession spark, String path, Map<String, String> options) {
    return count(
        spark,
        path,
        Reading.of(new CaseInsensitiveStringMap(options)),
        usualParts(spark),
        USUAL_ALLOWANCE,
        LoggerFactory.getLogger(ClusterCount.class)::info);
  }

  private static int usualParts(SparkSession spark) {
    return PARTS_PER_CORE * spark.sparkContext().defaultParallelism();
  }

  static BigInteger count(
      SparkSession spark,
      String path,
      Reading reading,
      int parts,
      Duration allowance,
      Consumer<String> log) {
    Options.defaults().withTimeLimit(allowance).validated();
    ModelFiles files = ModelFiles.fetch(path, reading, spark.sessionState().newHadoopConf());
    Problem problem = files.readAloud();
    if (problem.isWeighted()) {
      throw new UnsupportedException(path + ": a weighted count is not supported on a cluster");
    }
    if (problem.isCompiled()) {
      return Hyperjoin.count(problem, Options.defaults());
    }
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Parcel<PartCounter> counter = new Parcel<>(spark, new PartCounter(files), PartCounter.class);
    BigInteger total = BigInteger.ZERO;
    List<Map<String, List<Object>>> open = Hyperjoin.split(problem, parts, Options.defaults());
    for (int round = 1; !open.isEmpty(); round++) {
      Duration limit = allowance.multipliedBy(1L << (round - 1));
      // Parts and outcomes travel as bytes, for the same reason as a parcel does.
      List<byte[]> tasks =
          open.stream()
              .map(part -> SerializationUtils.serialize(new LinkedHashMap<>(part)))
              .collect(Collectors.toList());
      List<PartCounter.Outcome> outcomes =
          context
              .parallelize(tasks, tasks.size())
              .map(
                  part ->
                      SerializationUtils.serialize(
                          counter.value().count(SerializationUtils.deserialize(part), limit)))
              .collect()
              .stream()
              .map(SerializationUtils::<PartCounter.Outcome>deserialize)
              .toList();
      total = outcomes.stream().map(PartCounter.Outcome::count).reduce(total, BigInteger::add);
      LongSummaryStatistics millis =
          outcomes.stream().mapToLong(PartCounter.Outcome::millis).summaryStatistics();
      log.accept(
          "round "
              + round
              + ": "
              + open.size()
              + " parts took "
              + millis.getSum()
              + " ms in all, and the longest "
              + millis.getMax()
              + " ms");
      open = outcomes.stream().flatMap(outcome -> outcome.pieces().stream()).toList();
    }
    counter.destroy();
    return total;
  }

  /** For {@code spark-submit}: prints the count, and exits as the command line does. */
  public static void main(String[] arguments) {
    int status = 0;
    try {
      List<String> words = new ArrayList<>(List.of(arguments));
      Reading reading =
          new Reading(
              words.remove("--literal"),
              words.remove("--sampling-set")
                  ? Boolean.TRUE
                  : words.remove("--no-sampling-set") ? Boolean.FALSE : null);
      Map<String, String> flags = flags(words.toArray(new String[0]));
      SparkSession spark = SparkSession.builder().appName("hyperjoin count").getOrCreate();
      try {
        System.out.println(
            count(
                spark,
                words.get(0),
                reading,
                flags.containsKey("--parts")
                    ? Integer.parseInt(flags.get("--parts"))
                    : usualParts(spark),
                flags.containsKey("--allowance")
                    ? Duration.parse("PT" + flags.get("--allowance") + "S")
                    : USUAL_ALLOWANCE,
                System.err::println));
      } finally {
        spark.stop();
      }
    } catch (HyperjoinException failure) {
      System.err.println("hyperjoin: " + failure.getMessage());
      status = failure instanceof InputException ? 2 : failure instanceof LimitException ? 3 : 4;
    }
    if (status != 0) {
      System.exit(status);
    }
  }

  private static Map<String, String> flags(String[] arguments) {
    if (arguments.length % 2 == 0 || arguments[0].startsWith("--")) {
      throw new InputException(USAGE);
    }
    Map<String, String> flags = new HashMap<>();
    for (int at = 1; at < arguments.length; at += 2) {
      if (!(arguments[at] + " " + arguments[at + 1])
              .matches("--parts \\d{1,7}|--allowance \\d{1,9}(\\.\\d{1,9})?")
          || flags.put(arguments[at], arguments[at + 1]) != null) {
        throw new InputException(USAGE);
      }
    }
    return flags;
  }
}
