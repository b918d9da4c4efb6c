package org.hyperjoin.answers.configure;

import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenHashMap;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hyperjoin.answers.price.Aim;
import org.hyperjoin.answers.price.PriceFormula;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.SearchedSpace;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.answers.space.Spaces;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.assembly.Prober;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.check.Checker;
import org.hyperjoin.relational.derived.DerivedCounts;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Answers clicks by search. It has counts only from a circuit with derived variables. The least
 * price of each value comes when it is found.
 */
final class SearchAdvisor implements Advisor {
  /** So many lists of prices are kept: the two for the current choices of half as many shoppers. */
  private static final int REMEMBERED = 32;

  private final Object2ObjectLinkedOpenHashMap<Set<String>, KnownPrices> known =
      new Object2ObjectLinkedOpenHashMap<>();
  private final NarrowedProblem problem;
  private final SearchedSpace space;
  private final List<Costs> prices;
  private final Network network;
  private final @Nullable DerivedCounts counts;

  /** Null if the prices are plain tables, which a search takes as they are. */
  private final @Nullable PriceFormula formula;

  /** The problem must have no choices. */
  SearchAdvisor(
      NarrowedProblem problem,
      List<Costs> prices,
      @Nullable DerivedCounts counts,
      Session session) {
    this.counts = counts;
    this.problem = problem;
    this.prices = prices;
    space = Spaces.searched(problem);
    network = space.network(problem.loaded(), session);
    formula = Costs.sum(prices).isPlain() ? null : new PriceFormula(prices);
  }

  @Override
  public boolean allows(List<Selection> choices, Session session) {
    return space.oracle(problem, session).test(choices);
  }

  @Override
  public Optional<ClickResult> click(List<Selection> choices, Effort effort, Session session) {
    if (!allows(choices, session)) {
      return Optional.empty();
    }
    Domain[] live = new Domain[session.run.declared()];
    int[] any = space.probing(problem.loaded(), session, prober -> findLive(prober, choices, live));
    List<Selection> defaults = problem.loaded().head().defaults();
    if (prices.isEmpty()) {
      BigInteger count = count(choices, effort, session.run);
      return Optional.of(
          new ClickResult(
              count,
              live,
              (variable, value) -> null,
              (variable, value) -> null,
              List.of(),
              defaults.isEmpty() ? any : compromise(choices, defaults, session).orElseThrow(),
              count == null && counts != null && effort != Effort.PATIENT));
    }
    long start = System.nanoTime();
    Optional<KnownPrices.Priced> cheapest = priced(choices, List.of(), false, session);
    long searchNanos = System.nanoTime() - start;
    if (cheapest.isEmpty()) {
      return Optional.empty();
    }
    List<BigDecimal> range =
        List.of(
            cheapest.get().price(),
            priced(choices, List.of(), true, session).orElseThrow().price());
    KnownPrices.Priced proposal =
        (defaults.isEmpty() ? cheapest : priced(choices, defaults, false, session)).orElseThrow();
    BooleanSupplier hasTime = timer(effort, searchNanos, session.run);
    KnownPrices least = known(choices, "from");
    KnownPrices totals = defaults.isEmpty() ? least : known(choices, "total");
    boolean isWhole =
        least.extend(
            choices,
            live,
            cheapest.get(),
            some -> priced(some, List.of(), false, session),
            hasTime);
    if (!defaults.isEmpty()) {
      isWhole &=
          totals.extend(
              choices, live, proposal, some -> priced(some, defaults, false, session), hasTime);
    }
    return Optional.of(
        new ClickResult(null, live, least::of, totals::of, range, proposal.values(), !isWhole));
  }

  private @Nullable BigInteger count(List<Selection> choices, Effort effort, Run run) {
    DerivedCounts all = counts;
    long allowance =
        run.policy()
            .work(effort == Effort.PATIENT ? Tuning.PATIENT_COUNT_WORK : Tuning.DERIVED_CLICK_WORK);
    return all == null
        ? null
        : run.meter().attempt(allowance, () -> all.under(choices, run.meter())).orElse(null);
  }

  @Override
  public Optional<int[]> propose(List<Selection> choices, Session session) {
    return allows(choices, session)
        ? priced(choices, problem.loaded().head().defaults(), false, session)
            .map(KnownPrices.Priced::values)
        : Optional.empty();
  }

