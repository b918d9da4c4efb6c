package org.hyperjoin.formats.xcsp;

import java.util.List;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.global.Condition;

/** States formulas, global constraints and objectives outside a file, in the terms of XCSP3. */
public final class Statements {
  private final ModelBuilder model;
  private final TermParser terms;

  public Statements(ModelBuilder model) {
    this.model = model;
    terms = new TermParser(model, new Declarations(model));
  }

  /** A variable, whose name may hold any character. */
  public Expression variable(String name) {
    return new Expression.Reference(model.require(name));
  }

  /** An integer, the name of a variable, or else a symbol. */
  public Expression term(Object term) {
    if (term instanceof Integer || term instanceof Long) {
      return new Expression.Constant(((Number) term).longValue());
    }
    String text = term.toString();
    return model.find(text) < 0 && model.findSymbol(text) >= 0
        ? terms.symbol(text)
        : variable(text);
  }

  /** An integer or a symbol. */
  public Expression value(Object value) {
    if (value instanceof Integer || value instanceof Long) {
      return term(value);
    }
    if (model.findSymbol(value.toString()) < 0) {
      throw new InputException("no variable has the value '" + value + "'");
    }
    return terms.symbol(value.toString());
  }

  /** A condition whose comparison is written as a sign. */
  public Condition condition(String sign, Object limit) {
    Operator operator =
        switch (sign) {
          case "<" -> Operator.LT;
          case "<=" -> Operator.LE;
          case "=", "==" -> Operator.EQ;
          case "!=" -> Operator.NE;
          case ">=" -> Operator.GE;
          case ">" -> Operator.GT;
          default ->
              throw new InputException(
                  "expected <, <=, =, !=, >= or > but found " + Words.quote(sign));
        };
    return new Condition.Comparison(operator, term(limit));
  }

  public void add(String name, Global global) {
    model.add(terms.stating(name, global));
  }

  public void formula(String name, String text) {
    model.add(new Constraint.Formula(name, terms.call(Operator.AND, terms.one(text))));
  }

  public Objective objective(String text, boolean maximize) {
    return Objectives.of(List.of(terms.call(Operator.ADD, terms.one(text))), maximize, model);
  }
}
