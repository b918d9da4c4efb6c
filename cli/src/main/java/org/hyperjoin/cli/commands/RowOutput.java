package org.hyperjoin.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.hyperjoin.ConfigurationFormat;
import org.hyperjoin.Listing;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.error.InputException;

/** Writes a few solutions: as rows, or as configurations of FeatureIDE in a folder. */
final class RowOutput {
  private RowOutput() {}

  static void declare(Syntax syntax) {
    Flags.format(syntax, "csv", "jsonl", "xlsx", "featureide", "names");
    Flags.output(
        syntax,
        "Write here. A name that ends in .xlsx gets a workbook, and featureide and names fill a"
            + " folder.");
  }

  /** The form of configuration that was asked for, if any was. */
  static Optional<ConfigurationFormat> configurationFormat(Invocation call) {
    return Flags.spellings(ConfigurationFormat.values()).contains(call.format())
        ? Optional.of(call.arguments.constant("--format", ConfigurationFormat.values()))
        : Optional.empty();
  }

  /** Says before any work is done that several configurations need a folder. */
  static void requirePlace(Invocation call) {
    if (configurationFormat(call).isPresent() && call.arguments.text("-o", "-").equals("-")) {
      throw new InputException(
          "--format " + call.format() + " writes a file for each solution; name a folder with -o");
    }
  }

  static void write(Invocation call, Listing rows) throws IOException {
    Optional<ConfigurationFormat> format = configurationFormat(call);
    if (format.isPresent()) {
      call.heedWarnings();
      rows.writeConfigurations(format.get(), Path.of(call.arguments.required("-o")));
    } else {
      call.write(out -> rows.write(call.rowFormat(), Long.MAX_VALUE, out));
    }
  }
}
