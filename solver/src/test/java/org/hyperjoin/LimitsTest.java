package org.hyperjoin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.math.BigInteger;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/**
 * Time limits, interruption, small stacks and foreign file systems, as a Java caller meets them.
 */
class LimitsTest {
  private static final Options BRIEF = Options.defaults().withTimeLimit(Duration.ofMillis(500));
  private static final String ENDLESSLY_MANY = "p cnf 80 1\n1 2 0\n";

  private static void assertStoppedBy(String limit, Executable task) {
    String message = assertThrows(LimitException.class, task).getMessage();
    assertTrue(message.contains(limit), message);
  }

  @Test
  void aTimeLimitStopsReadingFromAPipeThatStalls() throws IOException {
    try (PipedOutputStream writer = new PipedOutputStream();
        InputStream stalled = new PipedInputStream(writer)) {
      assertStoppedBy("time limit", () -> Hyperjoin.read(stalled, "input", BRIEF));
    }
  }

  @Test
  void aTimeLimitStopsListingAndSampling() {
    Solutions all = Hyperjoin.compile(Problems.parse(ENDLESSLY_MANY), BRIEF);
    OutputStream nowhere = OutputStream.nullOutputStream();
    assertStoppedBy("time limit", () -> all.stream().filter(solution -> false).findAny());
    assertStoppedBy(
        "time limit",
        () -> all.sample(Long.MAX_VALUE, 0).write(RowFormat.CSV, Long.MAX_VALUE, nowhere));
    assertStoppedBy(
        "time limit",
        () -> Hyperjoin.enumerate(all.problem(), BRIEF, RowFormat.JSONL, Long.MAX_VALUE, nowhere));
  }

  @Test
  void anInterruptionStopsEveryKindOfCall() {
    Problem problem = Problems.parse(ENDLESSLY_MANY);
    Solutions all = Hyperjoin.compile(problem);

    OutputStream nowhere = OutputStream.nullOutputStream();
    for (Executable call :
        List.<Executable>of(
            () -> Problems.parse(ENDLESSLY_MANY),
            () -> all.stream().findFirst(),
            () -> all.sample(1, 0).stream().toList(),
            () ->
                Hyperjoin.write(all.problem(), ProblemFormat.COMPILED, Options.defaults(), nowhere),
            all::domains,
            () -> Hyperjoin.write(problem, ProblemFormat.XCSP3, Options.defaults(), nowhere))) {
      Thread.currentThread().interrupt();
      assertStoppedBy("interrupted", call);
      assertTrue(Thread.interrupted());
    }
  }

  @Test
  void theDeepestFormulaNeedsNoStackOfTheCaller() throws Exception {
    String text =
        "<instance format='XCSP3'><variables><var id='x'>0"
            + " 1</var></variables><constraints><intension>"
            + "not(".repeat(998)
            + "x"
            + ")".repeat(998)
            + "</intension></constraints></instance>";
    FutureTask<List<Object>> task =
        new FutureTask<>(
            () -> {
              Problem problem = Problems.parse(text);
              Solutions all = Hyperjoin.compile(problem);
              Hyperjoin.write(
                  all.problem(),
                  ProblemFormat.COMPILED,
                  Options.defaults(),
                  OutputStream.nullOutputStream());
              return List.of(
                  all.count(),
                  problem.unconstrained(),
                  Hyperjoin.check(problem, Map.of("x", 1)),
                  Hypertree.of(problem, Options.defaults()).width());
            });
    new Thread(null, task, "small", 64 << 10).start();
    assertEquals(List.of(BigInteger.ONE, List.of(), Optional.empty(), 1), task.get());
  }

  @Test
  void filesAndFoldersMayLieInAnyFileSystem(@TempDir Path folder) throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("model.zip"), Map.of("create", "true"))) {
      Path rules = Files.createDirectory(zip.getPath("rules"));
      Files.writeString(rules.resolve("a.csv"), "model,colour\nair|pro,red|black\n");
      Files.writeString(rules.resolve("b.forbidden.csv"), "model,colour\nair,red\n");
      Hyperjoin.write(
          Hyperjoin.read(rules),
          ProblemFormat.COMPILED,
          Options.defaults(),
          zip.getPath("all.hjc"));
      assertEquals(
          3, Hyperjoin.compile(Hyperjoin.read(zip.getPath("all.hjc"))).count().intValueExact());
    }
  }
}
