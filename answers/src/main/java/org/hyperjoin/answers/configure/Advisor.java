package org.hyperjoin.answers.configure;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.hyperjoin.answers.price.Scaling;
import org.hyperjoin.answers.space.CircuitSpace;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.answers.space.SolutionSpace;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.derived.DerivedCounts;
import org.jspecify.annotations.Nullable;

/**
 * Answers a configurator's clicks: from a circuit if one is soon built, and otherwise by search.
 * Safe to share between threads.
 */
public sealed interface Advisor permits CircuitAdvisor, SearchAdvisor {

  /**
   * What can be chosen next.
   *
   * @param count null if it is not known
   * @param live for each variable, the values that are possible with the choices of all others
   * @param from the least price of such a value, or null if that is not known
   * @param total the price of the proposal that choosing such a value would bring, likewise
   * @param range the least price and, if it is known, the greatest; nothing without prices
   * @param proposal a solution that keeps the most defaults, and among those is the cheapest
   * @param isPending whether a patient question may bring what is missing
   */
  record ClickResult(
      @Nullable BigInteger count,
      Domain[] live,
      BiFunction<Integer, Integer, @Nullable BigDecimal> from,
      BiFunction<Integer, Integer, @Nullable BigDecimal> total,
      List<BigDecimal> range,
      int[] proposal,
      boolean isPending) {}

  /** How much a result is to hold. */
  enum Effort {
    /** What comes at once. */
    CLICK,
    /** Also what takes seconds. */
    PATIENT
  }

  /** Nothing if the choices clash. */
  Optional<ClickResult> click(List<Selection> choices, Effort effort, Session session);

  /** The proposal of a {@link ClickResult} alone. */
  Optional<int[]> propose(List<Selection> choices, Session session);

  boolean allows(List<Selection> choices, Session session);

  /** A solution that meets a wish and as many choices as it can, if any meets the wish. */
  Optional<int[]> compromise(List<Selection> wish, List<Selection> choices, Session session);

  /** The advisor for a space. The problem's choices count as rules. */
  static Advisor of(
      SolutionSpace space, NarrowedProblem problem, List<Costs> prices, Session session) {
    Meter meter = session.run.meter();
    DerivedCounts counts = null;
    if (space instanceof CircuitSpace circuit && circuit.derives()) {
      SolutionSet all = circuit.narrowed(problem);
      counts = new DerivedCounts(all.unlimited(), all.derivations(), meter);
    } else if (space instanceof CircuitSpace circuit) {
      try {
        return new CircuitAdvisor(circuit.priced(problem, meter), problem.loaded().head(), meter);
      } catch (ArithmeticException tooLarge) {
        throw Scaling.tooLarge();
      }
    }
    return new SearchAdvisor(new NarrowedProblem(problem.settled()), prices, counts, session);
  }
}
