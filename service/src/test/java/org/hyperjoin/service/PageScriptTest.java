package org.hyperjoin.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the type checker, the linter and the formatter's check on the page, and is skipped without
 * npm.
 */
class PageScriptTest {
  @Test
  void thePagePassesItsChecks(@TempDir Path folder) throws Exception {
    String npm = Servers.program("npm").toString();
    Path log = folder.resolve("log");
    for (List<String> command :
        List.of(
            List.of(npm, "ci", "--no-audit", "--no-fund", "--ignore-scripts"),
            List.of(npm, "run", "check"))) {
      Process process =
          new ProcessBuilder(command)
              .directory(Servers.ROOT.resolve("service").toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      try {
        assertTrue(process.waitFor(5, TimeUnit.MINUTES));
        assertEquals(0, process.exitValue(), Files.readString(log));
      } finally {
        process.destroyForcibly();
      }
    }
  }
}