  /** The cheapest or dearest among the solutions that lose the fewest wishes. */
  private Optional<KnownPrices.Priced> priced(
      List<Selection> choices, List<Selection> wishes, boolean maximize, Session session) {
    Costs costs = Costs.sum(prices);
    List<Expression> tests =
        wishes.stream()
            .map(
                wish ->
                    Expression.call(Operator.NOT, Expression.among(wish.variable(), wish.values())))
            .toList();
    Aim aim =
        formula == null
            ? new Aim(
                wishes.isEmpty()
                    ? prices
                    : Stream.concat(prices.stream(), Stream.of(penalties(wishes, reach(costs))))
                        .toList(),
                List.of(),
                maximize)
            : new Aim(
                List.of(),
                wishes.isEmpty()
                    ? List.of(formula.units)
                    : List.of(new Expression.Call(Operator.ADD, tests), formula.units),
                maximize);
    return best(choices, aim, session)
        .map(
            values ->
                new KnownPrices.Priced(
                    values,
                    Aim.plain(new Checker(values).cost(costs)),
                    tests.stream().filter(new Checker(values)::isTrue).count()));
  }

  /** More than any two plain costs differ by. */
  private static BigDecimal reach(Costs costs) {
    return costs.terms().stream()
        .flatMap(term -> term.amounts().stream())
        .map(BigDecimal::abs)
        .reduce(BigDecimal.ONE, BigDecimal::add);
  }

  /**
   * Says whether another search fits, if it takes as long as the first. A patient question makes at
   * least one.
   */
  private static BooleanSupplier timer(Effort effort, long searchNanos, Run run) {
    long nanos =
        TimeUnit.MILLISECONDS.toNanos(
            run.policy()
                .whole(
                    effort == Effort.PATIENT
                        ? Tuning.PATIENT_PRICING_MILLIS
                        : Tuning.CLICK_PRICING_MILLIS));
    long end = System.nanoTime() + Math.min(nanos, run.meter().nanosLeft() / 2) - searchNanos;
    AtomicBoolean isOwed = new AtomicBoolean(effort == Effort.PATIENT);
    return () -> isOwed.getAndSet(false) || System.nanoTime() - end < 0;
  }

  private synchronized KnownPrices known(List<Selection> choices, String kind) {
    Set<String> key =
        Stream.concat(
                Stream.of(kind),
                choices.stream()
                    .map(choice -> choice.variable() + Arrays.toString(choice.values())))
            .collect(Collectors.toSet());
    known.putIfAbsent(key, new KnownPrices());
    KnownPrices own = known.getAndMoveToLast(key);
    if (known.size() > REMEMBERED) {
      known.removeFirst();
    }
    return own;
  }

  /** Fills in the live values, and returns a solution. The choices must leave one. */
  private int[] findLive(Prober prober, List<Selection> choices, Domain[] live) {
    prober.require(choices);
    int[] solution = Arrays.copyOf(prober.solution(), live.length);
    prober.prune(live.length);
    Arrays.setAll(live, prober::values);
    lift(prober, choices, live);
    return solution;
  }

  /** Finds the live values of each chosen variable under the choices of all others. */
  private void lift(Prober prober, List<Selection> choices, Domain[] live) {
    for (Selection lifted : choices) {
      int variable = lifted.variable();
      prober.require(choices.stream().filter(other -> other.variable() != variable).toList());
      for (int index = 0; index < network.domains()[variable].size(); index++) {
        prober.isLive(variable, index);
      }
      live[variable] = prober.values(variable);
    }
  }

  /** On one thread, so that a shop always proposes the same of two equally cheap products. */
  private Optional<int[]> best(List<Selection> choices, Aim aim, Session session) {
    return space
        .best(
            problem.choosing(choices).requiring(formula == null ? List.of() : formula.ceilings),
            aim,
            1,
            (values, bound) -> {},
            new Session(session.run.onOneThread()))
        .stream()
        .findFirst();
  }

  /** A cost for each wish that is not met. */
  private static Costs penalties(List<Selection> wishes, BigDecimal penalty) {
    return new Costs(
        BigDecimal.ZERO,
        wishes.stream()
            .map(
                wish -> {
                  Table met = ((Constraint.Extension) wish.asConstraint()).table();
                  return new Costs.Term(
                      new int[] {wish.variable()},
                      met,
                      Collections.nCopies(met.rows(), penalty.negate()),
                      penalty);
                })
            .toList(),
        null);
  }

  @Override
  public Optional<int[]> compromise(
      List<Selection> wish, List<Selection> choices, Session session) {
    return best(
        wish, new Aim(List.of(penalties(choices, BigDecimal.ONE)), List.of(), false), session);
  }
}
