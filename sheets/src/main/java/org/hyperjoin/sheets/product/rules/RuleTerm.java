package org.hyperjoin.sheets.product.rules;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ProductDetails;
import org.hyperjoin.model.Ratio;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Ranges;

/** A part of a rule. Brackets may hold any kind, so the kind is checked where the part is used. */
sealed interface RuleTerm {
  /** True or false, with the limits on totals that hold where it is true. */
  record Test(Expression expression, List<ProductDetails.LimitOnTotal> limitsOnTotals)
      implements RuleTerm {
    Test(Expression expression) {
      this(expression, List.of());
    }
  }

  /** The result of arithmetic. */
  record Amount(Ratio quantity) implements RuleTerm {}

  /**
   * An option on its own, which may be compared with its values or, if those are numbers, be
   * calculated with.
   */
  record Option(int variable) implements RuleTerm {}

  /** Its limits on totals, where they hold only under a condition. */
  default List<ProductDetails.LimitOnTotal> limitsIf(Expression condition) {
    return (this instanceof Test test
            ? test.limitsOnTotals()
            : List.<ProductDetails.LimitOnTotal>of())
        .stream().map(limitOnTotal -> limitOnTotal.under(condition)).toList();
  }

  default Expression test(Model model) {
    if (this instanceof Test test) {
      return test.expression();
    }
    if (this instanceof Option option) {
      String name = model.variables().get(option.variable()).name();
      throw new InputException(
          "'"
              + name
              + "' must be compared with a value, as in "
              + name
              + " = "
              + model.text(option.variable(), model.valuesAsShown(option.variable())[0]));
    }
    throw new InputException("a number must be compared with something");
  }

  default Ratio quantity(Model model) {
    if (this instanceof Amount amount) {
      return amount.quantity();
    }
    if (!(this instanceof Option option)) {
      throw new InputException(
          "a comparison cannot be calculated with or compared again; count(...) makes a number of"
              + " it");
    }
    Variable declared = model.variables().get(option.variable());
    if (!declared.isSymbolic()) {
      return Ratio.whole(new Expression.Reference(option.variable()));
    }
    Map<Integer, BigDecimal> numbers = new HashMap<>();
    for (Catalog.Value value : model.catalog().options().get(option.variable()).values()) {
      BigDecimal number =
          Ranges.contains(model.absent(option.variable()), value.value())
              ? BigDecimal.ZERO
              : value.number();
      if (number == null) {
        throw new InputException(
            "'"
                + declared.name()
                + "' cannot be calculated with, because its value "
                + Words.quote(model.text(option.variable(), value.value()))
                + " is no number in the unit of the others");
      }
      numbers.put(value.value(), number);
    }
    return OptionAmounts.of(option.variable(), declared.domain(), numbers);
  }
}
