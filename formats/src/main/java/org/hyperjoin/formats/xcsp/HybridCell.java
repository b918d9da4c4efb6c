package org.hyperjoin.formats.xcsp;

import java.util.List;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Ranges;

/** A cell of a tuple, or the label of a transition, that stands for more than one fixed value. */
sealed interface HybridCell {
  /**
   * A set such as {@code {1,4}}, {@code 2..5}, {@code ∁{0}} or {@code ≥2}.
   *
   * @param symbolic whether the {@link Ranges} hold the numbers of symbols
   */
  record Values(int[] ranges, boolean symbolic) implements HybridCell {}

  /**
   * A comparison with other columns, such as {@code ≠c0} or {@code c1+2}.
   *
   * @param right a term whose variables are column numbers
   */
  record Link(Operator comparison, Expression right) implements HybridCell {
    Expression test(Expression own, List<Expression> columns) {
      return Expression.call(comparison, own, over(right, columns));
    }

    private static Expression over(Expression term, List<Expression> columns) {
      if (term instanceof Expression.Reference column) {
        if (column.variable() >= columns.size()) {
          throw new InputException("c" + column.variable() + " is not a column of the table");
        }
        return columns.get(column.variable());
      }
      return term instanceof Expression.Call call
          ? Expression.call(
              call.operator(), over(call.operand(0), columns), over(call.operand(1), columns))
          : term;
    }
  }

  /** Whether text is more than a number, a symbol or a star. */
  static boolean isOne(String text) {
    return "{∁=≠≤≥﹤﹥<>!".indexOf(text.charAt(0)) >= 0
        || (!TermParser.isSymbol(text) && text.contains(".."));
  }

  /**
   * Reads a cell.
   *
   * @param hasColumns whether {@code c0} is a column, as in a hybrid table, and not a symbol
   */
  static HybridCell parse(String text, boolean hasColumns, ModelBuilder model) {
    if (text.startsWith("∁")) {
      Values members = members(text.substring(1), model);
      return new Values(Ranges.complement(members.ranges()), members.symbolic());
    }
    int length = 0;
    while (length < text.length() && "=≠≤≥﹤﹥<>!".indexOf(text.charAt(length)) >= 0) {
      length++;
    }
    Operator comparison =
        switch (text.substring(0, length)) {
          case "", "=" -> Operator.EQ;
          case "≠", "!=" -> Operator.NE;
          case "≤", "<=" -> Operator.LE;
          case "≥", ">=" -> Operator.GE;
          case "﹤", "<" -> Operator.LT;
          case "﹥", ">" -> Operator.GT;
          default -> throw new InputException("unknown comparison in " + Words.quote(text));
        };
    String right = text.substring(length).strip();
    if (hasColumns && right.matches("c\\d+([-+]c?\\d+)?")) {
      return new Link(comparison, term(right));
    }
    if (comparison == Operator.EQ || comparison == Operator.NE) {
      Values members = members(right, model);
      return comparison == Operator.EQ
          ? members
          : new Values(Ranges.complement(members.ranges()), members.symbolic());
    }
    return new Values(comparison.valuesAgainst(Words.longInteger(right)), false);
  }

  private static Expression term(String text) {
    int sign = Math.max(text.indexOf('+'), text.indexOf('-'));
    if (sign >= 0) {
      return Expression.call(
          text.charAt(sign) == '+' ? Operator.ADD : Operator.SUB,
          term(text.substring(0, sign)),
          term(text.substring(sign + 1)));
    }
    return text.startsWith("c")
        ? new Expression.Reference(Words.integer(text.substring(1)))
        : new Expression.Constant(Words.longInteger(text));
  }

  private static Values members(String text, ModelBuilder model) {
    boolean braced = text.startsWith("{") && text.endsWith("}");
    List<String> words =
        Words.of((braced ? text.substring(1, text.length() - 1) : text).replace(',', ' '));
    if (words.isEmpty() && !braced) {
      throw new InputException("a comparison among the tuples lacks its value");
    }
    if (words.isEmpty() || !words.stream().allMatch(TermParser::isSymbol)) {
      return new Values(Words.ranges(words), false);
    }
    return new Values(Ranges.of(words.stream().mapToInt(model::symbol).toArray()), true);
  }
}
