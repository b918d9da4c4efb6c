package org.hyperjoin.solver.answer;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.hyperjoin.model.Choice;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Model;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.Restriction;
import org.hyperjoin.relational.network.Network;

/**
 * A minimal set of choices that leave no solution, and a minimal set of constraints behind that.
 */
public record Clash(List<Choice> choices, List<Constraint> constraints) {
  /** The clash, or nothing if the problem and its choices have a solution. */
  public static Optional<Clash> find(NarrowedProblem problem, Session session) {
    Model model = problem.loaded().model();
    Network network = session.network(model);
    Circuit stored = problem.loaded().circuit();
    Predicate<List<Choice>> clashes =
        choices ->
            stored != null
                ? !new Restriction(stored, choices).isSatisfiable()
                : session.solver.solve(network.assuming(choices)) == null;
    if (!clashes.test(problem.choices())) {
      return Optional.empty();
    }
    List<Choice> choices = QuickXplain.minimal(problem.choices(), clashes);
    return Optional.of(
        new Clash(
            choices,
            QuickXplain.constraints(network.assuming(choices), session.solver).stream()
                .map(model.constraints()::get)
                .toList()));
  }
}
