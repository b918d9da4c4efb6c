package org.hyperjoin.formats.xcsp;

import static org.hyperjoin.model.Expression.Constant.ONE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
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
import org.hyperjoin.model.global.NValues;
import org.hyperjoin.model.global.Phrases;

/**
 * Reads an XCSP3 objective. A weighted sum of variables becomes a price list, which a stored
 * circuit can serve.
 */
final class Objectives {
  /** A price list has an amount for each value, so a sum over a larger domain stays a formula. */
  private static final int MOST_PRICED_VALUES = 2_000;

  private final ModelBuilder model;
  private final List<Costs.Term> parts = new ArrayList<>();
  private BigDecimal constant = BigDecimal.ZERO;

  private Objectives(ModelBuilder model) {
    this.model = model;
  }

  /** Reads the objective. One that is not supported is refused only when it is to be optimised. */
  static Objective read(Element objectives, TermParser terms, ModelBuilder model, Source source) {
    try {
      if (objectives.children().size() != 1) {
        throw new UnsupportedException("several objectives are not supported");
      }
      Element goal = objectives.children().get(0);
      if (!List.of("minimize", "maximize").contains(goal.name)) {
        throw new UnsupportedException("the objective <" + goal.name + "> is not supported");
      }
      List<Expression> levels = levels(goal, terms);
      levels.forEach(terms::requireTypes);
      goal.requireUnderstood();
      return of(levels, goal.name.equals("maximize"), model);
    } catch (UnsupportedException refusal) {
      return new Objective.Unsupported(source.at(objectives.line) + refusal.getMessage());
    }
  }

  static Objective of(List<Expression> levels, boolean maximize, ModelBuilder model) {
    Objectives sum = new Objectives(model);
    return levels.size() == 1 && sum.add(levels.get(0), BigDecimal.ONE)
        ? new Objective.Sum(new Costs(sum.constant, sum.parts, null), maximize)
        : new Objective.Formula(levels, maximize);
  }

  private static List<Expression> levels(Element goal, TermParser terms) {
    List<Expression> listed = terms.list(goal.childOrSelf("list").text());
    List<Expression> list =
        goal.optional("coeffs") == null
            ? listed
            : Phrases.zip(Operator.MUL, terms.list(goal.child("coeffs").text()), listed);
    String type = goal.attribute("type", "expression");
    if (type.equals("lex") && !list.isEmpty()) {
      return list.stream().map(level -> Phrases.total(List.of(level))).toList();
    }
    return List.of(
        switch (type) {
          case "expression", "sum", "lex" -> Phrases.total(list);
          case "product" -> terms.call(Operator.MUL, list);
          case "minimum" -> terms.call(Operator.MIN, list);
          case "maximum" -> terms.call(Operator.MAX, list);
          case "nValues" -> NValues.term(list, terms.possibleValues(list), List.of());
          default ->
              throw new UnsupportedException(
                  "an objective of type '" + type + "' is not supported");
        });
  }

  /**
   * Adds a multiple of a term to the price list, and returns false if no price list can hold it.
   */
  private boolean add(Expression term, BigDecimal factor) {
    if (term instanceof Expression.Constant number) {
      constant = constant.add(factor.multiply(BigDecimal.valueOf(number.value())));
      return true;
    }
    if (term instanceof Expression.Reference reference) {
      return addVariable(reference.variable(), factor);
    }
    Expression.Call call = (Expression.Call) term;
    return switch (call.operator()) {
      case ADD -> call.operands().stream().allMatch(operand -> add(operand, factor));
      case NEG -> add(call.operand(0), factor.negate());
      case SUB -> add(call.operand(0), factor) && add(call.operand(1), factor.negate());
      case MUL -> addProduct(call.operands(), factor);
      default -> false;
    };
  }

  private boolean addVariable(int variable, BigDecimal factor) {
    if (model.variable(variable).domain().size() > MOST_PRICED_VALUES) {
      return false;
    }
    int[] values = model.variable(variable).values();
    List<BigDecimal> amounts =
        Arrays.stream(values)
            .mapToObj(value -> factor.multiply(BigDecimal.valueOf(value)))
            .toList();
    return parts.add(
        new Costs.Term(
            new int[] {variable}, Table.plain(1, values.length, values), amounts, BigDecimal.ZERO));
  }

  private boolean addProduct(List<Expression> operands, BigDecimal factor) {
    BigDecimal scale = factor;
    Expression variable = null;
    for (Expression operand : operands) {
      if (operand instanceof Expression.Constant number) {
        scale = scale.multiply(BigDecimal.valueOf(number.value()));
      } else if (variable == null) {
        variable = operand;
      } else {
        return false;
      }
    }
    return add(variable == null ? ONE : variable, scale);
  }
}
