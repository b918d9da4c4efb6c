package org.hyperjoin.answers.configure;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * The least prices that searches have found so far under one set of choices. Each value takes a
 * search of its own, unless a solution with the least price of all has it. Safe to share between
 * threads.
 */
final class KnownPrices {
  /** A solution, what it costs, and how many of the wishes that come before the price it loses. */
  record Priced(int[] values, BigDecimal price, long lost) {}

  private record Value(int variable, int value) {}

  private final Map<Value, BigDecimal> prices = new ConcurrentHashMap<>();

  /** The values that only the prices' ceiling rules out. */
  private final Set<Value> unaffordable = ConcurrentHashMap.newKeySet();

  @Nullable BigDecimal of(int variable, int value) {
    return prices.get(new Value(variable, value));
  }

  /**
   * Searches for further prices while there is time, and returns whether all are known.
   *
   * @param least the cheapest solution under the choices
   * @param search finds the cheapest solution under some choices
   */
  boolean extend(
      List<Selection> choices,
      Domain[] live,
      Priced least,
      Function<List<Selection>, Optional<Priced>> search,
      BooleanSupplier hasTime) {
    Set<Integer> chosen = choices.stream().map(Selection::variable).collect(Collectors.toSet());
    note(least, live.length);
    for (int variable = 0; variable < live.length; variable++) {
      for (int value : Ranges.values(live[variable].ranges())) {
        Value wanted = new Value(variable, value);
        if (prices.containsKey(wanted) || unaffordable.contains(wanted)) {
          continue;
        }
        if (!hasTime.getAsBoolean()) {
          return false;
        }
        Optional<Priced> found =
            search.apply(Selection.of(variable, value, value).replacing(choices));
        found.ifPresentOrElse(
            best -> prices.put(wanted, best.price()), () -> unaffordable.add(wanted));
        if (found.isPresent()
            && !chosen.contains(variable)
            && found.get().lost() == least.lost()
            && found.get().price().compareTo(least.price()) == 0) {
          note(found.get(), live.length);
        }
      }
    }
    return true;
  }

  /**
   * Lifting a value's own choice admits only solutions with other values, so this holds for chosen
   * ones too.
   */
  private void note(Priced least, int variables) {
    for (int variable = 0; variable < variables; variable++) {
      prices.put(new Value(variable, least.values()[variable]), least.price());
    }
  }
}
