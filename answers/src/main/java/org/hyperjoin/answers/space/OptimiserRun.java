package org.hyperjoin.answers.space;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.hyperjoin.answers.CircuitOptima;
import org.hyperjoin.answers.price.Aim;
import org.hyperjoin.answers.price.Scaling;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.translation.Translation;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.global.Phrases;
import org.hyperjoin.optimiser.Optimiser;
import org.hyperjoin.optimiser.local.Target;
import org.hyperjoin.optimiser.search.Incumbents;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.Prices;

/**
 * Finds the best solutions: by {@link CircuitOptima} where that is quick, and otherwise by the
 * {@link Optimiser}.
 */
public final class OptimiserRun {
  private final NarrowedProblem problem;
  private final Aim aim;
  private final Session session;
  private final Costs costs;
  private final CircuitOptima circuits;

  /** Whether carrying the budgets has had only a brief try so far. */
  private boolean mayCarryLater;

  /** The best solutions, if a later try has found them. */
  private Optional<List<int[]>> carried = Optional.empty();

  private OptimiserRun(NarrowedProblem problem, Aim aim, Session session) {
    this.problem = problem;
    this.aim = aim;
    this.session = session;
    costs = Costs.sum(aim.lists());
    circuits = new CircuitOptima(problem, aim, this::hard, this::priced, session);
  }

  /**
   * The values of the {@code wanted} best solutions, the best first. The listener hears each better
   * one on the way, with a cost that none can beat.
   */
  public static List<int[]> best(
      NarrowedProblem problem,
      Aim aim,
      int wanted,
      BiConsumer<int[], BigDecimal> listener,
      Session session) {
    OptimiserRun optimization = new OptimiserRun(problem, aim, session);
    assert optimization.costs.isPlain() : "formulas and percentages take another way";
    boolean fitsCircuit = aim.levels().isEmpty() && wanted == 1;
    SolutionSet stored = problem.loaded().solutions();
    if (fitsCircuit && stored != null && stored.budgets().isEmpty()) {
      return optimization.circuits.onCircuit();
    }
    Optional<List<int[]>> carried = optimization.atOnceUnderBudgets(wanted);
    if (carried.isPresent()) {
      return optimization.told(carried.get(), listener);
    }
    try {
      return optimization.search(wanted, listener);
    } catch (ArithmeticException tooLarge) {
      if (fitsCircuit) {
        return optimization.circuits.onCircuit();
      }
      if (aim.levels().size() > 1 && aim.lists().isEmpty()) {
        return new LexicographicLevels(aim, listener, session).best(problem, wanted);
      }
      throw Scaling.tooLarge();
    }
  }

  private List<int[]> search(int wanted, BiConsumer<int[], BigDecimal> listener) {
    boolean automatic = session.run.isAutomatic();
    Scaling first = translate(automatic);

    Incumbents incumbents =
        new Incumbents(
            wanted,
            isCapped() ? first.below(requireNonNull(costs.ceiling())) : Incumbents.UNLIMITED,
            (best, bound) -> listener.accept(best.values(), first.unscaled(bound)));
    long due = session.run.meter().work() + session.run.policy().work(Tuning.FIRST_ROUND);
    BooleanSupplier shortcut =
        () -> {
          if (mayCarryLater && session.run.meter().work() > due) {
            mayCarryLater = false;
            carried =
                circuits.underBudgets(
                    wanted, session.run.policy().whole(Tuning.ROUNDS_UNDER_BUDGETS));
          }
          return carried.isPresent();
        };
    Optimiser.minimize(
        forBounds -> forBounds == automatic ? first.costed : first.alike(translate(forBounds)),
        target(first),
        shortcut,
        incumbents,
        session.run);
    return carried.isPresent()
        ? told(carried.get(), listener)
        : incumbents.best().stream().map(Incumbents.Found::values).toList();
  }

