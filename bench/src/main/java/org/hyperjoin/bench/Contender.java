package org.hyperjoin.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A program in the race. */
public interface Contender {
  /**
   * A run that is ready to start.
   *
   * @param reader finds the answer in the lines of standard output, and must consume them all. A
   *     competition reads a {@link Standing} instead
   */
  record Job(
      List<String> command,
      Map<String, String> environment,
      boolean isJvm,
      Function<InputStream, Optional<Answer>> reader) {}

  String name();

  /** Why it cannot run on this machine, if so. */
  default Optional<String> missing() {
    return Optional.empty();
  }

  /**
   * Does all that is not timed, such as converting the file.
   *
   * @param scratch an empty folder
   */
  Job prepare(Path file, BenchSettings settings, Path scratch);

  /** The folder of the PATH that holds a program. */
  static Optional<File> folderOf(String program) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(File::new)
        .filter(
            folder ->
                new File(folder, program).canExecute()
                    || new File(folder, program + ".exe").canExecute())
        .findFirst();
  }

  /** The answer of a status line as solver competitions have it. */
  static Optional<Answer> status(InputStream output) {
    return lastMatch(output, "^s (UN)?SATISFIABLE")
        .map(status -> Answer.exact(status.group(1) == null ? 1 : 0));
  }

  /** The last line that matches, as a matcher that has found it. */
  static Optional<Matcher> lastMatch(InputStream output, String regex) {
    Pattern pattern = Pattern.compile(regex);
    return new BufferedReader(new InputStreamReader(output, UTF_8))
        .lines()
        .map(pattern::matcher)
        .filter(Matcher::find)
        .reduce((earlier, later) -> later);
  }

  /** The last cost of a run that has proven its optimum, as solver competitions print it. */
  static Optional<Answer> optimum(InputStream output) {
    Standing standing = Standing.read(output);
    return Optional.ofNullable(standing.cost())
        .filter(cost -> standing.status() == Standing.Status.OPTIMUM)
        .map(cost -> new Answer(cost, false));
  }
}
