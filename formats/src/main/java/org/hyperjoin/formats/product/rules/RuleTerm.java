package org.hyperjoin.formats.product.rules;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Variable;

/** A part of a rule. Brackets may hold any kind, so the kind is checked where the part is used. */
sealed interface RuleTerm {
  /** True or false. */
  record Test(Expression expression) implements RuleTerm {}

  /** The result of arithmetic. */
  record Amount(Quantity quantity) implements RuleTerm {}

  /**
   * An option on its own, which may be compared with its values or, if those are numbers, be
   * calculated with.
   */
  record Option(int variable) implements RuleTerm {}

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

  default Quantity quantity(Model model) {
    if (this instanceof Amount amount) {
      return amount.quantity();
    }
    if (!(this instanceof Option option)) {
      throw new InputException("a comparison cannot be calculated with or compared again");
    }
    Variable declared = model.variables().get(option.variable());
    if (!declared.isSymbolic()) {
      return new Quantity(new Expression.Reference(option.variable()), 0);
    }
    Map<Integer, BigDecimal> numbers = new HashMap<>();
    for (Catalog.Value value : model.catalog().options().get(option.variable()).values()) {
      BigDecimal number = value.number();
      if (number == null) {
        throw new InputException(
            "'"
                + declared.name()
                + "' cannot be calculated with, because its value "
                + Words.quote(model.text(option.variable(), value.value()))
                + " is no number");
      }
      numbers.put(value.value(), number);
    }
    return Quantity.of(option.variable(), declared.domain(), numbers);
  }
}
