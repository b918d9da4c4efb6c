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
import org.hyperjoin.answers.price.Aim;
import org.hyperjoin.answers.price.PriceFormula;
import org.hyperjoin.answers.price.PricedNetwork;
import org.hyperjoin.answers.price.Scaling;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.translation.Translation;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.global.Phrases;
import org.hyperjoin.optimiser.Optimiser;
import org.hyperjoin.optimiser.local.Target;
import org.hyperjoin.optimiser.search.Incumbents;
import org.hyperjoin.relational.network.Prices;

/**
 * Puts an {@link Aim} to the {@link Optimiser}, in whole numbers. Where the problem has budgets, a
 * circuit races it.
 */
final class OptimiserRun {
  private final NarrowedProblem problem;
  private final Aim aim;
  private final int wanted;
  private final Session session;
  private final Costs costs;
  private final Model model;

  /** Whether a circuit under budgets is yet to get its full try. */
  private boolean triesBudgets;

  /** The best solutions, if that has found them. */
  private Optional<List<int[]>> carried = Optional.empty();

  private OptimiserRun(
      NarrowedProblem problem, Aim aim, int wanted, boolean triesBudgets, Session session) {
    this.problem = problem;
    this.aim = aim;
    this.wanted = wanted;
    this.session = session;
    this.triesBudgets = triesBudgets && aim.levels().isEmpty();
    costs = Costs.sum(aim.lists());
    model = problem.loaded().modelFor(aim.lists());
  }

  /** As {@link SolutionSpace#best}. */
  static List<int[]> best(
      NarrowedProblem problem,
      Aim aim,
      int wanted,
      BiConsumer<int[], BigDecimal> listener,
      boolean triesBudgets,
      Session session) {
    if (!Costs.sum(aim.lists()).isPlain()) {
      PriceFormula price = new PriceFormula(aim.lists());
      return best(
          problem.requiring(price.ceilings),
          new Aim(List.of(), List.of(price.units), aim.maximize()),
          wanted,
          (values, bound) ->
              listener.accept(values, Aim.plain(bound.movePointLeft(price.decimals))),
          false,
          session);
    }
    try {
      return new OptimiserRun(problem, aim, wanted, triesBudgets, session).search(listener);
    } catch (ArithmeticException tooLarge) {
      if (aim.levels().isEmpty() && wanted == 1) {
        return told(
            Spaces.compiled(problem, Need.optimising(aim), session)
                .bestInDecimals(problem, aim, session.run.meter()),
            aim,
            listener);
      }
      if (aim.levels().size() > 1 && aim.lists().isEmpty()) {
        return new LexicographicLevels(aim, listener, session).best(problem, wanted);
      }
      throw Scaling.tooLarge();
    }
  }

  /** Tells a listener of the best of some solutions that were found without it. */
  static List<int[]> told(List<int[]> best, Aim aim, BiConsumer<int[], BigDecimal> listener) {
    best.stream().limit(1).forEach(first -> listener.accept(first, aim.valuesIn(first).get(0)));
    return best;
  }

  /**
   * The circuit gets a brief try at once, and the full one when the search for good solutions is
   * under way.
   */
  private List<int[]> search(BiConsumer<int[], BigDecimal> listener) {
    Run run = session.run;
    long round = run.policy().work(Tuning.FIRST_ROUND);
    if (triesBudgets) {
      carried =
          run.meter()
              .attempt(round, () -> underBudgets(new Patience(1, 0)))
              .flatMap(Function.identity());
    }
    if (carried.isPresent()) {
      return told(carried.get(), aim, listener);
    }
    Scaling first = translate(run.isAutomatic());
    Incumbents incumbents =
        new Incumbents(
            wanted,
            isCapped() ? first.below(requireNonNull(costs.ceiling())) : Incumbents.UNLIMITED,
            (best, bound) -> listener.accept(best.values(), first.unscaled(bound)));
    long due = run.meter().work() + round;
    BooleanSupplier shortcut =
        () -> {
          if (triesBudgets && run.meter().work() > due) {
            triesBudgets = false;
            carried = underBudgets(Patience.forBudgets(session));
          }
          return carried.isPresent();
        };
    Optimiser.minimize(
        forBounds ->
            forBounds == run.isAutomatic() ? first.costed : first.alike(translate(forBounds)),
        target(first),
        shortcut,
        incumbents,
        run);
    return carried.isPresent()
        ? told(carried.get(), aim, listener)
        : incumbents.best().stream().map(Incumbents.Found::values).toList();
  }

  private Optional<List<int[]>> underBudgets(Patience patience) {
    return new SpaceCompiler(problem, Need.optimising(aim), session)
        .compile(patience)
        .flatMap(space -> space.bestIfSoon(problem, aim, wanted, session));
  }

  private Target target(Scaling scaling) {
    List<Expression> levels = aim.levels();
    return new Target(
        model,
        Arrays.copyOf(scaling.costed.network().domains(), session.run.declared()),
        levels.size() > 1 || (Need.hasCeiling(aim.lists()) && !isCapped())
            ? null
            : Phrases.total(levels),
        costs,
        scaling.base,
        scaling.decimals,
        aim.maximize());
  }

  /** Whether the ceiling bounds just what is to be least, so that the incumbents can keep to it. */
  private boolean isCapped() {
    return costs.ceiling() != null && !aim.maximize() && aim.levels().isEmpty();
  }

  /** The choices narrow the domains before anything else is done. */
  private Scaling translate(boolean forBounds) {
    session.run.monitor().phase("translating");
    Domain[] domains = UnaryRules.narrowed(problem.loaded().model(), session.run.meter());
    for (Selection choice : problem.choices()) {
      domains[choice.variable()] =
          Domain.ofRanges(Ranges.intersect(domains[choice.variable()].ranges(), choice.values()));
    }
    Translation.Aimed aimed = Translation.of(model, domains, aim.levels(), forBounds, session.run);
    if (aimed.network().isPlainlyUnsatisfiable()) {
      return new Scaling(
          aimed.network(), new Prices(BigDecimal.ZERO, Map.of()), null, List.of(), false);
    }
    PricedNetwork priced =
        PricedNetwork.of(
            aimed.network(), aim.lists(), aim.maximize() || !aim.levels().isEmpty(), session.run);
    return new Scaling(
        priced.network(), priced.prices(), costs.ceiling(), aimed.levels(), aim.maximize());
  }
}
