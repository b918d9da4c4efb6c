package org.hyperjoin.answers;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.hyperjoin.answers.space.CircuitSpace;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Need;
import org.hyperjoin.answers.space.Patience;
import org.hyperjoin.answers.space.SearchedSpace;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.answers.space.SolutionSpace;
import org.hyperjoin.answers.space.Spaces;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Scopes;

/**
 * Lists the distinct combinations of a problem's shown variables, even where they do not compile.
 */
public final class Enumeration {
  private Enumeration() {}

  /**
   * Hands over a solution for each combination until the visitor returns false. It has the right
   * values for the shown variables, and for those that follow from them.
   */
  public static void list(NarrowedProblem problem, Predicate<int[]> visitor, Session session) {
    boolean projects = problem.tally().shown() != null;
    Patience patience =
        !projects
            ? Patience.forBudgets(session)
            : hidesOnlyAuxiliaries(problem) ? Patience.NONE : Patience.unlimited(session);
    SolutionSpace space = Spaces.of(problem, Need.LISTING, patience, session);
    if (projects && space instanceof SearchedSpace) {
      listWithoutRepeats(problem, visitor, session);
    } else {
      space.list(problem, visitor, session);
    }
  }

  /** Few solutions differ in those alone, so the repeats can be left out as they come. */
  private static boolean hidesOnlyAuxiliaries(NarrowedProblem problem) {
    Model head = problem.loaded().head();
    return head.notation().flattened() != null
        && Scopes.minus(head.presented(), problem.shown()).length == 0;
  }

  /** The first comes as soon as one solution is found. */
  private static void listWithoutRepeats(
      NarrowedProblem problem, Predicate<int[]> visitor, Session session) {
    int[] first = Queries.solve(problem, session).orElse(null);
    if (first == null || !visitor.test(first)) {
      return;
    }
    int[] shown = problem.shown();
    Set<IntList> seen = new HashSet<>(Set.of(IntList.of(Scopes.pick(first, shown))));
    Predicate<int[]> once =
        values -> seen.contains(IntList.of(Scopes.pick(values, shown))) || visitor.test(values);
    NarrowedProblem whole = problem.with(problem.tally().showing(null));
    int[] distinct = problem.distinguishing();
    if (distinct.length == problem.loaded().head().variables().size()) {
      list(whole, once, session);
      return;
    }
    NarrowedProblem widened = problem.with(problem.tally().showing(distinct));
    Optional<CircuitSpace> compiled =
        session
            .run
            .meter()
            .attempt(
                session.run.policy().work(Tuning.PROJECTED_LISTING_WORK),
                () -> Spaces.compiled(widened, Need.LISTING, session));
    if (compiled.isPresent()) {
      compiled.get().list(widened, once, session);
    } else {
      list(
          whole,
          values -> !seen.add(IntList.of(Scopes.pick(values, shown))) || visitor.test(values),
          session);
    }
  }
}
