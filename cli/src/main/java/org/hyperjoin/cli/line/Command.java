package org.hyperjoin.cli.line;

import java.io.IOException;
import org.hyperjoin.options.Options;

/** A subcommand. */
public interface Command {
  /** Declares the arguments and options. */
  void declare(Syntax syntax);

  /** The options of the command line, with what the command itself asks for. */
  default Options adapted(Options options) {
    return options;
  }

  /** Does the work, and returns the exit status. */
  int run(Invocation call) throws IOException;

  /** Whether the time limit cuts off the command as a whole, and does not mean something else. */
  default boolean endsAtTimeLimit() {
    return true;
  }
}
