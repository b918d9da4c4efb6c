package org.hyperjoin.answers.space;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hyperjoin.answers.price.Aim;
import org.hyperjoin.answers.price.PricedNetwork;
import org.hyperjoin.answers.price.PricedSolutions;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Rational;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.Membership;
import org.jspecify.annotations.Nullable;

/**
 * Solutions that are compiled, so that each question is a pass or two. The circuit may keep budgets
 * apart, or leave out variables that it can derive. It then serves only the needs that name none of
 * those.
 */
public final class CircuitSpace implements SolutionSpace {
  /**
   * What a circuit was compiled from.
   *
   * @param choices those that it already obeys
   * @param shown the variables whose combinations it holds, or null for all
   * @param prices null if it carries none
   * @param isCanonical whether compiling for a listing gives this very circuit, so that shards and
   *     samples may rest on it
   */
  record Origin(
      List<Selection> choices,
      int @Nullable [] shown,
      @Nullable PricedNetwork prices,
      boolean boundsSum,
      boolean isCanonical) {
    Origin with(@Nullable PricedNetwork other, boolean bounds) {
      return new Origin(choices, shown, other, bounds, isCanonical);
    }
  }

  final SolutionSet set;
  final Origin origin;
  private @Nullable PricedSolutions priced;

  CircuitSpace(SolutionSet set, Origin origin) {
    this.set = set;
    this.origin = origin;
  }

  /** Whether it can answer the questions of a need. */
  boolean serves(NarrowedProblem problem, Need need) {
    List<Costs> lists = origin.prices() == null ? List.of() : origin.prices().lists();
    if (!problem.choices().containsAll(origin.choices())
        || (need.use() == Need.Use.LISTING && !origin.isCanonical())
        || (need.prices().isEmpty()
            ? Need.hasCeiling(lists)
            : !need.prices().equals(lists) || (need.boundsSum() && !origin.boundsSum()))) {
      return false;
    }
    BitSet touched = new BitSet();
    further(problem).forEach(choice -> touched.set(choice.variable()));
    if (need.projects(problem) && !Arrays.equals(origin.shown(), problem.shown())) {
      touched.or(Scopes.bits(problem.shown()));
    }
    if (origin.shown() != null
        && !(need.projects(problem)
            && Scopes.minus(touched.stream().toArray(), origin.shown()).length == 0)) {
      return false;
    }
    touched.or(need.keptOf(problem));
    return need.kept() == null
        ? set.derivations().isEmpty()
        : !set.derivations().derivesAnyOf(touched);
  }

  private List<Selection> further(NarrowedProblem problem) {
    if (origin.choices().isEmpty()) {
      return problem.choices();
    }
    List<Selection> further = new ArrayList<>(problem.choices());
    further.removeAll(origin.choices());
    return further;
  }

  /** Whether it leaves out variables. */
  public boolean derives() {
    return !set.derivations().isEmpty();
  }

  /** The solutions under a problem's choices. */
  public SolutionSet narrowed(NarrowedProblem problem) {
    return set.narrowed(further(problem));
  }

  /** The distinct combinations of its shown variables. */
  public SolutionSet shown(NarrowedProblem problem, Meter meter) {
    int[] shown = problem.tally().shown();
    return shown == null || Arrays.equals(shown, origin.shown())
        ? narrowed(problem)
        : narrowed(problem).projected(shown, meter);
  }

  /**
   * The solutions under its choices with the prices. What does not fit a long throws an {@link
   * ArithmeticException}.
   */
  public PricedSolutions priced(NarrowedProblem problem, Meter meter) {
    return further(problem).isEmpty()
        ? priced(meter)
        : new PricedSolutions(narrowed(problem), origin.prices(), meter);
  }

  private synchronized PricedSolutions priced(Meter meter) {
    priced = priced == null ? new PricedSolutions(set, origin.prices(), meter) : priced;
    return priced;
  }

