package org.hyperjoin.bench;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.OutputFile;
import org.hyperjoin.Problem;
import org.hyperjoin.ProblemFormat;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.options.Options;

/** Turns the arguments of a race into files, each under the label that reports give it. */
final class Inputs {
  private static final String GENERATED = "generated:";

  private Inputs() {}

  static Map<String, Path> resolve(List<String> arguments, long seed, Path generatedFolder)
      throws IOException {
    Map<String, Path> files = new LinkedHashMap<>();
    for (String argument : arguments) {
      if (argument.startsWith(GENERATED)) {
        String name = argument.substring(GENERATED.length());
        Problem problem = Generators.generate(name, seed);
        Path file =
            Files.createDirectories(generatedFolder)
                .resolve("generated-" + name + "-seed" + seed + ".xml");
        write(problem, ProblemFormat.XCSP3, file);
        files.put(name + " (generated)", file);
      } else {
        for (Path file : problems(Path.of(argument))) {
          String name = String.valueOf(file.toAbsolutePath().normalize().getFileName());
          files.put(files.containsKey(name) ? file.toString() : name, file);
        }
      }
    }
    return files;
  }

  /** Writes a problem as tables. */
  static void write(Problem problem, ProblemFormat format, Path file) {
    Hyperjoin.write(problem, format, Options.defaults(), file);
  }

  /** A folder of nothing but CSV files is one problem. Any other holds a problem in each entry. */
  private static List<Path> problems(Path path) throws IOException {
    if (!Files.exists(path)) {
      throw new InputException(path + ": no such file");
    }
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> listed = Files.list(path)) {
      List<Path> entries =
          listed
              .sorted()
              .filter(
                  entry ->
                      !String.valueOf(entry.getFileName()).matches("(?i)[.~].*|.*\\.(md|tsv|txt)"))
              .toList();
      return entries.stream()
              .allMatch(entry -> entry.toString().toLowerCase(Locale.ROOT).endsWith(".csv"))
          ? List.of(path)
          : entries;
    }
  }

  /**
   * Copies a file that a peer is to read as it is, without its compression. Its name must show one
   * of some formats.
   */
  static Path unpacked(Path file, Path folder, String... extensions) {
    String name = String.valueOf(file.getFileName());
    String plain = name.replaceFirst("\\.(xz|lzma|gz|bz2)$", "");
    if (Arrays.stream(extensions).noneMatch(plain::endsWith)) {
      throw new UnsupportedException(
          "it optimises only files that end in " + String.join(" or ", extensions));
    }
    Path copy = folder.resolve(plain);
    OutputFile.write(
        copy,
        out -> {
          try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            (plain.equals(name)
                    ? in
                    : new CompressorStreamFactory(true).createCompressorInputStream(in))
                .transferTo(out);
          }
        });
    return copy;
  }
}
