package org.hyperjoin.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Tables;
import org.hyperjoin.error.UnsupportedException;

/**
 * The search solver of Audemard, where it is installed. It gets the problem as tables or, to
 * optimise, the XCSP3 file itself.
 */
public final class Cosoco implements Contender {
  @Override
  public String name() {
    return "cosoco";
  }

  @Override
  public Optional<String> missing() {
    return Contender.folderOf(name()).isPresent()
        ? Optional.empty()
        : Optional.of("it is not on the PATH");
  }

  @Override
  public Job prepare(Path file, Settings settings, Path scratch) {
    if (settings.task() == Task.OPTIMIZE) {
      return new Job(
          List.of(name(), Inputs.unpacked(file, scratch, ".xml").toString()),
          Map.of(),
          false,
          Contender::optimum);
    }
    if (settings.task() != Task.SOLVE) {
      throw new UnsupportedException("cosoco is raced on one solution and on optima only");
    }
    Path converted = scratch.resolve("problem.xml");
    Inputs.write(Hyperjoin.read(file), Tables.Format.XCSP3_INTEGER, converted);
    return new Job(List.of(name(), converted.toString()), Map.of(), false, Contender::status);
  }
}
