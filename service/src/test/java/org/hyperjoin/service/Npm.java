package org.hyperjoin.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs npm in the module's folder. Without it, the test is skipped. */
final class Npm {
  private static boolean isInstalled;

  private Npm() {}

  /** Installs the page's tools, once for all tests. */
  static synchronized void install() throws Exception {
    if (!isInstalled) {
      run("ci", "--no-audit", "--no-fund", "--ignore-scripts");
      isInstalled = true;
    }
  }

  static void run(String... arguments) throws Exception {
    List<String> command =
        Stream.concat(Stream.of(Servers.program("npm").toString()), Stream.of(arguments)).toList();
    Path log = Files.createTempFile("npm", ".log");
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
      Files.delete(log);
    }
  }
}
