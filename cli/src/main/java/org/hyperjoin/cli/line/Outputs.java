package org.hyperjoin.cli.line;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.OutputFile;

/** Keeps the files that a command line writes apart from those that it reads. */
final class Outputs {
  private static final List<String> WRITTEN = List.of("-o", "--csv", "--html", "--svg");
  private static final List<String> READ =
      List.of("--data", "--costs", "--old", "--choices", "--with", "--decomposition");

  private Outputs() {}

  /** Refuses an output that would harm what the line names, before any work is done. */
  static void requireApart(Syntax.Line line) {
    List<Path> inputs = new ArrayList<>();
    if (!values(line, WRITTEN).isEmpty()) {
      line.positionals()
          .forEach(name -> inputs.add(Path.of(name.equals("-") ? "/dev/stdin" : name)));
      values(line, READ).forEach(name -> inputs.add(Path.of(name)));
    }
    requireApart(line, inputs);
  }

  static void requireApart(Syntax.Line line, List<Path> inputs) {
    for (String output : values(line, WRITTEN)) {
      if (!output.equals("-")) {
        OutputFile.requireApart(Path.of(output), inputs);
      }
    }
  }

  private static List<String> values(Syntax.Line line, List<String> options) {
    List<String> values = new ArrayList<>();
    for (String option : options) {
      values.addAll(line.options().getOrDefault(option, List.of()));
    }
    return values;
  }
}
