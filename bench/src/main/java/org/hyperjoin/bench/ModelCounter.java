package org.hyperjoin.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.ProblemFormat;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.options.Options;

/**
 * A model counter that can be raced where it is installed. It gets the problem as a CNF.
 *
 * @param program what must be on the PATH
 */
public record ModelCounter(String name, String program) implements Contender {
  /** The first counter of Lagniez and Marquis. */
  public static final ModelCounter D4 = new ModelCounter("d4", "d4");

  /** Its successor, whose build calls the program {@code counter}. */
  public static final ModelCounter D4V2 = new ModelCounter("d4v2", "d4v2");

  /** The counter of Soos and Meel. */
  public static final ModelCounter GANAK = new ModelCounter("ganak", "ganak");

  /** The counter of Korhonen and Järvisalo. */
  public static final ModelCounter SHARPSAT_TD = new ModelCounter("sharpsat-td", "sharpSAT");

  /** The line of the count, as the first d4 and as the competition write it. */
  private static final String ANSWER = "^(?:s|c s exact \\S+ \\S+) (-?[0-9][-+0-9./e]*)$";

  @Override
  public Optional<String> missing() {
    return Contender.folderOf(program).isPresent()
        ? Optional.empty()
        : Optional.of(program + " is not on the PATH");
  }

  @Override
  public Job prepare(Path file, BenchSettings settings, Path scratch) {
    Problem problem = Hyperjoin.read(file).withoutSamplingSet();
    boolean isPlain = !problem.isWeighted() && problem.projection().isEmpty();
    boolean takesAll = equals(D4V2) || equals(GANAK);
    if (settings.task() != Task.COUNT || !(isPlain || takesAll)) {
      throw new UnsupportedException(
          name + " is raced on " + (takesAll ? "" : "plain ") + "counts only");
    }
    Path cnf = scratch.resolve("problem.cnf").toAbsolutePath();
    Hyperjoin.write(problem, ProblemFormat.CNF, Options.defaults(), cnf);
    return new Job(
        command(cnf, problem.isWeighted(), Integer.toString(settings.memory())),
        Map.of(),
        false,
        output -> Contender.lastMatch(output, ANSWER).map(count -> Answer.parse(count.group(1))));
  }

  private List<String> command(Path cnf, boolean isWeighted, String mebibytes) {
    if (equals(D4)) {
      return List.of(program, "-mc", cnf.toString());
    }
    if (equals(D4V2)) {
      return List.of(
          program, "-p", "sharp-equiv", "--output-format", "competition", "-i", cnf.toString());
    }
    if (equals(GANAK)) {
      // Mode 7 weighs in floating point, which is its fastest.
      return List.of(
          program, "--mode", isWeighted ? "7" : "0", "--maxcache", mebibytes, cnf.toString());
    }
    // sharpSAT-TD gets one second to decompose, and looks for FlowCutter in its working folder.
    return List.of(
        "sh",
        "-c",
        "cd \"$0\" && exec ./sharpSAT \"$@\"",
        Contender.folderOf(program).orElseThrow().getAbsolutePath(),
        "-decot",
        "1",
        "-decow",
        "100",
        "-tmpdir",
        cnf.resolveSibling("").toString(),
        "-cs",
        mebibytes,
        cnf.toString());
  }
}
