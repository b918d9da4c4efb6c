package org.hyperjoin.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Holds the data source and {@link ClusterCount} to what their release offered. */
@Tag("slow")
class ReleasedSparkTest {
  @Test
  void everyMethodOfClusterCountIsStillThere() {
    String count = "public static java.math.BigInteger org.hyperjoin.spark.ClusterCount.count(";
    Set<String> missing =
        new HashSet<>(
            List.of(
                count + "org.apache.spark.sql.SparkSession,java.lang.String)",
                count
                    + "org.apache.spark.sql.SparkSession,java.lang.String,int,java.time.Duration)",
                "public static void org.hyperjoin.spark.ClusterCount.main(java.lang.String[])"));
    Stream.of(ClusterCount.class.getMethods()).map(Method::toString).forEach(missing::remove);
    assertEquals(Set.of(), missing);
  }

  @Test
  void theDataSourceKeepsItsNameAndItsOptions() {
    assertEquals("hyperjoin", new SolutionSource().shortName());
    assertEquals(
        new ReadOptions("desk.xlsx", 3, List.of("a", "b"), 4, 5, 6),
        ReadOptions.of(
            new CaseInsensitiveStringMap(
                Map.of(
                    "path",
                    "desk.xlsx",
                    "partitions",
                    "3",
                    "project",
                    "a,b",
                    "sample",
                    "4",
                    "seed",
                    "5",
                    "maxRows",
                    "6")),
            1));
  }
}
