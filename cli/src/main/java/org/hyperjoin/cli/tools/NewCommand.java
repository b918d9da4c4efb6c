package org.hyperjoin.cli.tools;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Locale;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.OutputFile;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.error.InputException;

/** Writes a starter workbook. */
public final class NewCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    Flags.positional(syntax, "NAME.xlsx", "The workbook, which must not exist yet.");
  }

  @Override
  public int run(Invocation call) {
    Path file = call.path(0);
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
      throw new InputException("the name of a workbook ends in .xlsx, unlike '" + file + "'");
    }
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(file + ": this file exists already; take another name");
    }
    OutputFile.write(file, Hyperjoin::writeStarter);
    call.console.note("wrote " + file + "; see it with: hyperjoin serve " + file + " --watch");
    return 0;
  }
}
