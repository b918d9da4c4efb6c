package org.hyperjoin.formats.flatzinc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.WholeFile;

/**
 * What MiniZinc needs to know of hyperjoin: a configuration, and a library that hands over the
 * global constraints. MiniZinc wants a file for each constraint. They are kept as the sections of
 * one.
 */
public final class SolverConfiguration {
  /** Begins a section, and is followed by the name of its file. */
  private static final String SECTION = "%% ";

  private SolverConfiguration() {}

  /**
   * Writes both into a folder, and returns the configuration's file.
   *
   * @param command what runs a FlatZinc file
   */
  public static Path write(Path folder, List<String> command) {
    Path library = folder.toAbsolutePath().resolve("hyperjoin-library");
    try (InputStream in =
        requireNonNull(SolverConfiguration.class.getResourceAsStream("library.mzn"))) {
      Files.createDirectories(library);
      String[] sections = new String(in.readAllBytes(), UTF_8).split("(?m)^" + SECTION, -1);
      for (String section : List.of(sections).subList(1, sections.length)) {
        int end = section.indexOf('\n');
        write(library.resolve(section.substring(0, end).strip()), section.substring(end + 1));
      }
    } catch (IOException failure) {
      throw new InputException(library + ": cannot be written: " + failure.getMessage());
    }
    String version = SolverConfiguration.class.getPackage().getImplementationVersion();
    Path file = library.resolveSibling("hyperjoin.msc");
    write(
        file,
        """
        {
          "id": "org.hyperjoin.hyperjoin",
          "name": "hyperjoin",
          "description": "Joins compressed relations, and searches with clause learning",
          "version": %s,
          "mznlib": %s,
          "executable": [%s],
          "tags": ["cp", "lcg", "int", "set"],
          "stdFlags": ["-a", "-f", "-i", "-n", "-p", "-r", "-s", "-t"],
          "supportsFzn": true,
          "needsSolns2Out": true
        }
        """
            .formatted(
                quoted(Objects.requireNonNullElse(version, "0")),
                quoted(library.toString()),
                command.stream()
                    .map(SolverConfiguration::quoted)
                    .collect(Collectors.joining(", "))));
    return file;
  }

  private static void write(Path file, String text) {
    WholeFile.write(file, out -> out.write(text.getBytes(UTF_8)));
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
