package org.hyperjoin.answers;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.budget.SolutionSet;

/**
 * Lists the distinct combinations of a problem's shown variables, even where they do not compile.
 */
public final class Enumeration {
  private Enumeration() {}

  /**
   * Hands over a solution for each combination until the visitor returns false. It has the right
   * values for the shown variables, and for those that follow from them.
   */
  public static void list(NarrowedProblem problem, Session session, Predicate<int[]> visitor) {
    if (problem.tally().shown() == null) {
      session.list(problem, visitor);
      return;
    }
    int[] first = session.solve(problem).orElse(null);
    if (first == null || !visitor.test(first)) {
      return;
    }
    int[] shown = problem.shown();
    Set<IntList> seen = new HashSet<>(Set.of(IntList.of(Scopes.pick(first, shown))));
    Predicate<int[]> once =
        values -> seen.contains(IntList.of(Scopes.pick(values, shown))) || visitor.test(values);
    int[] distinct = problem.distinguishing();
    if (distinct.length == problem.loaded().head().variables().size()) {
      session.list(problem, once);
      return;
    }
    Meter meter = session.run.meter();
    Optional<SolutionSet> compiled =
        meter.attempt(
            session.run.policy().work(Tuning.PROJECTED_LISTING_WORK),
            () -> session.compile(problem.with(problem.tally().showing(distinct)), true));
    if (compiled.isPresent()) {
      compiled.get().rows(meter).visit(once);
    } else {
      session.list(
          problem,
          values -> !seen.add(IntList.of(Scopes.pick(values, shown))) || visitor.test(values));
    }
  }
}
