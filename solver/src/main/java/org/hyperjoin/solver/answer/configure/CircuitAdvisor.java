package org.hyperjoin.solver.answer.configure;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.circuit.Cheapest;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.CircuitWriter;
import org.hyperjoin.relational.circuit.Counts;
import org.hyperjoin.relational.circuit.EdgeCosts;
import org.hyperjoin.relational.network.Addend;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.answer.LoadedProblem;
import org.hyperjoin.solver.answer.Optimization;
import org.hyperjoin.solver.answer.Scaling;
import org.hyperjoin.solver.answer.Session;
import org.hyperjoin.solver.policy.Tuning;
import org.hyperjoin.solver.translation.Translation;
import org.jspecify.annotations.Nullable;

/** Answers each click by a few passes over one circuit, into which the prices are compiled. */
final class CircuitAdvisor implements Advisor {
  /** Totals below this leave room to add two. */
  private static final long SAFE = 1L << 61;

  private final SolutionSet all;

  /** Null under budgets, where each count is made anew. */
  private final @Nullable Counts counts;

  private final int declared;
  private final @Nullable Scaling scaling;

  /** No total is less than the first, and none exceeds it by the second. */
  private final long floor;

  private final long penalty;

  /** The scaled price of each variable's value indices, or null where it has none. */
  private final long[] @Nullable [] prices;

  private final long[] @Nullable [] negated;

  /**
   * The prices, and on top for each default that is given up more than any two totals differ by.
   * Null without defaults.
   */
  private final long @Nullable [] @Nullable [] preferences;

  private volatile boolean dearestIsHard;

  private CircuitAdvisor(SolutionSet all, Model head, @Nullable Scaling scaling, Meter meter) {
    this.all = all.prepared(meter);
    this.scaling = scaling;
    Circuit circuit = all.unlimited();
    counts = all.budgets().isEmpty() ? new Counts(circuit, meter) : null;
    declared = head.variables().size();
    prices = new long[circuit.domains().length][];
    negated = new long[prices.length][];
    long span = 1;
    long least = 0;
    for (Addend addend :
        scaling == null || circuit.isEmpty()
            ? List.<Addend>of()
            : scaling.costed.costsOver(circuit.domains())) {
      prices[addend.variable()] = LongStream.range(0, addend.size()).map(addend::at).toArray();
      negated[addend.variable()] =
          LongStream.range(0, addend.size()).map(index -> -addend.at(index)).toArray();
      span += addend.greatest() - addend.least();
      least += addend.least();
    }
    if ((double) span * (head.defaults().size() + 1) >= (double) SAFE) {
      throw Scaling.tooLarge();
    }
    floor = least;
    penalty = span;
    preferences = head.defaults().isEmpty() ? null : penalized(prices, head.defaults(), span);
  }

