package org.hyperjoin.answers.analyse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hyperjoin.answers.Queries;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.check.Checker;

/**
 * Tells whether any solution passes a test. The solutions that it finds settle many later tests.
 */
final class Reach {
  private final NarrowedProblem problem;
  private final Domain[] live;
  private final Session session;
  private final List<Checker> witnesses = new ArrayList<>();

  /** The problem must have a solution. */
  Reach(NarrowedProblem problem, Domain[] live, Session session) {
    this.problem = problem;
    this.live = live;
    this.session = session;
  }

  boolean has(Expression test) {
    int[] scope = test.variables();
    if (scope.length <= 1) {
      int variable = scope.length == 0 ? 0 : scope[0];
      int[] values = new int[variable + 1];
      for (int value : Ranges.values(live[variable].ranges())) {
        values[variable] = value;
        if (new Checker(values).isTrue(test)) {
          return true;
        }
      }
      return false;
    }
    if (witnesses.stream().anyMatch(witness -> witness.isTrue(test))) {
      return true;
    }
    Optional<int[]> found =
        Queries.solve(problem.requiring(List.of(new Constraint.Formula("a test", test))), session);
    found.map(Checker::new).ifPresent(witnesses::add);
    return found.isPresent();
  }
}
