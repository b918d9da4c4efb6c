package org.hyperjoin.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StarterTest {
  @Test
  void theStarterRunsAsItIsAndReplacesNothing(@TempDir Path folder) {
    String file = folder.resolve("mine.xlsx").toString();
    assertEquals(0, Outcome.of("", "new", file).status());
    Outcome lint = Outcome.of("", "lint", file);
    assertEquals(List.of("no findings\n", ""), List.of(lint.out(), lint.err()));
    // Frame 70, parcel 9.90, one shelf 12.50, and three boards of 0.18 m² at 60.
    assertTrue(Outcome.of("", "optimize", file).answer().startsWith("o 124.8\n"));
    assertEquals(2, Outcome.of("", "new", file).status());
    assertEquals(2, Outcome.of("", "new", folder.resolve("mine.csv").toString()).status());
  }
}