  static Optional<CircuitAdvisor> of(LoadedProblem problem, List<Costs> lists, Session session) {
    SolutionSet stored = problem.solutions();
    if (stored != null) {
      Network bare = new Network(problem.head().domains(), List.of());
      Optional<CircuitAdvisor> reused =
          of(
              bare,
              network -> Optional.of(stored).filter(any -> network.factors().isEmpty()),
              problem,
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
                of(
                    budgeted.rest(),
                    network -> session.carry(budgeted.on(network)),
                    problem,
                    lists,
                    session))
        .or(
            () ->
                of(
                    session.network(problem.model()),
                    network -> session.solver.compileWithin(network, rounds).map(SolutionSet::of),
                    problem,
                    lists,
                    session));
  }

  private static Optional<CircuitAdvisor> of(
      Network network,
      Function<Network, Optional<SolutionSet>> compiler,
      LoadedProblem problem,
      List<Costs> lists,
      Session session) {
    Meter meter = session.run.meter();
    if (network.isPlainlyUnsatisfiable()) {
      Circuit none = new CircuitWriter().finish(network.domains(), Circuit.FALSE);
      return Optional.of(new CircuitAdvisor(SolutionSet.of(none), problem.head(), null, meter));
    }
    Translation.Priced priced = Optimization.priced(network, lists, true, session.run);
    Scaling scaling =
        lists.isEmpty() || priced.network().isPlainlyUnsatisfiable() ? null : scaled(priced, lists);
    return compiler
        .apply(priced.network())
        .map(all -> new CircuitAdvisor(all, problem.head(), scaling, meter));
  }

  private static Scaling scaled(Translation.Priced priced, List<Costs> lists) {
    try {
      return new Scaling(
          priced.network(), priced.pricing(), Costs.sum(lists).ceiling(), List.of(), false);
    } catch (ArithmeticException tooLarge) {
      throw Scaling.tooLarge();
    }
  }

  /** Some costs, with a penalty on each value that a wish leaves out. */
  private long[] @Nullable [] penalized(
      long[] @Nullable [] costs, List<Selection> wishes, long penalty) {
    long[] @Nullable [] raised = costs.clone();
    for (Selection wish : wishes) {
      Domain domain = all.domains()[wish.variable()];
      long[] own = raised[wish.variable()];
      raised[wish.variable()] =
          IntStream.range(0, domain.size())
              .mapToLong(
                  index ->
                      (own == null ? 0 : own[index])
                          + (Ranges.contains(wish.values(), domain.value(index)) ? 0 : penalty))
              .toArray();
    }
    return raised;
  }

  @Override
  public Optional<Outlook> outlook(List<Selection> choices, Effort effort, Session session) {
    Meter meter = session.run.meter();
    Cheapest cheapest = all.cheapest(prices, choices, meter);
    if (cheapest.total() == EdgeCosts.NONE) {
      return Optional.empty();
    }
    long[][] least = cheapest.byValue();
    Domain[] live = new Domain[declared];
    Arrays.setAll(live, variable -> all.live(variable, least[variable]));
    Cheapest preferred = preferences == null ? cheapest : all.cheapest(preferences, choices, meter);
    Scaling scale = scaling;
    BigInteger count = count(choices, effort, session);
    return Optional.of(
        new Outlook(
            count,
            live,
            priced(least),
            priced(
                scale == null || effort == Effort.PLAIN
                    ? null
                    : preferences == null ? least : preferred.byValue()),
            scale == null
                ? List.of()
                : Stream.concat(Stream.of(cheapest.total()), dearest(choices, session).stream())
                    .map(scale::price)
                    .toList(),
            Arrays.copyOf(preferred.values(), declared),
            count == null && effort != Effort.PATIENT));
  }

  /** Where it was out of reach once, later clicks waste only as much on it as on a count. */
  private Optional<Long> dearest(List<Selection> choices, Session session) {
    Meter meter = session.run.meter();
    Optional<Long> dearest =
        meter.attempt(
            all.budgets().isEmpty()
                ? Long.MAX_VALUE
                : session
                    .run
                    .policy()
                    .work(dearestIsHard ? Tuning.CLICK_COUNT_WORK : Tuning.DEAREST_WORK),
            () -> -all.cheapest(negated, choices, meter).total());
    if (choices.isEmpty() && dearest.isEmpty()) {
      dearestIsHard = true;
    }
    return dearest;
  }

  /** The prices of some costs by value, without any penalties in them. */
  private BiFunction<Integer, Integer, @Nullable BigDecimal> priced(long @Nullable [][] costs) {
    Scaling scale = scaling;
    return (variable, value) ->
        scale == null || costs == null
            ? null
            : scale.price(
                floor
                    + (costs[variable][all.domains()[variable].indexOf(value)] - floor) % penalty);
  }

  /** Under budgets a count may take seconds, and a click does not wait for it. */
  private @Nullable BigInteger count(List<Selection> choices, Effort effort, Session session) {
    Meter meter = session.run.meter();
    return counts != null
        ? counts.under(choices, meter)
        : meter
            .attempt(
                session
                    .run
                    .policy()
                    .work(effort == Effort.PATIENT ? Tuning.BUDGET_WORK : Tuning.CLICK_COUNT_WORK),
                () -> all.narrowed(choices).count(meter))
            .orElse(null);
  }

  @Override
  public boolean allows(List<Selection> choices, Session session) {
    return all.allows(choices, session.run.meter());
  }

  @Override
  public Optional<int[]> compromise(
      List<Selection> wish, List<Selection> choices, Session session) {
    Cheapest undone =
        all.cheapest(penalized(new long[prices.length][], choices, 1), wish, session.run.meter());
    return undone.total() == EdgeCosts.NONE ? Optional.empty() : Optional.of(undone.values());
  }
}
