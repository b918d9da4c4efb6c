package org.hyperjoin;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hyperjoin.answers.Enumeration;
import org.hyperjoin.answers.space.LoadedProblem;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.FileKind;
import org.hyperjoin.formats.flatzinc.FlatZincWriter;
import org.hyperjoin.formats.flatzinc.MiniZincReader;
import org.hyperjoin.formats.flatzinc.SolverConfiguration;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Notation;
import org.hyperjoin.options.Options;

/**
 * MiniZinc models, and what a solver for MiniZinc needs. {@link Hyperjoin#read} also takes
 * FlatZinc, and a model that needs no data. The {@link Problem#projection} of such a problem is its
 * output variables, and a {@link Solution} holds those alone.
 */
public final class MiniZinc {
  private MiniZinc() {}

  /**
   * Has the program {@code minizinc} flatten a model with its data files.
   *
   * @throws UnsupportedException if that is not on the path, or the model has floats
   * @throws InputException with MiniZinc's own message if it finds an error
   */
  public static Problem read(Path model, List<Path> data, Options options) {
    return Hyperjoin.read(
        Stream.concat(Stream.of(model), data.stream()).toList(),
        options,
        settings -> Source.read(model, settings, source -> withData(source, data)));
  }

  private static LoadedProblem withData(Source source, List<Path> data) throws IOException {
    if (source.isArchive() || FileKind.of(source) != FileKind.MINIZINC) {
      throw new InputException(source.name() + ": only a MiniZinc model takes data files");
    }
    return LoadedProblem.of(MiniZincReader.read(source, data));
  }

  /** Whether a problem was read from MiniZinc or FlatZinc. */
  public static boolean isSourceOf(Problem problem) {
    return problem.head().notation().flattened() != null;
  }

  /**
   * A solution as the FlatZinc specification has a solver print it, without the closing dashes.
   *
   * @throws InputException if its problem is not from FlatZinc, or it is only a combination
   */
  public static String toText(Solution solution) {
    Notation.Flattened notation = solution.problem().head().notation().flattened();
    if (notation == null) {
      throw new InputException("this problem was not read from FlatZinc");
    }
    return FlatZincWriter.text(notation, solution.wholeValues());
  }

  /**
   * Hands over one solution for each distinct output, on another thread, until the visitor returns
   * false. The first comes as soon as {@link Hyperjoin#solve} would give it.
   */
  public static void forEachSolution(
      Problem problem, Options options, Predicate<Solution> visitor) {
    Calls.ask(
        problem,
        options,
        session -> {
          Enumeration.list(
              problem.narrowed(), values -> visitor.test(new Solution(problem, values)), session);
          return true;
        });
  }

  /**
   * Writes a solver configuration and its library into a folder, and returns the file for {@code
   * minizinc --solver}.
   *
   * @param command the program and arguments that run a FlatZinc file
   */
  public static Path writeSolverConfiguration(Path folder, List<String> command) {
    return SolverConfiguration.write(folder, command);
  }
}
