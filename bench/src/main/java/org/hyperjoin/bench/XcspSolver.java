package org.hyperjoin.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.ProblemFormat;
import org.hyperjoin.error.UnsupportedException;

/**
 * A search solver for XCSP3, where a command of its name starts it. It gets the file itself or, for
 * one solution, the problem as tables.
 */
public record XcspSolver(String name, List<String> options, boolean isJvm) implements Contender {
  /** The solver of Lecoutre. Its option turns colours off. */
  public static final XcspSolver ACE = new XcspSolver("ace", List.of("-npc"), true);

  /** The solver of Audemard. */
  public static final XcspSolver COSOCO = new XcspSolver("cosoco", List.of(), false);

  @Override
  public Optional<String> missing() {
    return Contender.folderOf(name).isPresent()
        ? Optional.empty()
        : Optional.of("it is not on the PATH");
  }

  @Override
  public Job prepare(Path file, BenchSettings settings, Path scratch) {
    List<String> command =
        new ArrayList<>(List.of(name, input(file, settings.task(), scratch).toString()));
    command.addAll(options);
    return new Job(
        command,
        isJvm ? Map.of("JAVA_TOOL_OPTIONS", "-Xmx" + settings.memory() + "m") : Map.of(),
        isJvm,
        settings.task() == Task.SOLVE ? Contender::status : Contender::optimum);
  }

  private Path input(Path file, Task task, Path scratch) {
    if (task.takesOriginals()) {
      return Inputs.unpacked(file, scratch, ".xml");
    }
    if (task != Task.SOLVE) {
      throw new UnsupportedException(name + " is raced on one solution and on optima only");
    }
    Path converted = scratch.resolve("problem.xml");
    Inputs.write(Hyperjoin.read(file), ProblemFormat.XCSP3_INTEGER, converted);
    return converted;
  }
}
