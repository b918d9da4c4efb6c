package org.hyperjoin.answers.price;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.OptimiserRun;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.model.Costs;

/** Finds the best solutions as {@link OptimiserRun} does, under prices of every kind. */
public final class BestProducts {
  private BestProducts() {}

  /**
   * Formulas and percentages are carried over a circuit. Without one, the whole price becomes an
   * objective.
   */
  public static List<int[]> best(
      NarrowedProblem problem,
      Aim aim,
      int wanted,
      BiConsumer<int[], BigDecimal> listener,
      Session session) {
    if (Costs.sum(aim.lists()).isPlain()) {
      return OptimiserRun.best(problem, aim, wanted, listener, session);
    }
    if (!aim.levels().isEmpty()) {
      throw new UnsupportedException(
          "percentages and price formulas on top of an objective are not supported");
    }
    Optional<List<int[]>> best =
        PricedSolutions.of(
                problem.loaded().solutions() == null ? problem.settled() : problem.loaded(),
                aim.lists(),
                session)
            .flatMap(
                priced ->
                    session.briefly(
                        () ->
                            priced.best(
                                aim.maximize(), problem.choices(), wanted, session.run.meter())));
    if (best.isPresent()) {
      best.get().stream()
          .limit(1)
          .forEach(values -> listener.accept(values, aim.valuesIn(values).get(0)));
      return best.get();
    }
    PriceFormula price = new PriceFormula(aim.lists());
    return OptimiserRun.best(
        problem.requiring(price.ceilings),
        new Aim(List.of(), List.of(price.units), aim.maximize()),
        wanted,
        (values, bound) -> listener.accept(values, Aim.plain(bound.movePointLeft(price.decimals))),
        session);
  }
}
