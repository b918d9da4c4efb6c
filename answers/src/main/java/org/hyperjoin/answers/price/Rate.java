package org.hyperjoin.answers.price;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.budget.SolutionSet;

/**
 * The solutions to which the same percentages apply. Among them a greater sum gives a greater
 * price, but for rounding: two discounts may each step at once, and so make the next sum a cent
 * cheaper.
 *
 * @param flags the choices that select them
 * @param slack no sum that is more than so many units greater gives a lower price
 */
record Rate(List<Selection> flags, List<Costs.Percentage> percentages, long slack) {
  /** Each rate takes passes of its own, so more would make a click take seconds. */
  private static final int MOST_RATES = 1_024;

  /** The rates that some solution has. The condition of each percentage must be a variable. */
  static List<Rate> all(
      SolutionSet all, List<Costs.Percentage> percentages, int decimals, Meter meter) {
    List<Rate> rates = List.of(new Rate(List.of(), List.of(), 0));
    for (Costs.Percentage next : percentages) {
      rates =
          rates.stream()
              .flatMap(rate -> Stream.of(rate.with(next, 0), rate.with(next, 1)))
              .filter(rate -> all.allows(rate.flags(), meter))
              .toList();
      if (rates.size() > MOST_RATES) {
        throw new LimitException(
            "the percentages apply in more than "
                + MOST_RATES
                + " combinations; make some of them formulas");
      }
    }
    return rates.stream()
        .map(rate -> new Rate(rate.flags(), rate.percentages(), rate.slackIn(decimals)))
        .toList();
  }

  private Rate with(Costs.Percentage next, int applies) {
    return new Rate(
        Stream.concat(
                flags.stream(),
                Stream.of(Selection.of(next.condition().variables()[0], applies, applies)))
            .toList(),
        Stream.concat(percentages.stream(), Stream.of(next).limit(applies)).toList(),
        0);
  }

  private long slackIn(int decimals) {
    List<BigDecimal> shares =
        percentages.stream().map(each -> each.percent().movePointLeft(2)).toList();
    List<BigDecimal> discounts = shares.stream().filter(share -> share.signum() < 0).toList();
    if (discounts.isEmpty()
        || (discounts.size() == 1
            && percentages.stream().allMatch(each -> decimals <= each.decimals())
            && discounts.get(0).add(BigDecimal.ONE).signum() >= 0)) {
      return 0;
    }
    BigDecimal slope = shares.stream().reduce(BigDecimal.ONE, BigDecimal::add);
    if (slope.signum() <= 0) {
      throw new UnsupportedException(
          "discounts that together take the whole price or more are not supported: "
              + percentages.stream().map(Costs.Percentage::text).collect(Collectors.joining(", ")));
    }
    return error().movePointRight(decimals).divide(slope, 0, RoundingMode.CEILING).longValueExact();
  }

  /** The most by which rounding changes the difference of two prices. */
  BigDecimal error() {
    return percentages.stream()
        .map(each -> BigDecimal.valueOf(1, each.decimals()))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  BigDecimal price(BigDecimal sum) {
    BigDecimal price = sum;
    for (Costs.Percentage percentage : percentages) {
      price = price.add(percentage.of(sum));
    }
    return price;
  }

  List<Selection> and(List<Selection> choices) {
    return flags.isEmpty() ? choices : Stream.concat(choices.stream(), flags.stream()).toList();
  }
}
