package org.hyperjoin.bench;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.ProblemFormat;
import org.hyperjoin.error.UnsupportedException;

/**
 * The toulbar2 solver, where it is installed. It counts by backtracking on a tree decomposition.
 */
public final class Toulbar2 implements Contender {
  /** It prints counts through a double, which holds no more bits than this. */
  private static final int EXACT_BITS = 53;

  @Override
  public String name() {
    return "toulbar2";
  }

  @Override
  public Optional<String> missing() {
    return Contender.folderOf(name()).isPresent()
        ? Optional.empty()
        : Optional.of("it is not on the PATH");
  }

  @Override
  public Job prepare(Path file, BenchSettings settings, Path scratch) {
    if (settings.task() == Task.COMPETE) {
      throw new UnsupportedException("it does not print the lines of the XCSP competitions");
    }
    if (settings.task() == Task.OPTIMIZE) {
      return new Job(
          List.of(name(), Inputs.unpacked(file, scratch, ".wcsp", ".wcnf").toString()),
          Map.of(),
          false,
          output ->
              Contender.lastMatch(output, "^Optimum: (-?[0-9]+)")
                  .map(found -> new Answer(new BigInteger(found.group(1)), false)));
    }
    Path converted = scratch.resolve("problem.wcsp");
    Inputs.write(Hyperjoin.read(file), ProblemFormat.WCSP, converted);
    List<String> command = new ArrayList<>(List.of(name(), converted.toString(), "-ub=1"));
    if (settings.task() == Task.SOLVE) {
      return new Job(
          command,
          Map.of(),
          false,
          output ->
              Contender.lastMatch(output, "^(Optimum:)|^No solution")
                  .map(status -> Answer.exact(status.group(1) == null ? 0 : 1)));
    }
    command.addAll(
        settings.task() == Task.COUNT
            ? List.of("-a", "-B=1", "-O=-3", "-hbfs:", "-nopre")
            : List.of("-a=" + settings.listed(), "-s", "-hbfs:", "-nopre"));
    return new Job(
        command,
        Map.of(),
        false,
        output ->
            Contender.lastMatch(
                    output, "^Number of solutions +: +[=>~]+ +([0-9][0-9.e+]*)|^No solution")
                .map(
                    found -> {
                      BigInteger count =
                          found.group(1) == null
                              ? BigInteger.ZERO
                              : new BigDecimal(found.group(1)).toBigInteger();
                      return new Answer(
                          count,
                          count.bitLength() > EXACT_BITS
                              || (found.group(1) != null && found.group(1).contains("e")));
                    }));
  }
}
