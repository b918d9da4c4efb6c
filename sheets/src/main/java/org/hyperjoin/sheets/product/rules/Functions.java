package org.hyperjoin.sheets.product.rules;

import java.math.BigDecimal;
import java.util.List;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Ratio;
import org.jspecify.annotations.Nullable;

/** The functions of rules and formulas, which mean what they do in a spreadsheet. */
final class Functions {
  static final List<String> NAMES =
      List.of("min", "max", "abs", "floor", "ceil", "ceiling", "round", "count");

  /** No long has more digits to round at. */
  private static final int MOST_PLACES = 18;

  private Functions() {}

  static Ratio apply(String name, List<RuleTerm> arguments, Model model) {
    if (name.equals("count")) {
      return Ratio.sum(arguments.stream().map(test -> Ratio.whole(test.test(model))).toList());
    }
    List<Ratio> numbers = arguments.stream().map(number -> number.quantity(model)).toList();
    if (name.equals("min") || name.equals("max")) {
      return Ratio.alike(
          numbers,
          all -> new Expression.Call(name.equals("min") ? Operator.MIN : Operator.MAX, all));
    }
    if (numbers.size() > (name.equals("abs") ? 1 : 2)) {
      throw new InputException(name + " cannot take " + numbers.size() + " numbers");
    }
    Ratio second = numbers.size() == 1 ? null : numbers.get(1);
    return switch (name) {
      case "abs" -> Ratio.alike(numbers, all -> new Expression.Call(Operator.ABS, all));
      case "round" ->
          rounded(numbers.get(0), second == null ? BigDecimal.ZERO : second.constant(), model);
      default -> stepped(numbers.get(0), second, name.equals("floor"), model);
    };
  }

  private static Ratio rounded(Ratio number, @Nullable BigDecimal places, Model model) {
    if (places == null
        || places.stripTrailingZeros().scale() > 0
        || places.abs().compareTo(BigDecimal.valueOf(MOST_PLACES)) > 0) {
      throw new InputException("round takes a small whole number of places, as in round(area, 2)");
    }
    int count = places.intValue();
    return Ratio.product(
        List.of(
            Ratio.whole(Rounding.nearest(number, count, model)),
            Ratio.of(BigDecimal.ONE.movePointLeft(count))));
  }

  /** To a whole number, or to a multiple of a step. */
  private static Ratio stepped(Ratio number, @Nullable Ratio step, boolean down, Model model) {
    if (step != null && RuleBounds.of(step.units(), model).low() <= 0) {
      throw new InputException("the step of floor and ceil must be positive");
    }
    Ratio steps = step == null ? number : RuleBounds.quotient(number, step, "the step", model);
    Ratio whole = Ratio.whole(down ? Rounding.down(steps, model) : Rounding.up(steps, model));
    return step == null ? whole : Ratio.product(List.of(whole, step));
  }
}
