package org.hyperjoin.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.hyperjoin.error.UnsupportedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelCounterTest {
  private static final BenchSettings COUNTING =
      new BenchSettings(Task.COUNT, 10, Duration.ofSeconds(2), 64, 1);

  @TempDir Path folder;

  private Contender.Job job(ModelCounter counter, String cnf) throws IOException {
    return counter.prepare(Files.writeString(folder.resolve("given.cnf"), cnf), COUNTING, folder);
  }

  private static Answer read(Contender.Job job, String output) {
    return job.reader().apply(new ByteArrayInputStream(output.getBytes(UTF_8))).orElseThrow();
  }

  @Test
  void ganakDoesNotGetASamplingSetThatOurCountIgnores() throws IOException {
    job(ModelCounter.GANAK, "c ind 1 2 0\np cnf 3 1\n1 2 3 0\n");
    assertEquals("p cnf 3 1\n1 2 3 0\n", Files.readString(folder.resolve("problem.cnf")));
  }

  @Test
  void ganakGetsTheProjectionAndItsCountIsExact() throws IOException {
    Contender.Job job = job(ModelCounter.GANAK, "p cnf 3 1\nc p show 1 2 0\n1 2 3 0\n");
    assertTrue(Files.readString(folder.resolve("problem.cnf")).contains("c p show 1 2 0"));
    Answer answer =
        read(
            job,
            "s SATISFIABLE\n"
                + "c s log10-estimate 6.02e-01\n"
                + "c s exact arb int 4\n"
                + "c s pac guarantees epsilon: 0\n");
    assertEquals(Answer.exact(4), answer);
  }

  @Test
  void weightedCountsAgreeWithinTheirRounding() throws IOException {
    String cnf = "p cnf 1 0\nc p weight 1 0.25 0\nc p weight -1 0.5 0\n";
    Contender.Job ganak = job(ModelCounter.GANAK, cnf);
    assertEquals(List.of("ganak", "--mode", "7"), ganak.command().subList(0, 3));
    Answer tiny = read(ganak, "c s exact quadruple float 3.33333333e-2324\n");
    assertTrue(tiny.agreesWith(Answer.parse("1/3" + "0".repeat(2323))));
    assertFalse(
        tiny.agreesWith(
            read(job(ModelCounter.D4V2, cnf), "c s exact quadruple int 3.33334e-2324\n")));
    assertThrows(UnsupportedException.class, () -> job(ModelCounter.D4, cnf));
  }

  @Test
  void aRoundedCountMustHaveNineRightDigits() {
    Answer exact = Answer.exact(10_000_000_000L);
    assertTrue(exact.agreesWith(new Answer(BigInteger.valueOf(10_000_000_009L), true)));
    assertFalse(exact.agreesWith(new Answer(BigInteger.valueOf(10_000_000_011L), true)));
  }
}
