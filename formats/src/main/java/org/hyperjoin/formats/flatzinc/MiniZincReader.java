package org.hyperjoin.formats.flatzinc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Model;

/** Reads a MiniZinc model by having the program {@code minizinc} flatten it with our library. */
public final class MiniZincReader {
  private static final Pattern TELLTALE =
      Pattern.compile(
          "(?m)^\\s*(include \"[^\"]+\\.mzn\"|solve\\b.*(satisfy|m(in|ax)imize).*;|(array *\\[.*\\]"
              + " *of +)?var [^:,\\n"
              + "]+: *\\w+.*;|constraint .+;|int *: *\\w+.*;)");

  /** How long the clock goes unwatched while the compiler runs. */
  private static final long WATCH_MILLISECONDS = 50;

  private final Source source;
  private final Path folder;

  private MiniZincReader(Source source, Path folder) {
    this.source = source;
    this.folder = folder;
  }

  public static boolean looksLikeMiniZinc(String head) {
    return TELLTALE.matcher(head).find();
  }

  public static Model read(Source source, List<Path> data) throws IOException {
    if (source.extension().equals("dzn")) {
      throw source.error(
          1, "this is data for a MiniZinc model; name the model, and give this file as its data");
    }
    for (Path file : data) {
      if (!Files.isRegularFile(file)) {
        throw new InputException(file + ": no such file");
      }
      source.settings().imports().accept(file);
    }
    Path folder = Files.createTempDirectory("hyperjoin");
    try {
      return new MiniZincReader(source, folder).flatten(data);
    } finally {
      try (Stream<Path> made = Files.walk(folder)) {
        for (Path path : made.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(path);
        }
      }
    }
  }

  private Model flatten(List<Path> data) throws IOException {
    List<String> model =
        new ArrayList<>(
            List.of(
                "minizinc",
                "--solver",
                SolverConfiguration.write(folder, List.of("minizinc")).toString()));
    model.addAll(modelFile());
    data.forEach(file -> model.addAll(List.of("--data", file.toAbsolutePath().toString())));
    Map<String, ModelType> types = ModelType.read(run(model, List.of("--model-types-only"), false));
    Path questions =
        Files.writeString(folder.resolve("hyperjoin-names.mzn"), Naming.questions(types));
    Path flat = folder.resolve("flat.fzn");
    Path output = folder.resolve("flat.ozn");
    run(
        model,
        List.of(
            questions.toString(),
            "--compile",
            "--fzn",
            flat.toString(),
            "--ozn",
            output.toString()),
        true);
    Naming naming = new Naming(types, Files.readString(output));
    try (InputStream in = Files.newInputStream(flat)) {
      return Source.read(
          source.name() + " as FlatZinc",
          in,
          source.settings(),
          read -> FlatZincReader.read(read, naming));
    }
  }

  /**
   * The file itself if the compiler can open it, and otherwise a plain copy with the same includes.
   */
  private List<String> modelFile() throws IOException {
    Path file = source.file();
    if (file != null && source.name().endsWith(".mzn") && Files.isRegularFile(file)) {
      return List.of(
          source.name().startsWith("-") ? file.toAbsolutePath().toString() : file.toString());
    }
    Path copy = folder.resolve("model.mzn");
    try (Writer out = Files.newBufferedWriter(copy)) {
      out.write("\n".repeat(source.text().linesPassed()));
      source.text().transferTo(out);
    }
    Path beside = (file == null ? Path.of("model") : file).toAbsolutePath().getParent();
    return List.of(copy.toString(), "-I", String.valueOf(beside));
  }

  /**
   * Runs the compiler, and returns what it prints. Its errors and warnings are passed on as they
   * are.
   */
  private String run(List<String> model, List<String> task, boolean warns) throws IOException {
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    Process compiler;
    try {
      compiler =
          new ProcessBuilder(Stream.concat(model.stream(), task.stream()).toList())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
    } catch (IOException missing) {
      throw new UnsupportedException(
          source.name()
              + ": a model in the format MiniZinc needs the program minizinc on the path; install"
              + " it from minizinc.org or as the package minizinc, or hand over its FlatZinc");
    }
    try {
      compiler.getOutputStream().close();
      while (!compiler.waitFor(WATCH_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        source.settings().meter().rest(0);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw LimitException.interrupted();
    } finally {
      compiler.destroyForcibly();
    }
    String said = new String(Files.readAllBytes(err), UTF_8).strip();
    if (compiler.exitValue() != 0) {
      throw new InputException(source.name() + ": MiniZinc says:\n" + said);
    }
    if (warns && !said.isEmpty()) {
      source.warn(source.name() + ": MiniZinc says: " + said);
    }
    return new String(Files.readAllBytes(out), UTF_8);
  }
}
