package org.hyperjoin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hyperjoin.cli.Outcome.LAPTOP;
import static org.hyperjoin.cli.Outcome.PRICES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hyperjoin.service.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The laptop example has 240 solutions, by a brute force over all its combinations. */
class CommandsTest {
  @Test
  void aFactorAndASamplingSetHoldThroughEveryWayToCount(@TempDir Path scratch) throws IOException {
    String file =
        Files.writeString(
                scratch.resolve("a.cnf"),
                "c ind 1 2 0\np cnf 3 1\n1 2 0\nc MUST MULTIPLY BY 2**3\n")
            .toString();
    String compiled = scratch.resolve("a.hjc").toString();
    Outcome.of("", "compile", file, "-o", compiled).answer();
    for (String model : List.of(file, compiled)) {
      for (String command :
          List.of("count", "enumerate", "sample", "domains", "cover", "analyze")) {
        assertTrue(Outcome.of("", command, model).err().contains("--no-sampling-set"), command);
      }
      assertEquals("24\n", Outcome.of("", "count", model, "--sampling-set").answer());
      assertEquals("48\n", Outcome.of("", "count", model, "--no-sampling-set").answer());
      assertEquals("2\n", Outcome.of("", "count", model, "--project", "1").answer());
      assertTrue(Outcome.of("{\"query\": \"count\"}", "ask", model).answer().contains("c ind"));
      assertTrue(
          Outcome.of("{\"query\": \"count\"}", "ask", model, "--sampling-set")
              .answer()
              .contains("\"24\""));
    }
    assertEquals(
        "48\n",
        Outcome.of(
                Outcome.of("", "convert", file, "--to", "cnf").answer(),
                "count",
                "-",
                "--no-sampling-set")
            .answer());
  }

  private static final String CNF = "c 1 wheel\np cnf 3 2\n1 0\n-2 0\n";

  private static String pigeons(int holes) {
    StringBuilder clauses = new StringBuilder();
    for (int pigeon = 0; pigeon <= holes; pigeon++) {
      for (int hole = 1; hole <= holes; hole++) {
        for (int other = 0; other < pigeon; other++) {
          clauses.append(-(pigeon * holes + hole) + " " + -(other * holes + hole) + " 0\n");
        }
      }
      for (int hole = 1; hole <= holes; hole++) {
        clauses.append(pigeon * holes + hole).append(' ');
      }
      clauses.append("0\n");
    }
    return "p cnf "
        + holes * (holes + 1)
        + " "
        + clauses.toString().lines().count()
        + "\n"
        + clauses;
  }

  @Test
  void aCnfIsAnsweredInEachOutputForm() {
    assertEquals("s SATISFIABLE\nv 1 -2 -3 0\n", Outcome.of(CNF, "solve", "-").answer());
    assertEquals(
        "{\"status\": \"SATISFIABLE\", \"solution\": {\"wheel\": 1, \"2\": 0, \"3\": 0}}\n",
        Outcome.of(CNF, "solve", "-", "--format", "json").answer());
    assertEquals(
        "{\"status\": \"SATISFIABLE\", \"count\": \"2\"}\n",
        Outcome.of(CNF, "count", "-", "--format", "json").answer());
    assertEquals(
        "s SATISFIABLE\nc s type mc\nc s log10-estimate 0.301029996\nc s exact arb int 2\n",
        Outcome.of(CNF, "count", "-", "--format", "competition").answer());
    assertEquals("wheel,2,3\n1,0,0\n1,0,1\n", Outcome.of(CNF, "enumerate", "-").answer());
    assertEquals(
        "wheel,2,3\n1,0,0|1\n", Outcome.of(CNF, "enumerate", "-", "--format", "ctuples").answer());
    assertEquals(
        "{\"3\": 1}\n",
        Outcome.of(CNF, "enumerate", "-", "--format", "jsonl", "--project", "3", "--shard", "2/2")
            .answer());
    assertEquals(
        "solutions: 2\n"
            + "wheel\n"
            + "  0: dead\n"
            + "  1: 2 (forced)\n"
            + "2\n"
            + "  0: 2 (forced)\n"
            + "  1: dead\n"
            + "3\n"
            + "  0: 1\n"
            + "  1: 1\n",
        Outcome.of(CNF, "domains", "-").answer());
    assertEquals(
        "hyperjoin 3 2 2 1\n2 2 2\n1 0 0 1\n0 1\n1 1 0 1\n1 1\n",
        Outcome.of(CNF, "convert", "-", "--to", "wcsp").answer());
    assertTrue(Outcome.of(CNF, "count", "-").err().contains("1 variable is in no constraint"));
  }

