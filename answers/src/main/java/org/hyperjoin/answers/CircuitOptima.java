package org.hyperjoin.answers;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hyperjoin.answers.price.Aim;
import org.hyperjoin.answers.price.Scaling;
import org.hyperjoin.answers.space.LoadedProblem;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.OptimiserRun;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.engine.translation.Translation;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.relational.budget.BudgetedNetwork;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.CircuitValue;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.ExactCosts;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best solutions by a pass over a circuit. Costs on single variables fit any circuit of
 * the problem. Costs on combinations become auxiliary variables, so the circuit is compiled once
 * more with them.
 */
public final class CircuitOptima {
  private final NarrowedProblem problem;
  private final Aim aim;
  private final Supplier<Model> hard;
  private final Function<Network, Translation.Priced> pricing;
  private final Session session;
  private final Costs costs;

  /**
   * Takes an aim of prices alone.
   *
   * @param hard gives the model without the bound on its own costs
   * @param pricing extends a network so that it carries the prices
   */
  public CircuitOptima(
      NarrowedProblem problem,
      Aim aim,
      Supplier<Model> hard,
      Function<Network, Translation.Priced> pricing,
      Session session) {
    this.problem = problem;
    this.aim = aim;
    this.hard = hard;
    this.pricing = pricing;
    this.session = session;
    costs = Costs.sum(aim.lists());
  }

  /** Nothing if there are no budgets, or if carrying them is hard. */
  public Optional<List<int[]>> underBudgets(int wanted, int rounds) {
    SolutionSet stored = problem.loaded().solutions();
    LoadedProblem.Priced priced =
        stored == null || stored.budgets().isEmpty() ? null : onSingleVariables(stored);
    if (priced == null) {
      BudgetedNetwork budgeted = session.budgeted(hard.get()).orElse(null);
      if (budgeted == null || budgeted.rest().isPlainlyUnsatisfiable()) {
        return Optional.empty();
      }
      Translation.Priced extended = pricing.apply(budgeted.rest());
      priced =
          session
              .carry(budgeted.on(extended.network()).assuming(problem.choices()), rounds)
              .map(
                  all ->
                      new LoadedProblem.Priced(
                          aim.lists(), all, extended.pricing(), extended.network().domains()))
              .orElse(null);
    }
    LoadedProblem.Priced known = priced;
    try {
      return known == null
              || (wanted > 1 && known.solutions().narrowed(problem.choices()).budgets().isEmpty())
          ? Optional.empty()
          : session.briefly(() -> least(known, wanted));
    } catch (ArithmeticException tooLarge) {
      return Optional.empty();
    }
  }

  public List<int[]> onCircuit() {
    LoadedProblem.Priced priced =
        problem.loaded().priced(aim.lists(), aim.maximize(), this::compile);
    try {
      return least(priced, 1);
    } catch (ArithmeticException tooLarge) {
      Circuit circuit =
          priced.solutions().narrowed(problem.choices()).spelledOut(session.run.meter());
      return circuit.isEmpty()
          ? List.of()
          : belowCeiling(List.of(exactly(circuit, priced)), priced);
    }
  }

  private List<int[]> least(LoadedProblem.Priced priced, int wanted) {
    SolutionSet all = priced.solutions().narrowed(problem.choices());
    if (all.unlimited().isEmpty()) {
      return List.of();
    }
    session.run.monitor().phase("optimizing");
    CostedNetwork costed =
        new Scaling(
                new Network(priced.declared(), List.of()),
                priced.prices(),
                costs.ceiling(),
                List.of(),
                aim.maximize())
            .costed;
    return belowCeiling(
        all.best(costed.amountsOver(all.domains()), wanted, session.run.meter()), priced);
  }

  private List<int[]> belowCeiling(List<int[]> best, LoadedProblem.Priced priced) {
    BigDecimal ceiling = costs.ceiling();
    return best.stream()
        .filter(values -> ceiling == null || priced.total(values).compareTo(ceiling) < 0)
        .toList();
  }

  private int[] exactly(Circuit circuit, LoadedProblem.Priced priced) {
    Domain[] live = circuit.domains();
    ExactCosts algebra =
        new ExactCosts(
            priced.prices().amounts().keySet(),
            (variable, index) -> {
              BigDecimal amount = priced.amount(variable, live[variable].value(index));
              return aim.maximize() ? amount.negate() : amount;
            });
    return new Network(live, List.of())
        .values(
            CircuitValue.of(circuit, algebra, session.run.meter())
                .orElseThrow()
                .plan()
                .indices(live.length));
  }

  /** The stored solutions with the prices, unless those need further factors. */
  private LoadedProblem.@Nullable Priced onSingleVariables(SolutionSet stored) {
    Network bare = new Network(problem.loaded().head().domains(), List.of());
    Translation.Priced unary = pricing.apply(bare);
    return OptimiserRun.bounded(aim.lists()).isEmpty() && unary.network().factors().isEmpty()
        ? new LoadedProblem.Priced(aim.lists(), stored, unary.pricing(), bare.domains())
        : null;
  }

  private LoadedProblem.Priced compile() {
    SolutionSet stored = problem.loaded().solutions();
    LoadedProblem.Priced reused = stored == null ? null : onSingleVariables(stored);
    if (reused != null) {
      return reused;
    }
    Translation.Priced priced = pricing.apply(session.network(hard.get()));
    return new LoadedProblem.Priced(
        aim.lists(),
        SolutionSet.of(session.solver.compile(priced.network(), new BitSet())),
        priced.pricing(),
        priced.network().domains());
  }
}
