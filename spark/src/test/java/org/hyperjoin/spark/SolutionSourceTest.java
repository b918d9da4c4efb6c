package org.hyperjoin.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class SolutionSourceTest {
  private static final List<String> FILTERS =
      List.of(
          "size = K",
          "size <=> K",
          "size != K and size < K",
          "size in (K, K)",
          "size not in (K, null)",
          "size >= K or size = K",
          "not (size > K)",
          "size % 2 = 0",
          "size > K.5",
          "size < K and `a.b` > size",
          "`a.b` <= K",
          "`the tone` = 'red'",
          "`the tone` = 'RED'",
          "`the tone` like 'r%'",
          "`the tone` like '%|%'",
          "`the tone` > '\uffee'",
          "`the tone` is not null",
          "`the tone` in ('not red', 'any')",
          "true");
  private static final List<String> QUERIES =
      List.of(
          "select * from T where F",
          "select size from T where F",
          "select count(*) from T where F",
          "select size, count(*), count(`a.b`) from T where F group by size",
          "select count(*), `the tone`, size from T where F group by size, `the tone`",
          "select distinct `the tone` from T where F",
          "select count(distinct size), sum(size) from T where F",
          "select count(distinct 1), count(*) from T where F",
          "select size, count(distinct 7), count(1) from T where F group by size",
          "select count(*) from (select * from T where F limit K)",
          "select size from T where F order by size limit K");

  private static SparkSession spark;
  @TempDir Path folder;

  @BeforeAll
  static void start() {
    spark = Sessions.on("local[2]").getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static DataFrameReader reader() {
    return spark.read().format("hyperjoin");
  }

  private static List<String> sorted(Dataset<Row> rows) {
    return rows.collectAsList().stream().map(Row::toString).sorted().toList();
  }

  private Path randomProduct(Random random) throws IOException {
    Files.writeString(
        folder.resolve("options.csv"),
        "option,value\nsize,0..5\na.b,1..4\nthe tone,red\n,not red\n,a\\|b\n,😀\nfree,x\n,y\n");
    Files.writeString(
        folder.resolve("t.forbidden.csv"),
        "size,a.b,the tone\n"
            + Stream.generate(
                    () ->
                        random.nextInt(6)
                            + ","
                            + (random.nextBoolean() ? "*" : 1 + random.nextInt(4))
                            + ","
                            + List.of("red", "a|b", "😀", "*").get(random.nextInt(4))
                            + "\n")
                .limit(random.nextInt(14))
                .collect(Collectors.joining()));
    return folder;
  }

  /**
   * The plain table holds the rows that the API lists, and Spark evaluates all of each query on it.
   */
  @Test
  void seededQueriesGiveWhatTheyGiveOnAPlainTableOfAllSolutions() throws IOException {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed * 7919L);
      Problem problem = Hyperjoin.read(randomProduct(random));
      List<String> shown = seed % 3 == 0 ? List.of("the tone", "size", "a.b") : problem.variables();
      Dataset<Row> solutions =
          (seed % 3 == 0 ? reader().option("project", String.join(",", shown)) : reader())
              .option("partitions", 1 + random.nextInt(5))
              .load(folder.toString());
      solutions.createOrReplaceTempView("pushed");
      spark
          .createDataFrame(
              Hyperjoin.compile(problem).project(shown).stream()
                  .map(each -> RowFactory.create(shown.stream().map(each::get).toArray()))
                  .toList(),
              solutions.schema())
          .createOrReplaceTempView("plain");
      for (int turn = 0; turn < 6; turn++) {
        String query =
            Pattern.compile("K")
                .matcher(
                    QUERIES
                        .get((6 * seed + turn) % QUERIES.size())
                        .replace("F", FILTERS.get((6 * seed + turn) % FILTERS.size())))
                .replaceAll(hole -> "" + random.nextInt(7));
        assertEquals(
            sorted(spark.sql(query.replace("T", "plain"))),
            sorted(spark.sql(query.replace("T", "pushed"))),
            seed + ": " + query);
      }
    }
  }

  @Test
  void partitionsAreOfEqualSizeAndInTheOrderOfEnumerate() {
    Dataset<Row> desks = reader().option("partitions", 4).load(Sessions.DESK);
    assertEquals(List.of(323, 323, 323, 324), desks.javaRDD().glom().map(List::size).collect());
    assertEquals(
        Hyperjoin.compile(Hyperjoin.read(Path.of(Sessions.DESK))).stream()
            .map(each -> RowFactory.create(each.asMap().values().toArray()))
            .toList(),
        desks.collectAsList());
  }

  @Test
  void aProductWithABudgetIsListedAndCountedInPartitions() throws IOException {
    Path product = Files.createDirectory(folder.resolve("budget"));
    Files.writeString(
        product.resolve("options.csv"),
        "option,value,weight\n"
            + IntStream.range(0, 10)
                .mapToObj(bit -> "b" + bit + ",0,0\n,1," + (1 << bit) + "\n")
                .collect(Collectors.joining()));
    // The weights are the binary digits, so each total from 0 to 700 is one product.
    Files.writeString(product.resolve("rules.csv"), "rule\ntotal(weight) <= 700\n");
    Dataset<Row> products = reader().option("partitions", 3).load(product.toString());
    assertEquals(701, Set.copyOf(products.collectAsList()).size());
    assertEquals(350, products.where("b0 = 1").count());
  }

  @Test
  void countsAndLimitsListNothingOfAHugeTable() throws IOException {
    String file = Files.writeString(folder.resolve("huge.cnf"), "p cnf 64 1\n1 2 0\n").toString();
    spark.sql(
        "create or replace temporary view huge using hyperjoin options (path '" + file + "')");
    Dataset<Row> huge = spark.table("huge");
    assertEquals(1L << 62, huge.where("`1` = 0").count());
    assertEquals(
        List.of("[0," + (1L << 61) + "]", "[1," + (1L << 62) + "]"),
        sorted(huge.where("`3` > 0").groupBy("2").count()));
    assertEquals(
        List.of("[1," + 3 * (1L << 61) + "]"),
        sorted(spark.sql("select count(distinct 1), count(*) from huge where `3` = 1")));
    assertEquals(5, huge.takeAsList(5).size());
    assertTrue(
        assertThrows(LimitException.class, huge::count).getMessage().contains("ClusterCount"));
    assertTrue(
        assertThrows(LimitException.class, huge::collectAsList).getMessage().contains("maxRows"));
  }

  @Test
  void aSampleIsDrawnBeforeItIsFiltered() {
    Dataset<Row> sample =
        reader()
            .option("sample", 6000)
            .option("seed", 1)
            .option("project", "model")
            .load(Sessions.DESK);
    assertEquals(sorted(sample), sorted(sample));
    assertEquals(6000, sample.count());
    assertEquals(2000, sample.where("model = 'studio'").count(), 150);
  }

  @Test
  void aMistypedOptionIsRefused() {
    assertTrue(
        assertThrows(InputException.class, () -> reader().option("smaple", 5).load(Sessions.DESK))
            .getMessage()
            .contains("smaple"));
  }

  @Test
  void theOptionsOfOneScanCountUnlessTheyWouldChangeTheTable() {
    spark.sql(
        "create table desks using hyperjoin options (path '" + Sessions.DESK + "', partitions 2)");
    Dataset<Row> drawn = spark.read().option("sample", 7).table("desks");
    assertEquals(List.of(7L, 2), List.of(drawn.count(), drawn.javaRDD().getNumPartitions()));
    assertEquals(1293, spark.table("desks").count());
    for (String option : List.of("project", "smaple")) {
      assertTrue(
          assertThrows(
                  InputException.class,
                  () -> spark.read().option(option, "top").table("desks").count())
              .getMessage()
              .contains(option));
    }
  }

  @Test
  void aModelIsReadWithItsImportsFromAnotherFileSystem() throws IOException {
    Files.writeString(
        folder.resolve("car.uvl"),
        "imports\n  parts.seat as s\nfeatures\n  Car\n    mandatory\n      s.Seat\n");
    Files.writeString(
        Files.createDirectory(folder.resolve("parts")).resolve("seat.uvl"),
        "features\n  Seat\n    optional\n      Heated\n");
    assertEquals(
        2,
        reader()
            .option("fs.viewfs.mounttable.test.link./models", folder.toUri().toString())
            .load("viewfs://test/models/car.uvl")
            .count());
  }

  @Test
  void renaultIsCountedWithoutARow() {
    String file = Sessions.shared("structured/renault_ext.xml");
    Dataset<Row> cars = reader().option("maxRows", 0).load(file);
    String column = cars.columns()[2];
    assertEquals(2_197_478_404_860_800L, cars.count());
    assertEquals(
        Hyperjoin.count(Hyperjoin.read(Path.of(file)).assume(column, 1), Options.defaults())
            .longValueExact(),
        cars.where(cars.col(column).equalTo(1)).count());
  }

  @Test
  void aParquetFileHoldsEachSolutionOnce() {
    String parquet = folder.resolve("all").toString();
    reader()
        .option("partitions", 3)
        .load(Sessions.shared("structured/medium.xml"))
        .write()
        .parquet(parquet);
    assertEquals(
        List.of(278_744L, 278_744L),
        List.of(
            spark.read().parquet(parquet).count(),
            spark.read().parquet(parquet).distinct().count()));
  }

  @Test
  void partsThatExceedTheirAllowanceAreCutAgainAndStillAddUp() throws IOException {
    Path file = Files.writeString(folder.resolve("random.cnf"), Sessions.cnf(1, 45, 110));
    List<String> rounds = new ArrayList<>();
    assertEquals(
        Hyperjoin.count(Hyperjoin.read(file), Options.defaults()),
        ClusterCount.count(
            spark, file.toString(), Reading.USUAL, 2, Duration.ofNanos(1_000_000), rounds::add));
    assertTrue(rounds.size() > 1, rounds::toString);
    assertEquals(1293, ClusterCount.count(spark, Sessions.DESK).intValueExact());
  }

  @Test
  void aSamplingSetMustBeTakenOrDropped(@TempDir Path folder) throws IOException {
    String file =
        Files.writeString(
                folder.resolve("a.cnf"), "c ind 1 0\np cnf 3 1\n1 2 3 0\nc MUST MULTIPLY BY 2**1\n")
            .toString();
    assertThrows(InputException.class, () -> ClusterCount.count(spark, file));
    assertThrows(InputException.class, () -> spark.read().format("hyperjoin").load(file));
    assertEquals(
        14, ClusterCount.count(spark, file, Map.of("samplingSet", "false")).intValueExact());
    assertEquals(
        2, spark.read().format("hyperjoin").option("samplingSet", true).load(file).count());
  }
}
