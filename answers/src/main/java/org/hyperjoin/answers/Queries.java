package org.hyperjoin.answers;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.hyperjoin.answers.price.Aim;
import org.hyperjoin.answers.space.CircuitSpace;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Need;
import org.hyperjoin.answers.space.Patience;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.answers.space.SolutionSpace;
import org.hyperjoin.answers.space.Spaces;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Rational;
import org.hyperjoin.relational.circuit.Ranking;
import org.hyperjoin.relational.circuit.ValueCounts;

/**
 * The plain questions, each with what it needs of a {@link SolutionSpace} and how long it waits for
 * a circuit.
 */
public final class Queries {
  private Queries() {}

  public static Optional<int[]> solve(NarrowedProblem problem, Session session) {
    return Spaces.of(problem, Need.SOLVING, Patience.forBudgets(session), session)
        .any(problem, session);
  }

  /** The number of the distinct combinations of the shown variables. */
  public static BigInteger count(NarrowedProblem problem, Session session) {
    return Spaces.of(problem, Need.COUNTING, Patience.forBudgets(session), session)
        .count(problem, session);
  }

  /**
   * The sum of their weights. Budgets would have to be spelled out for it, so they are not carried.
   */
  public static Rational weigh(NarrowedProblem problem, Session session) {
    return Spaces.of(problem, Need.COUNTING, Patience.NONE, session).weigh(problem, session);
  }

  public static Domain[] liveValues(NarrowedProblem problem, Session session) {
    return Spaces.of(problem, Need.PROBING, Patience.forBudgets(session), session)
        .liveValues(problem, session);
  }

  /**
   * As {@link SolutionSpace#best}. The optimiser is slow with price formulas and percentages, so
   * for those a circuit is worth the wait.
   */
  public static List<int[]> best(
      NarrowedProblem problem,
      Aim aim,
      int wanted,
      BiConsumer<int[], BigDecimal> listener,
      Session session) {
    boolean isPlain = Costs.sum(aim.lists()).isPlain();
    if (!isPlain && !aim.levels().isEmpty()) {
      throw new UnsupportedException(
          "percentages and price formulas on top of an objective are not supported");
    }
    SolutionSpace space =
        !aim.levels().isEmpty()
            ? Spaces.searched(problem)
            : Spaces.of(
                problem,
                Need.optimising(aim),
                isPlain ? Patience.NONE : Patience.of(Tuning.ROUNDS_FOR_A_CONFIGURATOR, session),
                session);
    return space.best(problem, aim, wanted, listener, session);
  }

  /**
   * How many solutions have each value, where some variables are derived. Their functions may be
   * too large to spell out, as those of a multiplier are, so that takes turns with compiling the
   * problem whole.
   */
  public static ValueCounts countByValue(
      NarrowedProblem problem, Ranking deriving, Session session) {
    Run run = session.run;
    long allowance = run.policy().work(Tuning.DERIVED_COUNTS_WORK);
    for (int rounds = run.policy().whole(Tuning.ROUNDS_FOR_A_CONFIGURATOR);
        ;
        rounds++, allowance *= Spaces.ROUND_GROWTH) {
      run.monitor().phase("counting by value");
      Optional<ValueCounts> counts =
          run.meter().attempt(allowance, () -> deriving.byValue(run.meter()));
      if (counts.isPresent()) {
        return counts.get();
      }
      if (Spaces.of(problem, Need.listing(null), new Patience(0, rounds), session)
          instanceof CircuitSpace whole) {
        return whole.narrowed(problem).ranking(run.meter()).byValue(run.meter());
      }
    }
  }
}
