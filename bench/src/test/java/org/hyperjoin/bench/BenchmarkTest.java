package org.hyperjoin.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.options.Method;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchmarkTest {
  private static final BenchSettings SETTINGS =
      new BenchSettings(Task.COUNT, 10, Duration.ofSeconds(2), 64, 2);

  /** A stand-in that runs a shell command and reads the count it prints. */
  private record Script(String name, String command, boolean rounded) implements Contender {
    @Override
    public Optional<String> missing() {
      return command.isEmpty() ? Optional.of("it is not here") : Optional.empty();
    }

    @Override
    public Job prepare(Path file, BenchSettings settings, Path scratch) {
      return new Job(
          List.of("sh", "-c", command),
          Map.of(),
          false,
          output ->
              Contender.lastMatch(output, "[0-9]+")
                  .map(count -> new Answer(new BigInteger(count.group()), rounded)));
    }
  }

  private final List<String> progress = new ArrayList<>();

  private Results race(Contender... contenders) throws Exception {
    return new Benchmark(SETTINGS, List.of(contenders), progress::add)
        .run(List.of("generated:chain-4"), 0, null);
  }

  @Test
  void exactCountsMustMatchAndRoundedOnesMustBeClose() throws Exception {
    Contender exact = new Script("exact", "echo 24566537954855761920000", false);
    assertTrue(
        race(exact, new Script("off", "echo 24566537954855761920001", false)).hasDisagreement());
    assertTrue(
        race(exact, new Script("far", "echo 24566000000000000000000", true)).hasDisagreement());
    Results close = race(exact, new Script("close", "echo 24566537954855761412096", true));
    assertFalse(close.hasDisagreement());
    assertTrue(Reports.text(close).contains("rounded"));
  }

  @Test
  void failuresAreShownAsSuchAndMissingPeersAreSkipped() throws Exception {
    Results results =
        race(
            new Script("slow", "sleep 60", false),
            new Script("absent", "", false),
            new Script("greedy", "echo OutOfMemoryError >&2; exit 1", false),
            new Script("=<b>", "echo 1", false));
    assertEquals(
        List.of("time-out", "out of memory", "ok"),
        results.rows().get(0).series().stream().map(Series::status).toList());
    assertEquals("absent is skipped: it is not here", progress.get(0));
    assertTrue(Reports.csv(results).contains(",'=<b>,count,ok,2,"));
    assertFalse(Reports.html(results).contains("<b>"));
    assertTrue(Reports.html(results).contains("no answer from slow and greedy</title></path>"));
    assertFalse(Plot.scatter(results, 2).contains("<circle"));
  }

  @Test
  void atTheLimitAnAnswerCountsFirstThenTheCostAndThenAProof() throws Exception {
    BenchSettings limited = new BenchSettings(Task.COMPETE, 10, Duration.ofSeconds(1), 64, 1);
    Script first = new Script("first", "echo o 9; echo 'o 7  0.5'; sleep 60", false);
    List<Contender> all =
        List.of(
            first,
            new Script("silent", "echo s UNKNOWN", false),
            new Script("dearer", "echo o 8", false),
            new Script("equal", "echo o 7; echo s SATISFIABLE", false),
            new Script("proving", "echo o 7; printf '\\033[92ms OPTIMUM FOUND\\n'", false));
    Results results =
        new Benchmark(limited, all, progress::add).run(List.of("generated:chain-4"), 0, null);
    List<List<String>> table = results.table();
    assertEquals(
        List.of("first is ahead on", "", "1", "1", "0", "0", ""), table.get(table.size() - 2));
    assertEquals(
        List.of("first is behind on", "", "0", "0", "0", "1", ""), table.get(table.size() - 1));
    assertTrue(Reports.csv(results).contains(",first,compete,time-out,1,,,,"));
    assertEquals("7, proved", table.get(1).get(6));
    assertFalse(results.hasDisagreement());
  }

  @Test
  void ourEngineIsAskedForEachImprovementSoThatItCanBeCutShort(@TempDir Path folder)
      throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("least.xml"),
            "<instance format='XCSP3' type='COP'><variables><var"
                + " id='x'>0..3</var></variables><objectives><minimize>x</minimize></objectives></instance>");
    Contender.Job job =
        new OwnEngine("auto", List.of("hyperjoin"), List.of())
            .prepare(
                file, new BenchSettings(Task.COMPETE, 1, Duration.ofSeconds(1), 64, 1), folder);
    assertEquals(List.of("optimize", "--format", "competition"), job.command().subList(1, 4));
  }

  @Test
  void aSolutionRefutesAWorseOptimumAndAClaimThatThereIsNone() {
    Standing seven = new Standing(Standing.Status.SATISFIABLE, BigDecimal.valueOf(7));
    Standing eight = new Standing(Standing.Status.OPTIMUM, BigDecimal.valueOf(8));
    assertTrue(seven.refutes(eight, false));
    assertFalse(seven.refutes(eight, true));
    assertTrue(seven.refutes(new Standing(Standing.Status.UNSATISFIABLE, null), true));
    assertTrue(seven.against(eight, true) < 0);
  }

  @Test
  void aCostIsAnOptimumOnlyWithItsStatusLine() {
    Function<String, Optional<Answer>> read =
        text -> Contender.optimum(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    assertEquals(Optional.of(Answer.exact(7)), read.apply("o 9\no 7\ns OPTIMUM FOUND\n"));
    assertEquals(Optional.empty(), read.apply("o 7\ns UNSATISFIABLE\n"));
  }

  @Test
  void runsAreInterleaved(@TempDir Path folder) throws Exception {
    Path log = folder.resolve("log");
    race(
        new Script("a", "printf a >> '" + log + "'; echo 1", false),
        new Script("b", "printf b >> '" + log + "'; echo 1", false));
    assertEquals("abab", Files.readString(log));
  }

  @Test
  void generatorsAreSeededAndKeepTheirPromises() {
    Function<Long, Object> random =
        seed -> Hyperjoin.compile(Generators.generate("rand-3-6-3-4-15", seed)).domains();
    assertEquals(random.apply(1L), random.apply(1L));
    assertNotEquals(random.apply(1L), random.apply(2L));
    assertTrue(Hyperjoin.solve(Generators.generate("dubois-20", 0), Options.defaults()).isEmpty());
    assertTrue(Hyperjoin.solve(Generators.generate("chain-50", 0), Options.defaults()).isPresent());
    assertTrue(
        Hyperjoin.compress(Generators.generate("dense-4-60", 0), Method.MRRB, Options.defaults())
                .total()
                .gain()
            > 0.5);
  }
}
