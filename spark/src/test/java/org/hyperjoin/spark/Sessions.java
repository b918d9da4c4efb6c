package org.hyperjoin.spark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Assumptions;

/** Spark on loopback, and models for the tests. */
final class Sessions {
  static final Path ROOT =
      Path.of(System.getProperty("hyperjoin.root")).toAbsolutePath().normalize();
  static final String DESK = ROOT.resolve("examples/desk.xlsx").toString();

  private Sessions() {}

  static SparkSession.Builder on(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", "false")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", "2")
        .config("spark.sql.warehouse.dir", ROOT.resolve("spark/target/warehouse").toString());
  }

  /** A shared instance. Without it, the test is skipped. */
  static String shared(String name) {
    Path file = ROOT.resolveSibling("shared").resolve("instances").resolve(name);
    Assumptions.assumeTrue(Files.exists(file), "the shared instances are absent");
    return file.toString();
  }

  /** Random clauses of three literals. */
  static String cnf(long seed, int variables, int clauses) {
    Random random = new Random(seed);
    return "p cnf "
        + variables
        + " "
        + clauses
        + "\n"
        + Stream.generate(
                () ->
                    random
                            .ints(1, variables + 1)
                            .distinct()
                            .limit(3)
                            .mapToObj(
                                variable -> (random.nextBoolean() ? variable : -variable) + " ")
                            .collect(Collectors.joining())
                        + "0\n")
            .limit(clauses)
            .collect(Collectors.joining());
  }
}
