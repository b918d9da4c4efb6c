package org.hyperjoin.solver.answer.configure;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.CircuitWriter;
import org.hyperjoin.relational.circuit.Counts;
import org.hyperjoin.relational.circuit.EdgeCosts;
import org.hyperjoin.relational.circuit.LeastTotals;
import org.hyperjoin.relational.circuit.Restriction;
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

  private final Circuit circuit;
  private final Counts counts;
  private final int declared;
  private final @Nullable Scaling scaling;

  /** The scaled price of each variable's value indices, or null where it has none. */
  private final long[] @Nullable [] prices;

  private final long[] @Nullable [] negated;

  /**
   * The prices, and on top for each default that is given up more than any two totals differ by.
   * Null without defaults.
   */
  private final long @Nullable [] @Nullable [] preferences;

  private CircuitAdvisor(Circuit circuit, Model head, @Nullable Scaling scaling, Meter meter) {
    this.circuit = circuit;
    this.scaling = scaling;
    counts = new Counts(circuit, meter);
    declared = head.variables().size();
    prices = new long[circuit.domains().length][];
    negated = new long[prices.length][];
    long span = 1;
    for (Addend addend :
        scaling == null || circuit.isEmpty()
            ? List.<Addend>of()
            : scaling.costed.costsOver(circuit.domains())) {
      prices[addend.variable()] = LongStream.range(0, addend.size()).map(addend::at).toArray();
      negated[addend.variable()] =
          LongStream.range(0, addend.size()).map(index -> -addend.at(index)).toArray();
      span += addend.greatest() - addend.least();
    }
    if ((double) span * (head.defaults().size() + 1) >= (double) SAFE) {
      throw Scaling.tooLarge();
    }
    preferences = head.defaults().isEmpty() ? null : penalized(prices, head.defaults(), span);
  }

  static Optional<CircuitAdvisor> of(LoadedProblem problem, List<Costs> lists, Session session) {
    Meter meter = session.run.meter();
    Circuit stored = problem.circuit();
    Translation.Priced bare =
        Optimization.priced(
            new Network(problem.head().domains(), List.of()), lists, true, session.run);
    boolean reuses = stored != null && bare.network().factors().isEmpty();
    Network network = reuses ? bare.network() : session.network(problem.model());
    if (network.isPlainlyUnsatisfiable()) {
      return Optional.of(
          new CircuitAdvisor(
              new CircuitWriter().finish(network.domains(), Circuit.FALSE),
              problem.head(),
              null,
              meter));
    }
    Translation.Priced priced =
        reuses ? bare : Optimization.priced(network, lists, true, session.run);
    Scaling scaling =
        lists.isEmpty() || priced.network().isPlainlyUnsatisfiable() ? null : scaled(priced, lists);
    return (reuses
            ? Optional.ofNullable(stored)
            : session.solver.compileWithin(
                priced.network(), session.run.policy().whole(Tuning.ROUNDS_FOR_A_CONFIGURATOR)))
        .map(circuit -> new CircuitAdvisor(circuit, problem.head(), scaling, meter));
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
    long[] @Nullable [] all = costs.clone();
    for (Selection wish : wishes) {
      Domain domain = circuit.domains()[wish.variable()];
      long[] own = all[wish.variable()];
      all[wish.variable()] =
          IntStream.range(0, domain.size())
              .mapToLong(
                  index ->
                      (own == null ? 0 : own[index])
                          + (Ranges.contains(wish.values(), domain.value(index)) ? 0 : penalty))
              .toArray();
    }
    return all;
  }

  @Override
  public Optional<Outlook> outlook(List<Selection> choices, Session session) {
    Meter meter = session.run.meter();
    LeastTotals cheapest = new LeastTotals(circuit, prices, choices, meter);
    if (cheapest.total() == EdgeCosts.NONE) {
      return Optional.empty();
    }
    long[][] totals = cheapest.byValue();
    Domain[] live = new Domain[declared];
    Arrays.setAll(live, variable -> live(circuit.domains()[variable], totals[variable]));
    Scaling scale = scaling;
    return Optional.of(
        new Outlook(
            counts.under(choices, meter),
            live,
            (variable, value) ->
                scale == null
                    ? null
                    : scale.price(totals[variable][circuit.domains()[variable].indexOf(value)]),
            scale == null
                ? List.of()
                : List.of(
                    scale.price(cheapest.total()),
                    scale.price(-new LeastTotals(circuit, negated, choices, meter).total())),
            Arrays.copyOf(
                (preferences == null
                        ? cheapest
                        : new LeastTotals(circuit, preferences, choices, meter))
                    .values(),
                declared)));
  }

  private static Domain live(Domain domain, long[] totals) {
    IntArrayList ranges = new IntArrayList(2);
    for (int index = 0; index < totals.length; index++) {
      if (totals[index] != EdgeCosts.NONE) {
        Ranges.append(ranges, domain.value(index), domain.value(index));
      }
    }
    return Domain.ofRanges(ranges.toIntArray());
  }

  @Override
  public boolean allows(List<Selection> choices, Session session) {
    session.run.meter().add(circuit.edgeCount());
    return new Restriction(circuit, choices).isSatisfiable();
  }

  @Override
  public Optional<int[]> compromise(
      List<Selection> wish, List<Selection> choices, Session session) {
    LeastTotals undone =
        new LeastTotals(
            circuit, penalized(new long[prices.length][], choices, 1), wish, session.run.meter());
    return undone.total() == EdgeCosts.NONE ? Optional.empty() : Optional.of(undone.values());
  }
}