  private Target target(Scaling scaling) {
    List<Expression> levels = aim.levels();
    boolean hasCeiling = aim.lists().stream().anyMatch(list -> list.ceiling() != null);
    return new Target(
        hard(),
        Arrays.copyOf(scaling.costed.network().domains(), session.run.declared()),
        levels.size() > 1 || (hasCeiling && !isCapped()) ? null : Phrases.total(levels),
        costs,
        scaling.base,
        scaling.decimals,
        aim.maximize());
  }

  /** Whether the ceiling bounds just what is to be least, so that the incumbents can keep to it. */
  private boolean isCapped() {
    return costs.ceiling() != null && !aim.maximize() && aim.levels().isEmpty();
  }

  private List<int[]> told(List<int[]> best, BiConsumer<int[], BigDecimal> listener) {
    best.stream().limit(1).forEach(first -> listener.accept(first, aim.valuesIn(first).get(0)));
    return best;
  }

  /**
   * A product nearly always compiles. Any other problem gets a brief try, and the full one once the
   * search for good solutions is under way.
   */
  private Optional<List<int[]>> atOnceUnderBudgets(int wanted) {
    Policy policy = session.run.policy();
    if (!aim.levels().isEmpty()) {
      return Optional.empty();
    }
    if (problem.loaded().head().catalog().isProduct() || problem.loaded().solutions() != null) {
      return circuits.underBudgets(wanted, policy.whole(Tuning.ROUNDS_UNDER_BUDGETS));
    }
    mayCarryLater = true;
    return session
        .run
        .meter()
        .attempt(policy.work(Tuning.FIRST_ROUND), () -> circuits.underBudgets(wanted, 1))
        .flatMap(Function.identity());
  }

  /** The choices narrow the domains before anything else is done. */
  private Scaling translate(boolean forBounds) {
    session.run.monitor().phase("translating");
    Domain[] domains = UnaryRules.narrowed(problem.loaded().model(), session.run.meter());
    for (Selection choice : problem.choices()) {
      domains[choice.variable()] =
          Domain.ofRanges(Ranges.intersect(domains[choice.variable()].ranges(), choice.values()));
    }
    Translation.Aimed aimed = Translation.of(hard(), domains, aim.levels(), forBounds, session.run);
    if (aimed.network().isPlainlyUnsatisfiable()) {
      return new Scaling(
          aimed.network(), new Prices(BigDecimal.ZERO, Map.of()), null, List.of(), false);
    }
    Translation.Priced priced = priced(aimed.network());
    return new Scaling(
        priced.network(), priced.pricing(), costs.ceiling(), aimed.levels(), aim.maximize());
  }

  /**
   * The model without the bound on its own costs. The least total can be compared with that
   * afterwards, which is far cheaper than bounding all totals.
   */
  private Model hard() {
    Model model = problem.loaded().model();
    boolean own = model.objective() instanceof Objective.Sum sum && sum.costs().equals(costs);
    return own
        ? model.withConstraints(
            model.constraints().stream()
                .filter(constraint -> !(constraint instanceof Constraint.CostBound))
                .toList())
        : model;
  }

  /** Among several lists, the ceiling of each bounds that list alone. */
  public static List<Costs> bounded(List<Costs> lists) {
    return lists.size() == 1
        ? List.of()
        : lists.stream().filter(list -> list.ceiling() != null).toList();
  }

  private Translation.Priced priced(Network base) {
    return priced(base, aim.lists(), aim.maximize() || !aim.levels().isEmpty(), session.run);
  }

  /**
   * Extends a network so that it carries the sum of some price lists, and with {@code boundsSum}
   * its ceiling.
   */
  public static Translation.Priced priced(
      Network base, List<Costs> lists, boolean boundsSum, Run run) {
    Network network = base;
    for (Costs list : bounded(lists)) {
      network = Translation.price(network, list, true, run).network();
    }
    return Translation.price(network, Costs.sum(lists), boundsSum, run);
  }
}
