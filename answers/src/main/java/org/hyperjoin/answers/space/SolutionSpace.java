package org.hyperjoin.answers.space;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.hyperjoin.answers.price.Aim;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Rational;

/**
 * The solutions of a problem, as a circuit or as a search. {@link Spaces} chooses one for a problem
 * and a {@link Need}, and it answers the questions of that need, for that problem and for any that
 * has further choices. Safe to share between threads.
 */
public sealed interface SolutionSpace permits CircuitSpace, SearchedSpace {
  /** Tells whether there is a solution with some further choices. It serves one thread. */
  Predicate<List<Selection>> oracle(NarrowedProblem problem, Session session);

  /** The values of each variable that are in some solution. All are empty if there is none. */
  Domain[] liveValues(NarrowedProblem problem, Session session);

  /** The values of one solution, if there is any. */
  Optional<int[]> any(NarrowedProblem problem, Session session);

  /**
   * The values of the {@code wanted} best solutions, the best first.
   *
   * @param listener hears each better one on the way, with a cost that none can beat
   */
  List<int[]> best(
      NarrowedProblem problem,
      Aim aim,
      int wanted,
      BiConsumer<int[], BigDecimal> listener,
      Session session);

  /** The number of the distinct combinations of the shown variables. */
  BigInteger count(NarrowedProblem problem, Session session);

  /** The sum of their weights. */
  Rational weigh(NarrowedProblem problem, Session session);

  /**
   * Hands over each solution until the visitor returns false. A circuit leaves out those that
   * repeat the shown variables.
   */
  void list(NarrowedProblem problem, Predicate<int[]> visitor, Session session);
}
