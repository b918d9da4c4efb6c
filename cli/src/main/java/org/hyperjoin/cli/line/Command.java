package org.hyperjoin.cli.line;

import java.io.IOException;

/** A subcommand. */
public interface Command {
  /** Declares the arguments and options. */
  void declare(Syntax syntax);

  /** Does the work, and returns the exit status. */
  int run(Invocation call) throws IOException;

  /** Whether the time limit cuts off the command as a whole, and does not mean something else. */
  default boolean endsAtTimeLimit() {
    return true;
  }
}
