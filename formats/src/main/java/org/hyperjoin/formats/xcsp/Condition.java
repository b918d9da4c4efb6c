package org.hyperjoin.formats.xcsp;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;

/**
 * The test that a {@code <condition>} such as {@code (le,10)} or {@code (in,2..5)} puts on a term.
 */
final class Condition {
  private static final Set<String> COMPARISONS = Set.of("lt", "le", "ge", "gt", "eq", "ne");

  private Condition() {}

  /** The condition that is a child of the element. */
  static UnaryOperator<Expression> of(Element element, Terms terms) {
    return parse(element.child("condition").text(), terms);
  }

  static UnaryOperator<Expression> parse(String written, Terms terms) {
    String text = terms.withLiterals(written).strip();
    int comma = text.indexOf(',');
    if (!text.startsWith("(") || !text.endsWith(")") || comma < 0) {
      throw new InputException(
          "expected a condition such as (le,10) but found " + Words.quote(text));
    }
    String operator = text.substring(1, comma).strip().toLowerCase(Locale.ROOT);
    String right = text.substring(comma + 1, text.length() - 1).strip();
    if (!operator.equals("in") && !operator.equals("notin")) {
      Operator comparison = comparison(operator);
      Expression limit = terms.one(right);
      return left -> terms.call(comparison, left, limit);
    }
    UnaryOperator<Expression> member = membership(right, terms);
    return operator.equals("in") ? member : left -> terms.call(Operator.NOT, member.apply(left));
  }

  /** The test for a set, or for a range, which is not spelled out. */
  static UnaryOperator<Expression> membership(String text, Terms terms) {
    int dots = text.indexOf("..");
    if (dots < 0
        || text.contains("{")
        || text.contains("(")
        || text.contains("%...")
        || text.lastIndexOf('[', dots) > text.lastIndexOf(']', dots)) {
      List<Expression> members = terms.list(text);
      return left -> terms.in(left, members);
    }
    Map<Operator, Expression> bounds = new EnumMap<>(Operator.class);
    if (!text.startsWith("-infinity")) {
      bounds.put(Operator.GE, terms.one(text.substring(0, dots)));
    }
    if (!text.endsWith("+infinity")) {
      bounds.put(Operator.LE, terms.one(text.substring(dots + 2)));
    }
    return left ->
        terms.call(
            Operator.AND,
            bounds.entrySet().stream()
                .map(bound -> terms.call(bound.getKey(), left, bound.getValue()))
                .toList());
  }

  static Operator comparison(String operator) {
    if (!COMPARISONS.contains(operator)) {
      throw new InputException("expected a comparison but found " + Words.quote(operator));
    }
    return Operator.valueOf(operator.toUpperCase(Locale.ROOT));
  }
}
