package org.hyperjoin.answers.configure;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hyperjoin.answers.price.BestPrices;
import org.hyperjoin.answers.price.PriceGoal;
import org.hyperjoin.answers.price.PricedSolutions;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Threads;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.circuit.Cheapest;
import org.hyperjoin.relational.circuit.EdgeCosts;
import org.hyperjoin.relational.circuit.Recounts;
import org.jspecify.annotations.Nullable;

/** Answers each click by a few passes over one circuit, into which the prices are compiled. */
final class CircuitAdvisor implements Advisor {
  private final PricedSolutions priced;
  private final SolutionSet all;

  /** Null under budgets, where each count is made anew. */
  private final @Nullable Recounts counts;

  private final int declared;

  /** The prices with a penalty on each lost default. Null without defaults. */
  private final @Nullable PriceGoal preferences;

  private volatile boolean dearestIsHard;

  /** Under budgets, the count with no choices once it is known. */
  private volatile @Nullable BigInteger wholeCount;

  CircuitAdvisor(PricedSolutions priced, Model head, Meter meter) {
    this.priced = priced;
    all = priced.all;
    counts = all.budgets().isEmpty() ? new Recounts(all.unlimited(), meter) : null;
    declared = head.variables().size();
    preferences =
        head.defaults().isEmpty() ? null : priced.cheap.wishing(head.defaults(), all.domains());
  }

  /** A proposal, and with it the totals if they are wanted. */
  private record Preferred(int[] values, BestPrices.@Nullable ByValue totals) {}

  @Override
  public Optional<ClickResult> click(List<Selection> choices, Effort effort, Session session) {
    Meter meter = session.run.meter();
    boolean hasTotals = priced.hasPrices();
    AtomicReference<@Nullable Preferred> preferred = new AtomicReference<>();
    PriceGoal wishes = preferences;
    Consumer<Meter> preferring =
        own -> {
          BestPrices best = wishes == null ? null : new BestPrices(priced, wishes, choices, own);
          if (best != null && best.price().isPresent()) {
            preferred.set(new Preferred(best.values(), hasTotals ? best.byValue(declared) : null));
          }
        };
    // The totals take as long as the least prices, which is worth a second thread unless both are
    // plain passes.
    Meter second = meter.fork();
    try (Threads.Helper helper =
        wishes != null && hasTotals && !priced.isPlain() && session.run.options().threads() > 1
            ? Threads.help(0, () -> preferring.accept(second), second)
            : null) {
      BestPrices cheapest = new BestPrices(priced, priced.cheap, choices, meter);
      if (cheapest.price().isEmpty()) {
        return Optional.empty();
      }
      BestPrices.ByValue least = cheapest.byValue(declared);
      Domain[] live = new Domain[declared];
      Arrays.setAll(live, variable -> all.live(variable, least.costs()[variable]));
      List<BigDecimal> range =
          priced.hasPrices()
              ? Stream.concat(cheapest.price().stream(), dearest(choices, session).stream())
                  .toList()
              : List.of();
      BigInteger count = count(choices, effort, session);
      if (helper != null) {
        helper.await();
      } else {
        preferring.accept(meter);
      }
      Preferred proposal =
          Objects.requireNonNullElseGet(
              preferred.get(), () -> new Preferred(cheapest.values(), hasTotals ? least : null));
      return Optional.of(
          new ClickResult(
              count,
              live,
              byValue(priced.hasPrices() ? least : null),
              byValue(proposal.totals()),
              range,
              Arrays.copyOf(proposal.values(), declared),
              count == null && effort != Effort.PATIENT));
    }
  }

  /** Where it was out of reach once, later clicks waste only as much on it as on a count. */
  private Optional<BigDecimal> dearest(List<Selection> choices, Session session) {
    Meter meter = session.run.meter();
    Optional<BigDecimal> dearest =
        meter.attempt(
            all.budgets().isEmpty()
                ? Long.MAX_VALUE
                : session
                    .run
                    .policy()
                    .work(dearestIsHard ? Tuning.CLICK_COUNT_WORK : Tuning.DEAREST_WORK),
            () -> new BestPrices(priced, priced.dear, choices, meter).price().orElseThrow());
    if (choices.isEmpty() && dearest.isEmpty()) {
      dearestIsHard = true;
    }
    return dearest;
  }

  private BiFunction<Integer, Integer, @Nullable BigDecimal> byValue(
      BestPrices.@Nullable ByValue prices) {
    return (variable, value) ->
        prices == null
            ? null
            : prices.price().apply(variable, all.domains()[variable].indexOf(value));
  }

  /** Under budgets a count may take seconds, and a click does not wait for it. */
  private @Nullable BigInteger count(List<Selection> choices, Effort effort, Session session) {
    Meter meter = session.run.meter();
    BigInteger known =
        counts != null ? counts.under(choices, meter) : choices.isEmpty() ? wholeCount : null;
    if (known != null) {
      return known;
    }
    Policy policy = session.run.policy();
    long allowance =
        effort == Effort.PATIENT
            ? policy.work(Tuning.PATIENT_COUNT_WORK) * (choices.isEmpty() ? 2 : 1)
            : policy.work(Tuning.CLICK_COUNT_WORK);
    BigInteger count =
        meter.attempt(allowance, () -> all.narrowed(choices).count(meter)).orElse(null);
    if (count != null && choices.isEmpty()) {
      wholeCount = count;
    }
    return count;
  }

  @Override
  public Optional<int[]> propose(List<Selection> choices, Session session) {
    BestPrices best =
        new BestPrices(
            priced, preferences == null ? priced.cheap : preferences, choices, session.run.meter());
    return best.price().map(price -> Arrays.copyOf(best.values(), declared));
  }

  @Override
  public boolean allows(List<Selection> choices, Session session) {
    return all.allows(choices, session.run.meter());
  }

  @Override
  public Optional<int[]> compromise(
      List<Selection> wish, List<Selection> choices, Session session) {
    Cheapest undone =
        all.cheapest(
            PriceGoal.ofNoPrices(all.domains().length).wishing(choices, all.domains()).costs(),
            wish,
            session.run.meter());
    return undone.total() == EdgeCosts.NONE ? Optional.empty() : Optional.of(undone.values());
  }
}