  @Override
  public Predicate<List<Selection>> oracle(NarrowedProblem problem, Session session) {
    Meter meter = session.run.meter();
    SolutionSet all = narrowed(problem);
    Membership unlimited = new Membership(all.unlimited(), meter);
    return choices ->
        unlimited.allows(choices) && (all.budgets().isEmpty() || all.allows(choices, meter));
  }

  @Override
  public Domain[] liveValues(NarrowedProblem problem, Session session) {
    return narrowed(problem).liveValues(session.run.meter());
  }

  @Override
  public Optional<int[]> any(NarrowedProblem problem, Session session) {
    SolutionSet all = narrowed(problem);
    Meter meter = session.run.meter();
    return all.budgets().isEmpty()
        ? Optional.ofNullable(all.rows(meter).next())
        : session
            .briefly(() -> all.any(meter))
            .orElseGet(() -> SearchedSpace.anyWithoutBudgets(problem, session));
  }

  @Override
  public List<int[]> best(
      NarrowedProblem problem,
      Aim aim,
      int wanted,
      BiConsumer<int[], BigDecimal> listener,
      Session session) {
    Optional<List<int[]>> best = bestIfSoon(problem, aim, wanted, session);
    return best.isPresent()
        ? OptimiserRun.told(best.get(), aim, listener)
        : OptimiserRun.best(problem, aim, wanted, listener, false, session);
  }

  /** Nothing if the passes take long, or the prices do not fit a long. */
  Optional<List<int[]>> bestIfSoon(NarrowedProblem problem, Aim aim, int wanted, Session session) {
    Meter meter = session.run.meter();
    session.run.monitor().phase("optimizing");
    try {
      Supplier<List<int[]>> passes =
          () -> priced(meter).best(aim.maximize(), further(problem), wanted, meter);
      Optional<List<int[]>> best = Optional.empty();
      if (!Costs.sum(aim.lists()).isPlain()) {
        // Under formulas the passes may compare more parts of solutions than there are solutions.
        long round = session.run.policy().work(Tuning.FIRST_ROUND);
        best =
            meter
                .attempt(round, passes)
                .or(
                    () ->
                        meter
                            .attempt(
                                round,
                                () ->
                                    priced(meter)
                                        .bestOfFew(aim.maximize(), further(problem), wanted, meter))
                            .flatMap(Function.identity()));
      }
      return best.or(() -> session.briefly(passes)).map(found -> belowCeiling(found, aim));
    } catch (ArithmeticException tooLarge) {
      return Optional.empty();
    }
  }

  /** The best solution under plain prices of any size. */
  List<int[]> bestInDecimals(NarrowedProblem problem, Aim aim, Meter meter) {
    Circuit circuit = narrowed(problem).spelledOut(meter);
    return circuit.isEmpty()
        ? List.of()
        : belowCeiling(
            List.of(requireNonNull(origin.prices()).bestInDecimals(circuit, aim.maximize(), meter)),
            aim);
  }

  private static List<int[]> belowCeiling(List<int[]> best, Aim aim) {
    BigDecimal ceiling = Costs.sum(aim.lists()).ceiling();
    return best.stream()
        .filter(values -> ceiling == null || aim.valuesIn(values).get(0).compareTo(ceiling) < 0)
        .toList();
  }

  @Override
  public BigInteger count(NarrowedProblem problem, Session session) {
    return shown(problem, session.run.meter()).count(session.run.meter());
  }

  @Override
  public Rational weigh(NarrowedProblem problem, Session session) {
    Meter meter = session.run.meter();
    return new Weights(problem.tally().weights(), problem.shown())
        .of(shown(problem, meter).spelledOut(meter), meter);
  }

  @Override
  public void list(NarrowedProblem problem, Predicate<int[]> visitor, Session session) {
    session.run.monitor().phase("listing");
    shown(problem, session.run.meter()).rows(session.run.meter()).visit(visitor);
  }
}
