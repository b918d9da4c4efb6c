package org.hyperjoin.formats.xcsp;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/** The small formulas from which the definitions of global constraints are put together. */
final class Phrases {
  final Terms terms;
  private final ModelBuilder model;

  Phrases(Terms terms, ModelBuilder model) {
    this.terms = terms;
    this.model = model;
  }

  static Expression number(long value) {
    return new Expression.Constant(value);
  }

  /** The terms of a child. */
  List<Expression> list(Element element, String child) {
    return terms.list(element.child(child).text());
  }

  static boolean flag(Element element, String attribute, boolean absent) {
    String text = element.attribute(attribute, Boolean.toString(absent));
    if (!text.equals("true") && !text.equals("false")) {
      throw new InputException(attribute + " must be true or false");
    }
    return text.equals("true");
  }

  static int startIndex(Element list) {
    return Words.integer(list.attribute("startIndex", "0"));
  }

  static List<Expression> each(int count, IntFunction<Expression> term) {
    return IntStream.range(0, count).mapToObj(term).toList();
  }

  static List<List<Expression>> columns(List<List<Expression>> rows) {
    return IntStream.range(0, rows.get(0).size())
        .mapToObj(column -> rows.stream().map(row -> row.get(column)).toList())
        .toList();
  }

  Expression all(List<Expression> tests) {
    return terms.call(Operator.AND, tests);
  }

  Expression any(List<Expression> tests) {
    return terms.call(Operator.OR, tests);
  }

  Expression equal(Expression left, Expression right) {
    return terms.call(Operator.EQ, left, right);
  }

  Expression total(List<Expression> list) {
    return list.isEmpty() ? number(0) : terms.call(Operator.ADD, list);
  }

  List<Expression> zip(Operator operator, List<Expression> left, List<Expression> right) {
    Terms.requireRectangle(List.of(left, right));
    return each(left.size(), i -> terms.call(operator, left.get(i), right.get(i)));
  }

  /** The test that a term is one of so many numbers from a start on. */
  Expression among(Expression term, long start, int count) {
    return terms.call(
        Operator.AND,
        terms.call(Operator.GE, term, number(start)),
        terms.call(Operator.LT, term, number(start + count)));
  }

  /**
   * The values that some integer variables and constants can take, as {@link Ranges}. Null if there
   * is another kind of term.
   */
  int @Nullable [] values(List<Expression> list) {
    IntArrayList ranges = new IntArrayList();
    for (Expression term : list) {
      if (term instanceof Expression.Call || terms.isSymbolic(term)) {
        return null;
      }
      ranges.addElements(
          ranges.size(),
          term instanceof Expression.Reference reference
              ? model.variable(reference.variable()).domain().ranges()
              : Operator.EQ.valuesAgainst(((Expression.Constant) term).value()));
      if (term instanceof Expression.Constant constant
          && Math.abs((double) constant.value()) > Integer.MAX_VALUE) {
        return null;
      }
    }
    return Ranges.union(ranges);
  }
}
