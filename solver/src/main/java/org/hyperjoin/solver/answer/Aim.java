package org.hyperjoin.solver.answer;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Table;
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
    values.set(0, plain(lists.stream().map(checker::cost).reduce(values.get(0), BigDecimal::add)));
    return values;
  }

  /**
   * The amounts that a solution is charged, by the values that they depend on. What depends on
   * none, or on a formula, comes first.
   */
  public Map<String, BigDecimal> itemsIn(int[] solution, Model model) {
    Map<String, BigDecimal> items = new LinkedHashMap<>();
    String base = levels.isEmpty() ? "base price" : "objective";
    items.put(base, BigDecimal.ZERO);
    for (Costs.Term term : Costs.sum(lists).terms()) {
      Table rows = term.rows();
      for (int row = 0; row < rows.rows(); row++) {
        int[] cells = rows.row(row);
        if (IntStream.range(0, cells.length)
            .allMatch(column -> rows.accepts(cells[column], solution[term.scope()[column]]))) {
          String item =
              IntStream.range(0, cells.length)
                  .filter(column -> cells[column] != Table.ANY || cells.length == 1)
                  .map(column -> term.scope()[column])
                  .mapToObj(
                      variable ->
                          model.variables().get(variable).name()
                              + " = "
                              + model.text(variable, solution[variable]))
                  .collect(Collectors.joining(", "));
          items.merge(item.isEmpty() ? base : item, term.amounts().get(row), BigDecimal::add);
        }
      }
    }
    items.merge(
        base,
        items.values().stream().reduce(valuesIn(solution).get(0), BigDecimal::subtract),
        BigDecimal::add);
    items.values().removeIf(amount -> amount.signum() == 0);
    items.replaceAll((item, amount) -> plain(amount));
    return items;
  }

  static BigDecimal plain(BigDecimal cost) {
    BigDecimal stripped = cost.stripTrailingZeros();
    return stripped.scale() < 0 ? stripped.setScale(0, RoundingMode.UNNECESSARY) : stripped;
  }
}
