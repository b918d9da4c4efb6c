package org.hyperjoin.formats.xcsp;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;

/** Reads an XCSP3 objective that is a variable or a weighted sum of variables. */
final class Objectives {
  private final ModelBuilder model;
  private final List<Costs.Term> parts = new ArrayList<>();
  private BigDecimal constant = BigDecimal.ZERO;

  private Objectives(ModelBuilder model) {
    this.model = model;
  }

  /** Reads the objective. One that is not supported is refused only when it is to be optimised. */
  static Objective read(Element objectives, Terms terms, ModelBuilder model, Source source) {
    try {
      if (objectives.children().size() != 1) {
        throw new UnsupportedException("several objectives are not supported");
      }
      Element goal = objectives.children().get(0);
      String type = goal.attribute("type", "expression");
      if (!List.of("minimize", "maximize").contains(goal.name)
          || !List.of("expression", "sum").contains(type)) {
        throw new UnsupportedException(
            "the objective <"
                + goal.name
                + "> of type '"
                + type
                + "' is not supported, only a variable or a weighted sum");
      }
      List<Expression> list = terms.list(goal.childOrSelf("list").text());
      Element coefficients = goal.optional("coeffs");
      List<Expression> factors =
          coefficients == null
              ? Collections.nCopies(list.size(), new Expression.Constant(1))
              : terms.list(coefficients.text());
      Terms.requireRectangle(List.of(list, factors));
      goal.requireUnderstood();
      Objectives sum = new Objectives(model);
      for (int i = 0; i < list.size(); i++) {
        sum.add(terms.call(Operator.MUL, factors.get(i), list.get(i)), BigDecimal.ONE);
      }
      return new Objective.Sum(
          new Costs(sum.constant, sum.parts, null), goal.name.equals("maximize"));
    } catch (UnsupportedException refusal) {
      return new Objective.Unsupported(source.at(objectives.line) + refusal.getMessage());
    }
  }

  private void add(Expression term, BigDecimal factor) {
    if (term instanceof Expression.Constant number) {
      constant = constant.add(factor.multiply(BigDecimal.valueOf(number.value())));
    } else if (term instanceof Expression.Reference reference) {
      int[] values = model.variable(reference.variable()).values();
      List<BigDecimal> amounts =
          Arrays.stream(values)
              .mapToObj(value -> factor.multiply(BigDecimal.valueOf(value)))
              .toList();
      parts.add(
          new Costs.Term(
              new int[] {reference.variable()},
              Table.plain(1, values.length, values),
              amounts,
              BigDecimal.ZERO));
    } else if (term instanceof Expression.Call call) {
      switch (call.operator()) {
        case ADD -> call.operands().forEach(operand -> add(operand, factor));
        case NEG -> add(call.operand(0), factor.negate());
        case SUB -> {
          add(call.operand(0), factor);
          add(call.operand(1), factor.negate());
        }
        case MUL -> addProduct(call.operands(), factor);
        default -> throw notLinear();
      }
    }
  }

  private void addProduct(List<Expression> operands, BigDecimal factor) {
    BigDecimal scale = factor;
    Expression variable = null;
    for (Expression operand : operands) {
      if (operand instanceof Expression.Constant number) {
        scale = scale.multiply(BigDecimal.valueOf(number.value()));
      } else if (variable == null) {
        variable = operand;
      } else {
        throw notLinear();
      }
    }
    add(variable == null ? new Expression.Constant(1) : variable, scale);
  }

  private static UnsupportedException notLinear() {
    return new UnsupportedException(
        "an objective that is not a variable or a weighted sum of variables is not supported");
  }
}
