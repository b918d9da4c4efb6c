package org.hyperjoin.model;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a solution costs: a constant plus the sum of the terms.
 *
 * @param ceiling the total at and above which an assignment is forbidden, if any
 */
public record Costs(BigDecimal constant, List<Term> terms, @Nullable BigDecimal ceiling) {
  /** Costs its base, plus the amount of every row that the scope's values match. */
  public record Term(int[] scope, Table rows, List<BigDecimal> amounts, BigDecimal base) {}

  /** The sum of several lists. Only a list on its own keeps its ceiling. */
  public static Costs sum(List<Costs> lists) {
    if (lists.size() == 1) {
      return lists.get(0);
    }
    return new Costs(
        lists.stream().map(Costs::constant).reduce(BigDecimal.ZERO, BigDecimal::add),
        lists.stream().flatMap(list -> list.terms().stream()).toList(),
        null);
  }
}
