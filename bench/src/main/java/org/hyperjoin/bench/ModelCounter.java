package org.hyperjoin.bench;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.OutputFile;
import org.hyperjoin.Problem;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.options.Options;

/**
 * A model counter that can be raced where it is installed. It gets the problem as a CNF.
 *
 * @param program what must be on the PATH
 * @param answer a regular expression for the line of the count, with that as its group
 */
public record ModelCounter(String name, String program, String answer) implements Contender {
  /** The counter of Lagniez and Marquis. */
  public static final ModelCounter D4 = new ModelCounter("d4", "d4", "^s ([0-9]+)$");

  /** The counter of Korhonen and Järvisalo. */
  public static final ModelCounter SHARPSAT_TD =
      new ModelCounter("sharpsat-td", "sharpSAT", "^c s exact arb int ([0-9]+)$");

  @Override
  public Optional<String> missing() {
    return Contender.folderOf(program).isPresent()
        ? Optional.empty()
        : Optional.of(program + " is not on the PATH");
  }

  @Override
  public Job prepare(Path file, Settings settings, Path scratch) {
    Problem problem = Hyperjoin.read(file);
    if (settings.task() != Task.COUNT || problem.isWeighted() || problem.projection().isPresent()) {
      throw new UnsupportedException(name + " is raced on plain counts only");
    }
    Path cnf = scratch.resolve("problem.cnf").toAbsolutePath();
    OutputFile.write(cnf, out -> Hyperjoin.writeCnf(problem, Options.defaults(), out));
    // sharpSAT-TD gets one second to decompose, and looks for FlowCutter in its working folder.
    List<String> command =
        equals(D4)
            ? List.of(program, "-mc", cnf.toString())
            : List.of(
                "sh",
                "-c",
                "cd \"$0\" && exec ./sharpSAT \"$@\"",
                Contender.folderOf(program).orElseThrow().getAbsolutePath(),
                "-decot",
                "1",
                "-decow",
                "100",
                "-tmpdir",
                scratch.toAbsolutePath().toString(),
                "-cs",
                Integer.toString(settings.memory()),
                cnf.toString());
    return new Job(
        command,
        Map.of(),
        false,
        output ->
            Contender.lastMatch(output, answer)
                .map(count -> new Answer(new BigInteger(count.group(1)), false)));
  }
}
