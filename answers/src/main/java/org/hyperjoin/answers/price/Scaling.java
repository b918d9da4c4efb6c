package org.hyperjoin.answers.price;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.terms.LinearForm;
import org.hyperjoin.relational.network.Addend;
import org.hyperjoin.relational.network.CostedNetwork;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.Prices;
import org.jspecify.annotations.Nullable;

/**
 * Puts an {@link Aim} as a sum of longs that is to be least. What does not fit throws an {@link
 * ArithmeticException}.
 */
public final class Scaling {
  /** Sums below this size leave the searches room to add and subtract a few. */
  private static final long SAFE = 1L << 58;

  public final CostedNetwork costed;
  private final int sign;
  public final int decimals;

  /** What one unit of the first level weighs against the later ones. */
  private long unit = 1;

  /** The least that the later levels add. */
  private long lowest;

  /** The cost of the first level when all addends are 0. */
  public final BigDecimal base;

  /** Amounts from the ceiling on must be ruled out by the network. */
  public Scaling(
      Network network,
      Prices prices,
      @Nullable BigDecimal ceiling,
      List<LinearForm<Integer>> levels,
      boolean maximize) {
    this(network, prices, ceiling, levels, maximize, 0);
  }

  /** In units of at least so many decimals. */
  public Scaling(
      Network network,
      Prices prices,
      @Nullable BigDecimal ceiling,
      List<LinearForm<Integer>> levels,
      boolean maximize,
      int fewestDecimals) {
    sign = maximize ? -1 : 1;
    Domain[] domains = network.domains();
    decimals =
        prices.amounts().values().stream()
            .flatMap(List::stream)
            .mapToInt(amount -> amount.stripTrailingZeros().scale())
            .reduce(fewestDecimals, Math::max);
    Map<Integer, Long> weights = new TreeMap<>();
    for (int level = levels.size() - 1; level >= 0; level--) {
      unit =
          Math.addExact(
              1,
              weights.entrySet().stream()
                  .mapToLong(term -> span(term.getValue(), domains[term.getKey()]))
                  .reduce(0, Math::addExact));
      lowest =
          weights.entrySet().stream()
              .mapToLong(
                  term ->
                      Addend.scaled(term.getKey(), term.getValue(), domains[term.getKey()]).least())
              .sum();
      long factor =
          Math.multiplyExact(
              sign * unit, BigInteger.TEN.pow(level == 0 ? decimals : 0).longValueExact());
      levels
          .get(level)
          .weights()
          .forEach(
              (variable, weight) ->
                  weights.merge(variable, Math.multiplyExact(weight, factor), Math::addExact));
    }
    base =
        prices.constant().add(BigDecimal.valueOf(levels.isEmpty() ? 0 : levels.get(0).constant()));
    BigDecimal room =
        ceiling == null
            ? null
            : prices.amounts().values().stream()
                .map(Collections::min)
                .reduce(ceiling.subtract(prices.constant()), BigDecimal::subtract);
    Map<Integer, Addend> addends = new TreeMap<>();
    weights.forEach(
        (variable, weight) ->
            addends.put(variable, Addend.scaled(variable, weight, domains[variable])));
    double reach =
        weights.entrySet().stream()
            .mapToDouble(
                term ->
                    Math.abs((double) term.getValue())
                        * (Math.abs((double) domains[term.getKey()].value(0))
                            + Math.abs(
                                (double)
                                    domains[term.getKey()].value(
                                        domains[term.getKey()].size() - 1))))
            .sum();
    for (Map.Entry<Integer, List<BigDecimal>> priced : prices.amounts().entrySet()) {
      Addend addend =
          listed(priced.getKey(), priced.getValue(), room, addends.get(priced.getKey()));
      reach += Math.abs((double) addend.least()) + Math.abs((double) addend.greatest());
      addends.put(priced.getKey(), addend);
    }
    if (reach >= (double) SAFE) {
      throw new ArithmeticException("the costs are too large");
    }
    costed = new CostedNetwork(network, List.copyOf(addends.values()));
  }

  private static long span(long weight, Domain domain) {
    return Math.multiplyExact(
        Math.abs(weight), (long) domain.value(domain.size() - 1) - domain.value(0));
  }

  private Addend listed(
      int variable, List<BigDecimal> amounts, @Nullable BigDecimal room, @Nullable Addend other) {
    BigDecimal least = Collections.min(amounts);
    long[] scaled = new long[amounts.size()];
    for (int index = 0; index < scaled.length; index++) {
      BigDecimal amount = amounts.get(index);
      // An amount that is ruled out may be as large as infinity is written.
      boolean ruledOut = room != null && amount.subtract(least).compareTo(room) >= 0;
      BigDecimal counted = ruledOut ? least : amount;
      scaled[index] =
          Math.addExact(
              Math.multiplyExact(counted.movePointRight(decimals).longValueExact(), sign * unit),
              other == null ? 0 : other.at(index));
    }
    return Addend.listed(variable, scaled);
  }

  /**
   * Another translation of the same problem. Its costs must mean what these do, or else it is
   * refused.
   */
  public CostedNetwork alike(Scaling other) {
    if (!other.costed.network().isPlainlyUnsatisfiable()
        && (other.unit != unit
            || other.lowest != lowest
            || other.decimals != decimals
            || other.base.compareTo(base) != 0)) {
      throw new LimitException("the costs of the tables are scaled otherwise");
    }
    return other.costed;
  }

  /** The greatest scaled cost that is below a ceiling. */
  public long below(BigDecimal ceiling) {
    return ceiling
        .subtract(base)
        .movePointRight(decimals)
        .setScale(0, RoundingMode.CEILING)
        .subtract(BigDecimal.ONE)
        .max(BigDecimal.valueOf(-SAFE))
        .min(BigDecimal.valueOf(SAFE))
        .longValue();
  }

  /** What a bound on the scaled cost says about the first level. */
  public BigDecimal unscaled(long bound) {
    long least = Math.max(bound, costed.costs().stream().mapToLong(Addend::least).sum());
    return Aim.plain(
        base.add(BigDecimal.valueOf(sign * Math.floorDiv(least - lowest, unit), decimals)));
  }

  /** The price that a scaled cost stands for, where the aim is the least total of price lists. */
  public BigDecimal price(long cost) {
    return base.add(BigDecimal.valueOf(cost, decimals));
  }

  public static LimitException tooLarge() {
    return new LimitException("the costs add up to more than 58 bits; scale them down");
  }
}
