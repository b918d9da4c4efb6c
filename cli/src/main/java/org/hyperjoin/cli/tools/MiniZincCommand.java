package org.hyperjoin.cli.tools;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.MiniZinc;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;

/** Prints the path of a solver configuration for MiniZinc, and on request registers it. */
public final class MiniZincCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    Flags.toggle(
        syntax, "--install", "Register it for this user, so that --solver hyperjoin works.");
  }

  @Override
  public int run(Invocation call) throws IOException {
    List<String> command = new ArrayList<>(Launcher.command());
    command.add("flatzinc");
    Path folder = call.arguments.has("--install") ? userSolvers() : cache(command);
    call.console.print(MiniZinc.writeSolverConfiguration(folder, command) + "\n");
    return 0;
  }

  private static Path setting(String variable, Path otherwise) {
    String value = System.getenv(variable);
    return value == null || value.isEmpty() ? otherwise : Path.of(value);
  }

  private static Path home() {
    return setting("HOME", Path.of(System.getProperty("user.home")));
  }

  /** Where MiniZinc looks for a user's own solvers. */
  private static Path userSolvers() {
    return File.separatorChar == '/'
        ? home().resolve(".minizinc/solvers")
        : setting("APPDATA", home()).resolve("MiniZinc/solvers");
  }

  /** Each copy of hyperjoin has a folder of its own. */
  private static Path cache(List<String> command) {
    return setting("XDG_CACHE_HOME", home().resolve(".cache"))
        .resolve("hyperjoin/minizinc-" + Integer.toHexString(command.hashCode()));
  }
}
