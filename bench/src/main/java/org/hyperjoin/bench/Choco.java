package org.hyperjoin.bench;

import java.io.File;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.ProblemFormat;

/** The Choco solver. It lives in the user's cache folder, and never on hyperjoin's class path. */
public final class Choco implements Contender {
  private static final String VERSION = "5.0.0-beta.1";
  private static final String POM =
      """
      <project>
        <modelVersion>4.0.0</modelVersion>
        <groupId>org.hyperjoin</groupId><artifactId>choco-peer</artifactId><version>1</version>
        <dependencies><dependency>
          <groupId>org.choco-solver</groupId><artifactId>choco-parsers</artifactId><version>%s</version>
        </dependency></dependencies>
      </project>
      """
          .formatted(VERSION);

  private final Path folder;

  /** Takes the folder in which peers are kept. */
  public Choco(Path cache) {
    folder = cache.resolve("choco-" + VERSION).toAbsolutePath();
  }

  @Override
  public String name() {
    return "choco";
  }

  @Override
  public Optional<String> missing() {
    return Files.isDirectory(folder.resolve("lib"))
        ? Optional.empty()
        : Optional.of("it has not been fetched; --fetch gets it from Maven Central, with mvn");
  }

  /** Has Maven fetch Choco if it is missing, and tells what went wrong. */
  public Optional<String> fetch() {
    if (missing().isEmpty()) {
      return Optional.empty();
    }
    Path log = folder.resolve("fetch.log");
    try {
      Files.createDirectories(folder);
      Files.writeString(folder.resolve("pom.xml"), POM);
      Process maven =
          new ProcessBuilder(
                  File.separatorChar == '/' ? "mvn" : "mvn.cmd",
                  "-B",
                  "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies",
                  "-DoutputDirectory=fetching")
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      if (maven.onExit().join().exitValue() != 0) {
        return Optional.of("Maven could not fetch Choco; see " + log);
      }
      Files.move(folder.resolve("fetching"), folder.resolve("lib"));
      return Optional.empty();
    } catch (IOException failure) {
      return Optional.of("Choco could not be fetched: " + failure.getMessage());
    }
  }

  @Override
  public Job prepare(Path file, BenchSettings settings, Path scratch) {
    boolean optimizes = settings.task().takesOriginals();
    Path converted =
        optimizes ? Inputs.unpacked(file, scratch, ".xml") : scratch.resolve("problem.xml");
    if (!optimizes) {
      Inputs.write(Hyperjoin.read(file), ProblemFormat.XCSP3_INTEGER, converted);
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + settings.memory() + "m",
                "-cp",
                folder.resolve("lib") + File.separator + "*",
                "org.chocosolver.parser.xcsp.ChocoXCSP",
                converted.toString()));
    if (optimizes || settings.task() == Task.SOLVE) {
      return new Job(command, Map.of(), true, optimizes ? Contender::optimum : Contender::status);
    }
    command.add("-a");
    if (settings.task() == Task.LIST) {
      command.add("-limit=[" + settings.listed() + "sols]");
    }
    // Choco leaves out the variables that are in no constraint.
    Problem problem = Hyperjoin.read(converted);
    BigInteger factor =
        problem.unconstrained().stream()
            .map(variable -> BigInteger.valueOf(problem.values(variable).size()))
            .reduce(BigInteger.ONE, BigInteger::multiply);
    return new Job(
        command,
        Map.of(),
        true,
        output ->
            Contender.lastMatch(output, "^d FOUND SOLUTIONS ([0-9]+)|^s UNSATISFIABLE")
                .map(
                    found -> {
                      BigInteger all =
                          found.group(1) == null
                              ? BigInteger.ZERO
                              : new BigInteger(found.group(1)).multiply(factor);
                      return new Answer(
                          settings.task() == Task.LIST
                              ? all.min(BigInteger.valueOf(settings.listed()))
                              : all,
                          false);
                    }));
  }
}
