package org.hyperjoin.cli.commands;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.error.InputException;
import org.hyperjoin.service.Questions;

/** Answers each line of standard input with a line of JSON. */
public final class AskCommand implements Command {

  /** Room for a choice on each of the most variables that a problem can have. */
  private static final int LONGEST_LINE = 1 << 24;

  @Override
  public void declare(Syntax syntax) {
    Flags.positional(syntax, "FILE", "The problem.");
    Flags.data(syntax);
    Flags.costs(syntax);
    Flags.old(syntax);
    Flags.samplingSet(syntax);
    Flags.solving(syntax);
    Collections.addAll(
        syntax.footer,
        "",
        "A question: {\"query\": \"domains\", \"assume\": {\"motor\": \"hub\"}}",
        "Queries: configure, repair, quote, solve, count, domains, enumerate, sample, optimize,"
            + " explain, cover, diff. The time limit holds for each.");
  }

  @Override
  public boolean endsAtTimeLimit() {
    return false;
  }

  @Override
  public int run(Invocation call) throws IOException {
    if (call.isStandardInput(0)) {
      throw new InputException(
          "ask reads its questions from standard input, so the problem must be a file");
    }
    try (Questions questions = new Questions(call.inputs.subject(), call.setup())) {
      call.console.stopProgress();
      InputStream in = new BufferedInputStream(call.console.in());
      for (in.mark(1); in.read() >= 0; in.mark(1)) {
        in.reset();
        questions.answer(new Line(in)).writeTo(call.console.out());
        call.console.flush();
      }
    }
    return 0;
  }

  /** One line of the input, which is never held whole. Closing it skips what is left of it. */
  private static final class Line extends InputStream {
    private final InputStream in;
    private int length;
    private boolean ended;

    Line(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      int next = ended ? -1 : in.read();
      ended = next < 0 || next == '\n';
      if (++length > LONGEST_LINE && !ended) {
        throw new InputException("the line is longer than " + LONGEST_LINE + " bytes");
      }
      return ended ? -1 : next;
    }

    @Override
    public int read(byte[] target, int offset, int most) throws IOException {
      for (int count = 0; count < most; count++) {
        int next = read();
        if (next < 0) {
          return count == 0 ? -1 : count;
        }
        target[offset + count] = (byte) next;
      }
      return most;
    }

    @Override
    public void close() throws IOException {
      while (!ended) {
        int next = in.read();
        ended = next < 0 || next == '\n';
      }
    }
  }
}