  @Test
  void integerXcsp3NumbersTheSymbolsAndKeepsTheKey() {
    String sheet = "seat[0],seat[1],roof\nred,red,open\nred,sky blue,7\n";
    String written = Outcome.of(sheet, "convert", "-", "--to", "xcsp3-integer").answer();
    assertTrue(written.contains("<array id=\"seat\" note=\"0=red 2=sky&#32;blue\""), written);
    assertTrue(written.contains("<var id=\"roof\" note=\"1=open 3=7\"> 1 3 </var>"), written);
    assertEquals(
        List.of("0,0,1", "0,2,3", "seat[0],seat[1],roof"),
        Outcome.of(written, "enumerate", "-").answer().lines().sorted().toList());
  }

  @Test
  void clashingChoicesAreAnAnswerAndUnknownOnesAnError() {
    assertEquals(
        "s UNSATISFIABLE\n", Outcome.of(CNF, "solve", "-", "--assume", "wheel=0").answer());
    assertEquals(
        "{\"status\": \"UNSATISFIABLE\", \"choices\": [\"wheel=0\"], \"constraints\": [\"c1\"]}\n",
        Outcome.of(
                CNF, "explain", "-", "--assume", "3=1", "--assume", "wheel=0", "--format", "json")
            .answer());
    Outcome typo = Outcome.of("", "count", LAPTOP, "--assume", "colour=rose");
    assertEquals(2, typo.status());
    assertTrue(typo.err().contains("nearest: rosé"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json"})
  void checkAcceptsWhatSolvePrintsAndNamesWhatIsBroken(String format) {
    String solution =
        Outcome.of("", "solve", LAPTOP, "--assume", "model=air", "--format", format).answer();
    assertEquals(0, Outcome.of(solution, "check", LAPTOP, "-").status());
    Outcome broken = Outcome.of(solution.replace("eco", "turbo"), "check", LAPTOP, "-");
    assertEquals(1, broken.status());
    assertTrue(broken.out().contains("engine.csv"));
    assertEquals(2, Outcome.of("s UNSATISFIABLE\n", "check", LAPTOP, "-").status());
  }

  @Test
  void everyQueryTakesACompiledFile(@TempDir Path folder) {
    String compiled = folder.resolve("laptop.hjc").toString();
    Outcome.of("", "compile", LAPTOP, "-o", compiled).answer();
    for (String query :
        List.of(
            "count",
            "domains",
            "enumerate",
            "sample -n 5 --seed 3",
            "explain --assume model=air --assume cpu=fast",
            "optimize --costs",
            "count --engine jas --project cpu,gpu",
            "decompose",
            "compress")) {
      Function<String, String> answer =
          file ->
              Outcome.of(
                      "",
                      Stream.of(
                              Stream.of(query.split(" ")),
                              query.endsWith("costs") ? Stream.of(PRICES, file) : Stream.of(file))
                          .flatMap(Function.identity())
                          .toArray(String[]::new))
                  .answer();
      assertEquals(answer.apply(LAPTOP), answer.apply(compiled));
    }
    assertEquals("240\n", Outcome.of("", "count", compiled).answer());
    assertTrue(
        Outcome.of("", "optimize", compiled, "--costs", PRICES, "--maximize")
            .answer()
            .startsWith("o 2628.99\ns OPTIMUM FOUND\n"));
  }

  @Test
  void askAnswersEachLineAndOutlivesBadOnes() {
    List<String> answers =
        Outcome.of(
                """
                {"query": "count", "assume": {"panel": "oled", "memory": 32}, "id": 7}
                nonsense
                {"query": "count", "assume": {"memory": 33}}
                {"query": "count", "asume": {}}
                {"query": "enumerate", "project": ["gpu"], "limit": 1}
                {"query": "optimize"}
                {"query": "sample", "n": 2, "seed": 1}
                """,
                "ask",
                LAPTOP,
                "--costs",
                PRICES)
            .answer()
            .lines()
            .toList();
    assertEquals("{\"id\": 7, \"status\": \"SATISFIABLE\", \"count\": \"36\"}", answers.get(0));
    for (String answer : answers.subList(1, 4)) {
      assertEquals(Set.of("error"), parsed(answer).keySet());
    }
    assertEquals(
        "{\"status\": \"SATISFIABLE\", \"count\": \"2\", \"solutions\": [{\"gpu\":"
            + " \"integrated\"}], \"more\": true}",
        answers.get(4));
    assertEquals(new BigDecimal(899), parsed(answers.get(5)).get("cost"));
    assertEquals(2, ((List<?>) parsed(answers.get(6)).get("solutions")).size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          count - --engine jas --compression maxfreq | 2 | --engine cjas
          count - --propagator str2                  | 2 | --engine mac
          count - --engine fast                      | 2 | one of auto
          count - --format xml                       | 2 | one of text
          count - --seed 1 --seed 2                  | 2 | twice
          count - --strict                           | 2 | in no constraint
          count - --time-limit 0                     | 2 | positive
          count - --project tyre                     | 2 | tyre
          enumerate - --shard 3/2                    | 2 | 3/2
          optimize -                                 | 2 | --costs
          count missing.xml                          | 2 | no such file
          cuont -                                    | 2 | count
          count                                      | 2 | FILE
          """)
  void badUsageGetsItsStatusAndAHint(String line, int status, String hint) {
    Outcome outcome = Outcome.of(CNF, line.split(" "));
    assertEquals(List.of(status, ""), List.of(outcome.status(), outcome.out()));
    assertTrue(outcome.err().contains(hint), outcome.err());
  }

  @Test
  void anObjectiveThatIsNoSumStopsOnlyOptimize() {
    String file =
        "<instance format='XCSP3' type='COP'><variables><array id='x'"
            + " size='[2]'>1..3</array></variables><objectives><maximize"
            + " type='%s'>x[]</maximize></objectives></instance>";
    assertTrue(Outcome.of(file.formatted("sum"), "optimize", "-").answer().startsWith("o 6\n"));
    assertEquals(4, Outcome.of(file.formatted("median"), "optimize", "-").status());
    Outcome count = Outcome.of(file.formatted("median"), "count", "-");
    assertEquals("9\n", count.answer());
    assertTrue(count.err().contains("objective is ignored"));
  }

  @Test
  void aLimitGivesUnknownAndNoPartialCount() {
    Outcome outcome = Outcome.of(pigeons(25), "count", "-", "--time-limit", "0.2");
    assertEquals(List.of(3, "s UNKNOWN\n"), List.of(outcome.status(), outcome.out()));
    assertTrue(outcome.err().contains("--time-limit"));
  }

  @Test
  void anInvalidDecompositionIsRefusedByTheConditionItBreaks(@TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("tree.json"),
            "{\"nodes\": [{\"id\": 1, \"parent\": null, \"bag\": [\"wheel\"], \"cover\":"
                + " [\"c1\"]}]}");
    Outcome outcome = Outcome.of(CNF, "count", "-", "--decomposition", file.toString());
    assertEquals(2, outcome.status());
    assertTrue(outcome.err().contains("edge condition"));
  }

  @Test
  void decomposeReadsBothHypergraphFormats() {
    assertTrue(
        Outcome.of("a(x,y),\nb(y,z),\nc(z,x).\n", "decompose", "-")
            .answer()
            .startsWith("width: 2\n"));
    assertTrue(
        Outcome.of("p htd 3 2\n1 1 2\n2 2 3\n", "decompose", "-", "--format", "pace")
            .answer()
            .startsWith("s htd 2 1 3 2\n"));
  }

  @Test
  void everyCommandHasHelp() {
    for (String command : Usage.all().getSubcommands().keySet()) {
      assertTrue(
          Outcome.of("", command, "--help").answer().startsWith("Usage: hyperjoin " + command));
    }
  }

  @Test
  void benchRacesEnginesInProcessesOfTheirOwn(@TempDir Path folder) throws IOException {
    Path csv = folder.resolve("race.csv");
    String table =
        Outcome.of(
                "",
                "bench",
                LAPTOP,
                "generated:dubois-4",
                "--engines",
                "cjas:maxfreq:paper,mac",
                "--task",
                "count",
                "--runs",
                "1",
                "--time-limit",
                "100",
                "--csv",
                csv.toString())
            .answer();
    assertTrue(table.contains("dubois-4 (generated)"));
    assertEquals(
        List.of("240", "240", "0", "0"),
        Files.readAllLines(csv).stream()
            .skip(1)
            .map(line -> line.substring(line.lastIndexOf(',') + 1))
            .toList());
  }

  private static Map<String, Object> parsed(String line) {
    return Json.parse(new ByteArrayInputStream(line.getBytes(UTF_8)));
  }

  @Test
  void repeatedPricesAndProjectionsAddUp() {
    assertEquals(
        "5\n",
        Outcome.of(
                "",
                "count",
                LAPTOP,
                "--project",
                "cpu",
                "--project",
                "gpu",
                "--seed",
                "1",
                "--seed",
                "1")
            .answer());
    assertTrue(
        Outcome.of("", "optimize", LAPTOP, "--costs", PRICES, "--costs", PRICES, "--strict")
            .answer()
            .startsWith("o 1798\n"));
  }

  @Test
  void eachKindOfCountHasItsCompetitionLines() {
    String weighted = "p cnf 2 1\nc p weight 1 -1/3 0\nc p weight -1 0 0\n1 2 0\n";
    assertEquals("-2/3\n", Outcome.of(weighted, "count", "-").answer());
    assertEquals(
        "s SATISFIABLE\n"
            + "c s type pwmc\n"
            + "c s neglog10-estimate -0.477121255\n"
            + "c s exact arb frac -1/3\n",
        Outcome.of(weighted + "c p show 1 0\n", "count", "-", "--format", "competition").answer());
    assertEquals(
        "s SATISFIABLE\nc s type wmc\nc s log10-estimate -inf\nc s exact arb frac 0/1\n",
        Outcome.of(weighted, "count", "-", "--assume", "1=0", "--format", "competition").answer());
  }

  @Test
  void liveValuesAndProjectedSamplesNeedNoCircuit() {
    assertEquals(
        "{\"status\": \"SATISFIABLE\", \"domains\": {\"wheel\": [1], \"2\": [0], \"3\": [0, 1]}}\n",
        Outcome.of(CNF, "domains", "-", "--no-counts", "--format", "json").answer());
    assertTrue(
        Outcome.of(
                "{\"query\": \"domains\", \"counts\": false, \"assume\": {\"cpu\": \"turbo\"}}",
                "ask",
                LAPTOP)
            .answer()
            .startsWith("{\"status\": \"SATISFIABLE\", \"domains\": {\"model\": [\"pro\"],"));
    assertEquals(
        "wheel\n1\n1\n", Outcome.of(CNF, "sample", "-", "-n", "2", "--project", "1").answer());
  }
}
