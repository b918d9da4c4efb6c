package org.hyperjoin.answers.explain;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.hyperjoin.answers.space.CircuitSpace;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Need;
import org.hyperjoin.answers.space.Patience;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.answers.space.Spaces;
import org.hyperjoin.model.Selection;

/**
 * A minimal set of choices that leave no solution, and a minimal set of constraints behind that.
 *
 * @param reasons those constraints in their author's terms
 */
public record Clash(List<Selection> choices, List<String> reasons) {
  /** The clash, or nothing if the problem and its choices have a solution. */
  public static Optional<Clash> find(NarrowedProblem problem, Session session) {
    Explainer explainer = new Explainer(problem.loaded().model(), session);
    NarrowedProblem open = problem.choosing(List.of());
    // For a few tests, the whole engine is quicker than a search that is made for many.
    Predicate<List<Selection>> clashes =
        Spaces.of(open, Need.PROBING, Patience.NONE, session) instanceof CircuitSpace compiled
            ? compiled.oracle(open, session).negate()
            : explainer::clash;
    if (!clashes.test(problem.choices())) {
      return Optional.empty();
    }
    List<Selection> choices = QuickXplain.minimal(problem.choices(), clashes);
    return Optional.of(new Clash(choices, explainer.reasons(choices)));
  }
}
