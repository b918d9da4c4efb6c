package org.hyperjoin;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;

/**
 * All that a page needs after one click. Prices are exact, and absent where there is no price list.
 *
 * @param count the number of solutions left, unless counting them would take long
 * @param from the least price of those solutions
 * @param to the greatest, unless a limit on the price itself makes that hard to find
 * @param options every value of every option, judged as if that option's own choice were lifted
 * @param proposal meets all choices, keeps as many defaults as it can, and among those is the
 *     cheapest
 * @param isPending whether the count or some prices are missing, and {@link Configurator#complete}
 *     may bring them
 */
public record Configuration(
    Optional<BigInteger> count,
    Optional<BigDecimal> from,
    Optional<BigDecimal> to,
    Map<String, Map<Object, Value>> options,
    Solution proposal,
    boolean isPending) {
  /** What a user can do with a value. */
  public enum State {
    /** It is among the user's choices. */
    CHOSEN,
    /** It is in no solution. */
    BLOCKED,
    /** It is the only one left. */
    FORCED,
    /** It is one of several. */
    OPEN
  }

  /**
   * What a click leaves of one value.
   *
   * @param from the least price of a solution with it, unless there is none or a search has yet to
   *     find it
   * @param total the price of the proposal that choosing it would bring, likewise
   */
  public record Value(State state, Optional<BigDecimal> from, Optional<BigDecimal> total) {}
}
