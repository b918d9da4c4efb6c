package org.hyperjoin.formats.xcsp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;

/**
 * The constraints that pick one entry of a list: {@code element}, {@code minimum} and {@code
 * maximum}.
 */
final class Selections {
  private final Terms terms;

  Selections(Terms terms) {
    this.terms = terms;
  }

  Expression element(Element element) {
    Element value = element.optional("value");
    UnaryOperator<Expression> test =
        value == null ? Condition.of(element, terms) : equality(value.text());
    Element matrix = element.optional("matrix");
    if (matrix != null) {
      return inMatrix(matrix, element.child("index"), test);
    }
    List<Expression> tests = terms.list(element.child("list").text()).stream().map(test).toList();
    Expression holds =
        element.optional("index") == null
            ? terms.call(Operator.OR, tests)
            : indexed(element, tests);
    element.child("list").attribute("startIndex");
    String reifier = element.attribute("reifiedBy");
    return reifier == null ? holds : terms.call(Operator.IFF, holds, terms.one(reifier));
  }

  private UnaryOperator<Expression> equality(String text) {
    if (terms.withLiterals(text).strip().startsWith("(")) {
      return Condition.parse(text, terms);
    }
    Expression value = terms.one(text);
    return entry -> terms.call(Operator.EQ, entry, value);
  }

  private Expression inMatrix(Element matrix, Element index, UnaryOperator<Expression> test) {
    List<Expression> indices = terms.list(index.text());
    if (indices.size() != 2) {
      throw new InputException("<element> on a matrix needs two indices");
    }
    if (!index.attribute("rank", "any").equals("any")) {
      throw new UnsupportedException(
          "rank=\"" + index.attribute("rank") + "\" on a matrix is not supported");
    }
    int firstColumn = Words.integer(matrix.attribute("startColIndex", "0"));
    List<Expression> rows =
        terms.matrix(matrix.text()).stream()
            .map(row -> select(indices.get(1), firstColumn, row.stream().map(test).toList()))
            .toList();
    return select(indices.get(0), Words.integer(matrix.attribute("startRowIndex", "0")), rows);
  }

  /** A minimum or maximum with a condition on it, an index that points to it, or both. */
  Expression extremum(Operator which, Element element) {
    List<Expression> list = terms.list(element.child("list").text());
    Expression extremum = terms.call(which, list);
    if (element.optional("index") == null) {
      return Condition.of(element, terms).apply(extremum);
    }
    Expression pointed =
        indexed(
            element, list.stream().map(entry -> terms.call(Operator.EQ, entry, extremum)).toList());
    return element.optional("condition") == null
        ? pointed
        : terms.call(Operator.AND, pointed, Condition.of(element, terms).apply(extremum));
  }

  /** The element's index names a test that holds: any of them, the first or the last. */
  private Expression indexed(Element element, List<Expression> tests) {
    Element index = element.child("index");
    return ranked(
        terms.one(index.text()),
        Words.integer(element.child("list").attribute("startIndex", "0")),
        tests,
        index.attribute("rank", "any"));
  }

  private Expression ranked(Expression place, int start, List<Expression> tests, String rank) {
    if (rank.equals("any")) {
      return select(place, start, tests);
    }
    if (!rank.equals("first") && !rank.equals("last")) {
      throw new InputException("rank must be any, first or last, not " + Words.quote(rank));
    }
    List<Expression> all = new ArrayList<>(List.of(select(place, start, tests)));
    for (int i = 0; i < tests.size(); i++) {
      all.add(
          terms.call(
              Operator.IMP,
              tests.get(i),
              terms.call(
                  rank.equals("first") ? Operator.LE : Operator.GE,
                  place,
                  new Expression.Constant((long) start + i))));
    }
    return terms.call(Operator.AND, all);
  }

  /** The index names one of the tests, and that one holds. */
  Expression select(Expression index, long start, List<Expression> tests) {
    return terms.call(
        Operator.OR,
        IntStream.range(0, tests.size())
            .mapToObj(
                i ->
                    terms.call(
                        Operator.AND,
                        terms.call(Operator.EQ, index, new Expression.Constant(start + i)),
                        tests.get(i)))
            .toList());
  }
}
