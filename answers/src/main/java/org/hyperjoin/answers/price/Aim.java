package org.hyperjoin.answers.price;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.check.Checker;

/**
 * What is to be optimised: the sum of some price lists and of a formula.
 *
 * @param levels none, one, or several formulas of which each breaks the ties of those before it;
 *     the prices add to the first
 */
public record Aim(List<Costs> lists, List<Expression> levels, boolean maximize) {
  /** The value of each level in a solution, without trailing zeros after the point. */
  public List<BigDecimal> valuesIn(int[] solution) {
    Checker checker = new Checker(solution);
    List<BigDecimal> values = new ArrayList<>();
    for (Expression level : levels) {
      values.add(new BigDecimal(Objects.requireNonNull(checker.value(level))));
    }
    if (values.isEmpty()) {
      values.add(BigDecimal.ZERO);
    }
    values.set(0, plain(values.get(0).add(checker.cost(Costs.sum(lists)))));
    return values;
  }

  public static BigDecimal plain(BigDecimal cost) {
    BigDecimal stripped = cost.stripTrailingZeros();
    return stripped.scale() < 0 ? stripped.setScale(0, RoundingMode.UNNECESSARY) : stripped;
  }
}
