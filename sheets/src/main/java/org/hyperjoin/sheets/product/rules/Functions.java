package org.hyperjoin.sheets.product.rules;

import java.math.BigDecimal;
import java.util.List;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Operator;
import org.jspecify.annotations.Nullable;

/** The functions of rules and formulas, which mean what they do in a spreadsheet. */
final class Functions {
  static final List<String> NAMES =
      List.of("min", "max", "abs", "floor", "ceil", "ceiling", "round", "count");

  /** No long has more digits to round at. */
  private static final int MOST_PLACES = 18;

  private Functions() {}

  static Quantity apply(String name, List<RuleTerm> arguments, Model model) {
    if (name.equals("count")) {
      return Quantity.sum(
          arguments.stream().map(test -> Quantity.whole(test.test(model))).toList());
    }
    List<Quantity> numbers = arguments.stream().map(number -> number.quantity(model)).toList();
    if (name.equals("min") || name.equals("max")) {
      return Quantity.alike(
          numbers,
          all -> new Expression.Call(name.equals("min") ? Operator.MIN : Operator.MAX, all));
    }
    if (numbers.size() > (name.equals("abs") ? 1 : 2)) {
      throw new InputException(name + " cannot take " + numbers.size() + " numbers");
    }
    Quantity second = numbers.size() == 1 ? null : numbers.get(1);
    return switch (name) {
      case "abs" -> Quantity.alike(numbers, all -> new Expression.Call(Operator.ABS, all));
      case "round" ->
          rounded(numbers.get(0), second == null ? BigDecimal.ZERO : second.constant(), model);
      default -> stepped(numbers.get(0), second, name.equals("floor"), model);
    };
  }

  private static Quantity rounded(Quantity number, @Nullable BigDecimal places, Model model) {
    if (places == null
        || places.stripTrailingZeros().scale() > 0
        || places.abs().compareTo(BigDecimal.valueOf(MOST_PLACES)) > 0) {
      throw new InputException("round takes a small whole number of places, as in round(area, 2)");
    }
    int count = places.intValue();
    return Quantity.product(
        List.of(
            Quantity.whole(Rounding.nearest(number, count, model)),
            Quantity.of(BigDecimal.ONE.movePointLeft(count))));
  }

  /** To a whole number, or to a multiple of a step. */
  private static Quantity stepped(
      Quantity number, @Nullable Quantity step, boolean down, Model model) {
    if (step != null && Span.of(step.units(), model).least().signum() <= 0) {
      throw new InputException("the step of floor and ceil must be positive");
    }
    Quantity steps = step == null ? number : number.over(step, "the step", model);
    Quantity whole = Quantity.whole(down ? Rounding.down(steps, model) : Rounding.up(steps, model));
    return step == null ? whole : Quantity.product(List.of(whole, step));
  }
}
