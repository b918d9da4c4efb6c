package org.hyperjoin;

import java.io.IOException;
import java.io.OutputStream;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Need;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.answers.space.Spaces;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.simplification.Simplifier;
import org.hyperjoin.engine.translation.Translation;
import org.hyperjoin.formats.compiled.CompiledFile;
import org.hyperjoin.formats.out.DimacsWriter;
import org.hyperjoin.formats.out.NnfWriter;
import org.hyperjoin.formats.out.TableFiles;
import org.hyperjoin.model.Model;

/**
 * Brings a problem into the form that a {@link ProblemFormat} needs, and hands it to that format's
 * writer.
 */
final class Writing {
  private Writing() {}

  static void write(
      NarrowedProblem problem, ProblemFormat format, Session session, OutputStream out)
      throws IOException {
    Run run = session.run;
    Model head = problem.loaded().head();
    NarrowedProblem whole = problem.with(problem.tally().showing(null));
    switch (format) {
      case COMPILED ->
          CompiledFile.write(
              problem.model(),
              Spaces.compiled(whole, Need.LISTING, session).narrowed(whole),
              out,
              run.meter());
      case NNF -> {
        NnfWriter.requireTwoValued(head);
        NnfWriter.write(
            head,
            Spaces.compiled(whole, Need.listing(null), session)
                .narrowed(whole)
                .spelledOut(run.meter()),
            out,
            run.meter());
      }
      case CNF ->
          DimacsWriter.write(
              head.withTally(problem.tally()),
              Simplifier.withShortConstraints(session.network(problem), run.policy()),
              out,
              run.meter());
      case WCSP -> TableFiles.writeWcsp(Translation.tables(problem.model(), run), out, run.meter());
      case XCSP3, XCSP3_INTEGER ->
          TableFiles.writeXcsp3(
              head,
              Translation.tables(problem.model(), run),
              format == ProblemFormat.XCSP3_INTEGER,
              out,
              run.meter());
    }
  }
}
