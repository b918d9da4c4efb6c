package org.hyperjoin.answers.price;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hyperjoin.answers.space.LoadedProblem;
import org.hyperjoin.answers.space.OptimiserRun;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.translation.Translation;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.check.Checker;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.CircuitWriter;
import org.hyperjoin.relational.network.Addend;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * All solutions of a problem, compiled together with some price lists. Safe to share between
 * threads.
 */
public final class PricedSolutions {
  public final SolutionSet all;
  public final PriceGoal cheap;
  public final PriceGoal dear;
  final List<Rate> rates;
  private final Costs costs;

  /** Null if there is no price or no solution. */
  private final @Nullable Scaling scaling;

  private PricedSolutions(
      SolutionSet all, Costs costs, Costs rest, @Nullable Scaling scaling, Meter meter) {
    this.all = all.prepared(meter);
    this.costs = costs;
    this.scaling = all.unlimited().isEmpty() ? null : scaling;
    if (scaling == null || this.scaling == null) {
      rates = List.of(new Rate(List.of(), List.of(), 0));
      cheap = PriceGoal.ofNoPrices(all.domains().length);
      dear = cheap;
      return;
    }
    rates = Rate.all(all, rest.percentages(), scaling.decimals, meter);
    long slack = rates.stream().mapToLong(Rate::slack).max().orElse(0);
    List<Addend> addends = scaling.costed.costsOver(all.domains());
    List<Expression> formulas =
        rest.formulas().stream()
            .map(formula -> PriceFormula.scaled(formula, scaling.decimals))
            .toList();
    cheap = PriceGoal.of(addends, formulas, all.domains(), 1, slack);
    dear = PriceGoal.of(addends, formulas, all.domains(), -1, slack);
  }

  /** Nothing unless a circuit is stored or soon built. */
  public static Optional<PricedSolutions> of(
      LoadedProblem problem, List<Costs> lists, Session session) {
    SolutionSet stored = problem.solutions();
    if (stored != null) {
      Network bare = new Network(problem.head().domains(), List.of());
      Optional<PricedSolutions> reused =
          of(
              bare,
              network ->
                  Optional.of(stored)
                      .filter(
                          any ->
                              network.factors().isEmpty()
                                  && network.domains().length == bare.domains().length),
              lists,
              session);
      if (reused.isPresent()) {
        return reused;
      }
    }
    int rounds = session.run.policy().whole(Tuning.ROUNDS_FOR_A_CONFIGURATOR);
    return session
        .budgeted(problem.model())
        .flatMap(
            budgeted ->
                of(budgeted.rest(), network -> session.carry(budgeted.on(network)), lists, session))
        .or(
            () ->
                of(
                    session.network(problem.model()),
                    network -> session.solver.compileWithin(network, rounds).map(SolutionSet::of),
                    lists,
                    session));
  }

  private static Optional<PricedSolutions> of(
      Network network,
      Function<Network, Optional<SolutionSet>> compiler,
      List<Costs> lists,
      Session session) {
    Meter meter = session.run.meter();
    Costs costs = Costs.sum(lists);
    if (network.isPlainlyUnsatisfiable()) {
      return Optional.of(
          new PricedSolutions(
              SolutionSet.of(new CircuitWriter().finish(network.domains(), Circuit.FALSE)),
              costs,
              costs,
              null,
              meter));
    }
    Translation.Priced priced = OptimiserRun.priced(network, lists, true, session.run);
    try {
      Scaling scaling =
          lists.isEmpty() || priced.network().isPlainlyUnsatisfiable()
              ? null
              : new Scaling(
                  priced.network(),
                  priced.pricing(),
                  costs.ceiling(),
                  List.of(),
                  false,
                  costs.isPlain() ? 0 : PriceFormula.decimals(costs));
      return compiler
          .apply(priced.network())
          .filter(
              all ->
                  priced.rest().formulas().isEmpty()
                      || session.briefly(() -> all.straightened(meter)).isPresent())
          .map(all -> new PricedSolutions(all, costs, priced.rest(), scaling, meter));
    } catch (ArithmeticException tooLarge) {
      throw Scaling.tooLarge();
    }
  }

  public boolean hasPrices() {
    return scaling != null;
  }

  /** Whether a question takes one pass over the circuit itself. */
  public boolean isPlain() {
    return rates.size() == 1 && cheap.formulas().isEmpty() && all.budgets().isEmpty();
  }

  /** The price that a goal's cost stands for. */
  BigDecimal price(PriceGoal goal, Rate rate, long cost) {
    return scaling == null ? BigDecimal.ZERO : rate.price(scaling.price(goal.sum(cost)));
  }

  BigDecimal priceOf(int[] values) {
    return new Checker(values).cost(costs);
  }

  /** The values of the {@code wanted} cheapest or dearest solutions, the best first. */
  public List<int[]> best(boolean maximize, List<Selection> choices, int wanted, Meter meter) {
    record Found(int[] values, BigDecimal price) {}
    PriceGoal goal = maximize ? dear : cheap;
    return rates.stream()
        .flatMap(
            rate ->
                all
                    .best(
                        goal.costs(),
                        goal.formulas(),
                        rate.and(choices),
                        wanted,
                        rate.slack(),
                        meter)
                    .stream())
        .map(values -> new Found(values, maximize ? priceOf(values).negate() : priceOf(values)))
        .sorted(Comparator.comparing(Found::price))
        .limit(wanted)
        .map(Found::values)
        .toList();
  }
}
