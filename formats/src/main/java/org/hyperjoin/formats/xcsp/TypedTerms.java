package org.hyperjoin.formats.xcsp;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.global.Phrases;
import org.jspecify.annotations.Nullable;

/** Builds terms, and keeps symbols from being used as numbers. */
class TypedTerms {
  private final ModelBuilder model;

  /** The constants that stand for symbols, told from equal numbers by identity. */
  private final Set<Expression> symbols = Collections.newSetFromMap(new IdentityHashMap<>());

  private final Map<String, Expression> symbolsByText = new HashMap<>();

  TypedTerms(ModelBuilder model) {
    this.model = model;
  }

  Expression call(Operator operator, Expression... operands) {
    return call(operator, List.of(operands));
  }

  /** Applies an operator, after checking the number and the types of the operands. */
  Expression call(Operator operator, List<Expression> operands) {
    Expression call = Phrases.call(operator, operands);
    requireTypes(operator, operands);
    return call;
  }

  /** A global constraint, after checking the types in its definition. */
  Constraint stating(String name, Global global) {
    Constraint.Formula formula = new Constraint.Formula(name, global);
    if (model.hasSymbols()) {
      requireTypes(formula.expression());
    }
    return formula;
  }

  void requireTypes(Expression term) {
    if (term instanceof Expression.Call call) {
      call.operands().forEach(this::requireTypes);
      requireTypes(call.operator(), call.operands());
    }
  }

  private void requireTypes(Operator operator, List<Expression> operands) {
    int symbolic = 0;
    for (Expression operand : operands) {
      symbolic += isSymbolic(operand) ? 1 : 0;
    }
    boolean compares =
        operator == Operator.EQ || operator == Operator.NE || operator == Operator.IN;
    if (symbolic > 0 && (!compares || symbolic < operands.size())) {
      throw new InputException(
          "a symbolic value can only be tested for equality with another, not used in '"
              + operator.name().toLowerCase(Locale.ROOT)
              + "' like this");
    }
  }

  boolean isSymbolic(Expression term) {
    return term instanceof Expression.Reference reference
        ? model.variable(reference.variable()).isSymbolic()
        : symbols.contains(term);
  }

  /**
   * The values that some integer variables and constants can take, as {@link Ranges}. Null if there
   * is another kind of term.
   */
  int @Nullable [] possibleValues(List<Expression> list) {
    IntArrayList ranges = new IntArrayList();
    for (Expression term : list) {
      if (term instanceof Expression.Reference reference && !isSymbolic(term)) {
        ranges.addElements(ranges.size(), model.variable(reference.variable()).domain().ranges());
      } else if (term instanceof Expression.Constant constant
          && !isSymbolic(term)
          && Math.abs((double) constant.value()) <= Integer.MAX_VALUE) {
        ranges.addElements(ranges.size(), Operator.EQ.valuesAgainst(constant.value()));
      } else {
        return null;
      }
    }
    return Ranges.union(ranges);
  }

  Expression symbol(String word) {
    Expression symbol =
        symbolsByText.computeIfAbsent(word, fresh -> new Expression.Constant(model.symbol(word)));
    symbols.add(symbol);
    return symbol;
  }
}
