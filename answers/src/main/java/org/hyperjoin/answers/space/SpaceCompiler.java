package org.hyperjoin.answers.space;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Optional;
import org.hyperjoin.answers.price.PricedNetwork;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.model.Model;
import org.hyperjoin.relational.budget.BudgetedNetwork;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a problem for a {@link Need}: first with its longest sums apart as budgets, and else
 * whole.
 */
public final class SpaceCompiler {
  private final NarrowedProblem problem;
  private final Need need;
  private final Session session;
  private final Model model;

  /**
   * The engines' allowances grow with the work done, so a circuit is canonical only if none was.
   */
  private final boolean isFresh;

  SpaceCompiler(NarrowedProblem problem, Need need, Session session) {
    this.problem = problem;
    this.need = need;
    this.session = session;
    model =
        need.prices().isEmpty()
            ? problem.loaded().model()
            : problem.loaded().modelFor(need.prices());
    isFresh = need.use() == Need.Use.LISTING || session.run.meter().work() == 0;
  }

  /**
   * Prices take passes over a circuit of all variables, so a model that has its own derives none.
   */
  static boolean mayDerive(Model head) {
    return head.objective() == null;
  }

  /** Nothing if it takes longer. */
  Optional<CircuitSpace> compile(Patience patience) {
    Optional<BudgetedNetwork> budgeted =
        patience.underBudgets() == 0 ? Optional.empty() : session.budgeted(model);
    Optional<CircuitSpace> carried =
        budgeted.isEmpty()
            ? Optional.empty()
            : underBudgets(budgeted.get(), patience.underBudgets());
    return carried.isPresent() || patience.whole() == 0 ? carried : whole(patience.whole());
  }

  private Optional<CircuitSpace> underBudgets(BudgetedNetwork budgeted, int rounds) {
    PricedNetwork priced = priced(budgeted.rest());
    Network network = extended(budgeted.rest(), priced);
    Optional<SolutionSet> all =
        carry(budgeted.on(network).assuming(problem.choices()), rounds, session);
    int[] shown = problem.distinguishing();
    return all.isEmpty()
        ? Optional.empty()
        : space(
            need.projects(problem) && shown.length < model.variables().size()
                ? all.get().projected(shown, session.run.meter())
                : all.get(),
            priced,
            network.equals(budgeted.rest()));
  }

  private Optional<CircuitSpace> whole(int rounds) {
    Network base =
        need.use() == Need.Use.PROBING
            ? Spaces.searched(problem).network(problem.loaded(), session)
            : session.network(model);
    PricedNetwork priced = priced(base);
    Network extended = extended(base, priced);
    Network network = extended.assuming(problem.choices());
    BitSet hidden = need.projects(problem) ? problem.hidden(network) : new BitSet();
    BitSet kept = need.keptOf(problem);
    Optional<SolutionSet> all;
    if (mayDerive(model) && kept.cardinality() < model.variables().size()) {
      all = session.solver.compileDeriving(network, hidden, kept, rounds);
    } else if (rounds == Patience.UNLIMITED) {
      all = Optional.of(SolutionSet.of(session.solver.compile(network, hidden)));
    } else {
      all = session.solver.compileWithin(network, rounds).map(SolutionSet::of);
    }
    if (all.isEmpty()) {
      return Optional.empty();
    }
    session.run.monitor().statistic("circuit edges", all.get().unlimited().edgeCount());
    return space(
        all.get().repeatable(!session.run.heapMattered()),
        priced,
        extended.equals(base) && (!mayDerive(model) || kept.equals(problem.weighted())));
  }

  /**
   * It has a meter of its own, so that prices on single variables leave the circuit as it would be
   * without them.
   */
  private @Nullable PricedNetwork priced(Network base) {
    return need.prices().isEmpty() || base.isPlainlyUnsatisfiable()
        ? null
        : PricedNetwork.of(base, need.prices(), need.boundsSum(), session.run.fork());
  }

  private static Network extended(Network base, @Nullable PricedNetwork priced) {
    return priced == null || priced.addsNothingTo(base) ? base : priced.network();
  }

  private Optional<CircuitSpace> space(
      SolutionSet all, @Nullable PricedNetwork priced, boolean isUsual) {
    CircuitSpace.Origin origin =
        new CircuitSpace.Origin(
            problem.choices(),
            need.projects(problem) ? problem.shown() : null,
            null,
            false,
            isFresh && isUsual);
    return priced == null
        ? Optional.of(new CircuitSpace(all, origin))
        : withPrices(all, origin.with(priced.withoutFactors(), need.boundsSum()), session);
  }

  /**
   * Nothing if the prices have formulas, and laying the circuit out as paths for those takes long.
   */
  static Optional<CircuitSpace> withPrices(
      SolutionSet all, CircuitSpace.Origin origin, Session session) {
    return requireNonNull(origin.prices()).rest().formulas().isEmpty()
            || session.briefly(() -> all.straightened(session.run.meter())).isPresent()
        ? Optional.of(new CircuitSpace(all, origin))
        : Optional.empty();
  }

  /**
   * The solutions of a network under its budgets, unless the rest takes more than some rounds or
   * the budgets take long.
   */
  public static Optional<SolutionSet> carry(BudgetedNetwork network, int rounds, Session session) {
    Run run = session.run;
    Circuit circuit = session.solver.compileWithin(network.rest(), rounds).orElse(null);
    if (circuit == null) {
      return Optional.empty();
    }
    run.monitor().statistic("circuit edges", circuit.edgeCount());
    run.monitor().phase("carrying budgets");
    return session.briefly(
        () ->
            SolutionSet.of(circuit.repeatable(!run.heapMattered()), network.budgets())
                .prepared(run.meter()));
  }
}
