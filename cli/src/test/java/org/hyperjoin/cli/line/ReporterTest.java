package org.hyperjoin.cli.line;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class ReporterTest {
  private final Reporter reporter =
      new Reporter(
          new Console(
              InputStream.nullInputStream(),
              OutputStream.nullOutputStream(),
              new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8),
              true));

  private String figuresAt(double share) {
    reporter.statistic("share searched", share);
    return reporter.figures();
  }

  @Test
  void showsShareOnlyWhileSearchingAndNeverRoundsItUp() {
    reporter.phase("joining and searching");
    assertEquals(", about 99% searched", figuresAt(0.9999));
    assertEquals(", about 0.031% searched", figuresAt(0.0003125));
    assertEquals(", about 1.2E-10% searched", figuresAt(1.25e-12));
    reporter.phase("optimizing");
    assertEquals("", figuresAt(0.5));
  }
}
