package org.hyperjoin.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a solution costs: a constant plus the sum of the terms and formulas, and then the
 * percentages of that.
 *
 * @param ceiling the total at and above which an assignment is forbidden, if any. Only plain costs
 *     have one
 */
public record Costs(
    BigDecimal constant,
    List<Term> terms,
    @Nullable BigDecimal ceiling,
    List<Formula> formulas,
    List<Percentage> percentages) {

  /**
   * Costs its base, plus the amount of every row that the scope's values match.
   *
   * @param texts what a quote calls each row, or none at all
   */
  public record Term(
      int[] scope, Table rows, List<BigDecimal> amounts, BigDecimal base, List<String> texts) {
    public Term(int[] scope, Table rows, List<BigDecimal> amounts, BigDecimal base) {
      this(scope, rows, amounts, base, List.of());
    }
  }

  /** Where a condition holds, costs so many units of the last of some decimals. */
  public record Formula(String text, Expression condition, Expression units, int decimals) {}

  /**
   * Where a condition holds, adds a share of all that is no percentage, rounded to some decimals.
   */
  public record Percentage(String text, Expression condition, BigDecimal percent, int decimals) {
    /** A half goes away from zero. */
    public BigDecimal of(BigDecimal sum) {
      return sum.multiply(percent).movePointLeft(2).setScale(decimals, RoundingMode.HALF_UP);
    }
  }

  public Costs(BigDecimal constant, List<Term> terms, @Nullable BigDecimal ceiling) {
    this(constant, terms, ceiling, List.of(), List.of());
  }

  /** Whether all amounts stand in tables. */
  public boolean isPlain() {
    return formulas.isEmpty() && percentages.isEmpty();
  }

  /** The sum of several lists. Only a list on its own keeps its ceiling. */
  public static Costs sum(List<Costs> lists) {
    if (lists.size() == 1) {
      return lists.get(0);
    }
    return new Costs(
        lists.stream().map(Costs::constant).reduce(BigDecimal.ZERO, BigDecimal::add),
        lists.stream().flatMap(list -> list.terms().stream()).toList(),
        null,
        lists.stream().flatMap(list -> list.formulas().stream()).toList(),
        lists.stream().flatMap(list -> list.percentages().stream()).toList());
  }
}
