package org.hyperjoin.solver.answer;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.circuit.BestSolution;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.translation.Translation;

/**
 * Finds a best solution on a circuit. Costs on single variables fit any circuit of the problem.
 * Costs on combinations become auxiliary variables, so the problem is compiled once more with them.
 */
public final class Optimization {
  /** The values of a best solution, and its cost without trailing zeros after the point. */
  public record Best(BigDecimal cost, int[] values) {}

  private Optimization() {}

  public static Optional<Best> best(
      NarrowedProblem problem, List<Costs> lists, boolean maximize, Session session) {
    Costs costs = Costs.sum(lists);
    LoadedProblem.Priced priced =
        problem
            .loaded()
            .priced(lists, maximize, () -> compile(problem.loaded(), lists, maximize, session));
    Circuit circuit = problem.narrow(priced.circuit());
    if (circuit.isEmpty()) {
      return Optional.empty();
    }
    session.run.progress().phase("optimizing");
    BestSolution best = new BestSolution(circuit, priced.prices(), priced.declared(), maximize);
    if (costs.ceiling() != null && best.cost().compareTo(costs.ceiling()) >= 0) {
      return Optional.empty();
    }
    BigDecimal cost = best.cost().stripTrailingZeros();
    return Optional.of(
        new Best(
            cost.scale() < 0 ? cost.setScale(0, RoundingMode.UNNECESSARY) : cost, best.values()));
  }

  private static LoadedProblem.Priced compile(
      LoadedProblem instance, List<Costs> lists, boolean maximize, Session session) {
    Costs costs = Costs.sum(lists);
    List<Costs> bounded =
        lists.size() == 1
            ? List.of()
            : lists.stream().filter(list -> list.ceiling() != null).toList();
    Meter meter = session.run.meter();
    Circuit circuit = instance.circuit();
    if (circuit != null && bounded.isEmpty()) {
      Network bare = new Network(instance.head().domains(), List.of());
      Translation.Priced unary = Translation.price(bare, costs, maximize, meter);
      if (unary.network().factors().isEmpty()) {
        return new LoadedProblem.Priced(lists, circuit, unary.pricing(), bare.domains());
      }
    }
    // The least total can be compared with a ceiling afterwards, which is far cheaper than bounding
    // all totals.
    Model model = instance.model();
    boolean own = model.objective() instanceof Objective.Sum sum && sum.costs().equals(costs);
    Model hard =
        own
            ? model.withConstraints(
                model.constraints().stream()
                    .filter(constraint -> !(constraint instanceof Constraint.CostBound))
                    .toList())
            : model;
    Network network = session.network(hard);
    for (Costs list : bounded) {
      network = Translation.price(network, list, true, meter).network();
    }
    Translation.Priced priced = Translation.price(network, costs, maximize, meter);
    return new LoadedProblem.Priced(
        lists,
        session.solver.compile(priced.network(), new BitSet()),
        priced.pricing(),
        priced.network().domains());
  }
}
