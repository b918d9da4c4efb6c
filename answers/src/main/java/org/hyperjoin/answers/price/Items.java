package org.hyperjoin.answers.price;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.check.Checker;

/** The amounts that one solution is charged. */
public final class Items {
  private Items() {}

  /**
   * The amounts by their descriptions, or else by the values that they depend on. What depends on
   * none, or on an objective's formula, comes first, and the percentages come last.
   */
  public static Map<String, BigDecimal> of(Aim aim, int[] solution, Model model) {
    Map<String, BigDecimal> items = new LinkedHashMap<>();
    String base = aim.levels().isEmpty() ? "base price" : "objective";
    items.put(base, BigDecimal.ZERO);
    Costs costs = Costs.sum(aim.lists());
    Checker checker = new Checker(solution);
    for (Costs.Term term : costs.terms()) {
      for (int row = checker.nextCharged(term, 0);
          row >= 0;
          row = checker.nextCharged(term, row + 1)) {
        String item = text(term, row, solution, model);
        items.merge(item.isEmpty() ? base : item, term.amounts().get(row), BigDecimal::add);
      }
    }
    for (Costs.Formula formula : costs.formulas()) {
      if (checker.isTrue(formula.condition())) {
        items.merge(formula.text(), checker.amount(formula), BigDecimal::add);
      }
    }
    for (Costs.Percentage percentage : costs.percentages()) {
      if (checker.isTrue(percentage.condition())) {
        items.merge(
            percentage.text(), percentage.of(checker.beforePercentages(costs)), BigDecimal::add);
      }
    }
    items.merge(
        base,
        items.values().stream().reduce(aim.valuesIn(solution).get(0), BigDecimal::subtract),
        BigDecimal::add);
    items.values().removeIf(amount -> amount.signum() == 0);
    items.replaceAll((item, amount) -> Aim.plain(amount));
    return items;
  }

  private static String text(Costs.Term term, int row, int[] solution, Model model) {
    if (!term.texts().isEmpty() && !term.texts().get(row).isEmpty()) {
      return term.texts().get(row);
    }
    int[] cells = term.rows().row(row);
    return IntStream.range(0, cells.length)
        .filter(column -> cells[column] != Table.ANY || cells.length == 1)
        .map(column -> term.scope()[column])
        .mapToObj(
            variable ->
                model.variables().get(variable).name()
                    + " = "
                    + model.text(variable, solution[variable]))
        .collect(Collectors.joining(", "));
  }
}
