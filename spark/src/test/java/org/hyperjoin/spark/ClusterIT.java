package org.hyperjoin.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the finished jar on two executors that are processes of their own. */
@Tag("slow")
class ClusterIT {
  private static final Path JAR = Sessions.ROOT.resolve("spark/target/hyperjoin-spark.jar");
  private static final Path HOME = Path.of(System.getenv("SPARK_HOME"));

  /** Kills an executor when some tasks have ended, and counts the tasks that fail. */
  private static final class Killer extends SparkListener {
    final AtomicInteger untilKill = new AtomicInteger(-1);
    final AtomicInteger lost = new AtomicInteger();

    @Override
    public void onTaskEnd(SparkListenerTaskEnd end) {
      if (untilKill.decrementAndGet() == 0) {
        executors().findFirst().orElseThrow().destroyForcibly();
      }
      lost.addAndGet(end.taskInfo().failed() ? 1 : 0);
    }
  }

  private static Stream<ProcessHandle> executors() {
    return ProcessHandle.current()
        .descendants()
        .filter(process -> process.info().command().orElse("").endsWith("java"));
  }

  @Test
  @Timeout(400)
  void anExecutorThatIsKilledMidwayLosesAndDoublesNothing(@TempDir Path folder) throws Exception {
    Files.writeString(HOME.resolve("RELEASE"), "");
    Path listed = Files.writeString(folder.resolve("listed.cnf"), Sessions.cnf(1, 24, 22));
    Path counted = Files.writeString(folder.resolve("counted.cnf"), Sessions.cnf(2, 60, 170));
    SparkSession spark =
        Sessions.on("local-cluster[2,1,1024]").config("spark.jars", JAR.toString()).getOrCreate();
    try {
      Killer killer = new Killer();
      spark.sparkContext().addSparkListener(killer);
      Dataset<Row> rows =
          spark.read().format("hyperjoin").option("partitions", 60).load(listed.toString());
      String number =
          IntStream.range(0, 24)
              .mapToObj(bit -> "`" + (bit + 1) + "` * " + (1 << bit))
              .collect(Collectors.joining(" + "));
      long[] expected =
          Hyperjoin.compile(Hyperjoin.read(listed)).stream()
              .mapToLong(
                  each ->
                      IntStream.range(0, 24)
                          .map(bit -> (Integer) each.get("" + (bit + 1)) << bit)
                          .sum())
              .sorted()
              .toArray();
      awaitTwoExecutors(spark);
      assertFiltersAndPartsArrive(spark, counted);
      killer.untilKill.set(10);
      assertArrayEquals(
          expected,
          rows.selectExpr(number).as(Encoders.INT()).collectAsList().stream()
              .mapToLong(Integer::longValue)
              .sorted()
              .toArray());
      assertTrue(killer.lost.getAndSet(0) > 0, "a task was lost in listing");
      awaitTwoExecutors(spark);
      killer.untilKill.set(10);
      assertEquals(
          Hyperjoin.count(Hyperjoin.read(counted), Options.defaults()),
          ClusterCount.count(spark, counted.toString(), 100, Duration.ofSeconds(60)));
      assertTrue(killer.lost.get() > 0, "a task was lost in counting");
    } finally {
      spark.stop();
      executors().forEach(ProcessHandle::destroyForcibly);
    }
  }

  @Test
  @Timeout(200)
  void theKryoSerializerWillDoAsWell(@TempDir Path folder) throws Exception {
    Files.writeString(HOME.resolve("RELEASE"), "");
    SparkSession spark =
        Sessions.on("local-cluster[1,2,1024]")
            .config("spark.jars", JAR.toString())
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .getOrCreate();
    try {
      assertFiltersAndPartsArrive(
          spark, Files.writeString(folder.resolve("counted.cnf"), Sessions.cnf(1, 45, 110)));
    } finally {
      spark.stop();
      executors().forEach(ProcessHandle::destroyForcibly);
    }
  }

  /** The short allowance has parts come back cut up. */
  private static void assertFiltersAndPartsArrive(SparkSession spark, Path counted) {
    Dataset<Row> desks =
        spark.read().format("hyperjoin").option("project", "model,width,top").load(Sessions.DESK);
    assertEquals(3, desks.where("model = 'studio' and top = 'oak'").collectAsList().size());
    assertEquals(
        Hyperjoin.count(Hyperjoin.read(counted), Options.defaults()),
        ClusterCount.count(spark, counted.toString(), 2, Duration.ofMillis(20)));
  }

  /** The driver is among those that the tracker lists. */
  private static void awaitTwoExecutors(SparkSession spark) throws InterruptedException {
    while (spark.sparkContext().statusTracker().getExecutorInfos().length < 3) {
      Thread.sleep(100);
    }
  }

  @Test
  @Timeout(200)
  void sparkSubmitCountsAWorkbookWithNothingButTheJar() throws Exception {
    Process submit =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-cp",
                HOME.resolve("jars") + "/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local[2]",
                "--conf",
                "spark.ui.enabled=false",
                JAR.toString(),
                Sessions.DESK,
                "--parts",
                "4")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertEquals(
          "1293",
          new String(submit.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip());
      assertEquals(0, submit.waitFor());
    } finally {
      submit.destroyForcibly();
    }
  }

  @Test
  void theJarHasNoClassOutsideOurPackageAndOffersOnlyItsDataSource() throws IOException {
    try (ZipFile jar = new ZipFile(JAR.toFile())) {
      assertEquals(
          List.of("META-INF/services/org.apache.spark.sql.sources.DataSourceRegister"),
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.matches("(?!org/hyperjoin/).*\\.class|META-INF/services/.+"))
              .toList());
    }
  }
}
