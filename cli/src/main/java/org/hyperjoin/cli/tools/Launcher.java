package org.hyperjoin.cli.tools;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Says how another process can start this hyperjoin. */
final class Launcher {
  private Launcher() {}

  /** The script that started this process, or else the same JVM and class path. */
  static List<String> command() {
    String script = System.getProperty("hyperjoin.launcher");
    if (script != null) {
      return List.of(Path.of(script).toAbsolutePath().toString());
    }
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator));
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-cp",
        classPath,
        "org.hyperjoin.cli.Main");
  }
}
