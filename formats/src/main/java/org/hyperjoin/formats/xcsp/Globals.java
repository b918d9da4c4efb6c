package org.hyperjoin.formats.xcsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Operator;

/**
 * Writes the global constraints of XCSP3 as the formulas by which its specification defines them.
 */
final class Globals {
  private final Terms terms;
  private final Phrases say;
  private final Selections selections;
  private final Occurrences occurrences;
  private final Packings packings;

  Globals(Terms terms, ModelBuilder model, Source source) {
    this.terms = terms;
    say = new Phrases(terms, model);
    selections = new Selections(terms);
    occurrences = new Occurrences(say);
    packings = new Packings(say, source);
  }

  Expression definition(Element element) {
    return switch (element.name) {
      case "intension" ->
          terms.call(Operator.AND, terms.one(element.childOrSelf("function").text()));
      case "allDifferent" -> allDifferent(element);
      case "allEqual" -> allEqual(element);
      case "ordered" -> ordered(element);
      case "lex" -> lex(element);
      case "sum" -> condition(sum(element), element);
      case "count" -> count(element);
      case "minimum" -> selections.extremum(Operator.MIN, element);
      case "maximum" -> selections.extremum(Operator.MAX, element);
      case "element" -> selections.element(element);
      case "instantiation" -> instantiation(element);
      case "clause" -> say.any(terms.list(element.childOrSelf("list").text()));
      case "cardinality" -> occurrences.cardinality(element);
      case "nValues" -> occurrences.nValues(element);
      case "precedence" -> occurrences.precedence(element);
      case "channel" -> occurrences.channel(element);
      case "noOverlap" -> packings.noOverlap(element);
      case "cumulative" -> packings.cumulative(element);
      case "binPacking" -> packings.binPacking(element);
      case "knapsack" -> packings.knapsack(element);
      case "circuit" -> packings.circuit(element);
      default ->
          throw new UnsupportedException("the constraint <" + element.name + "> is not supported");
    };
  }

  private List<List<Expression>> lists(Element element) {
    List<Element> lists = element.children().isEmpty() ? List.of(element) : element.all("list");
    if (lists.isEmpty()) {
      element.requireUnderstood();
      throw new InputException("<" + element.name + "> lacks <list>");
    }
    return Terms.requireRectangle(lists.stream().map(list -> terms.list(list.text())).toList());
  }

  private Expression allDifferent(Element element) {
    Element matrix = element.optional("matrix");
    Element except = element.optional("except");
    List<List<Expression>> lists = matrix != null ? terms.matrix(matrix.text()) : lists(element);
    List<Expression> tests = new ArrayList<>();
    if (matrix != null || lists.size() == 1) {
      List<Expression> excepted = except == null ? List.of() : terms.list(except.text());
      Stream.concat(
              lists.stream(), matrix == null ? Stream.empty() : Phrases.columns(lists).stream())
          .forEach(list -> tests.add(distinct(list, excepted)));
      return say.all(tests);
    }
    for (int i = 0; i < lists.size(); i++) {
      for (int j = i + 1; j < lists.size(); j++) {
        List<Expression> ways = new ArrayList<>(say.zip(Operator.NE, lists.get(i), lists.get(j)));
        if (except != null) {
          for (List<Expression> tuple : terms.matrix(except.text())) {
            ways.add(say.all(say.zip(Operator.EQ, lists.get(i), tuple)));
          }
        }
        tests.add(terms.call(Operator.OR, ways));
      }
    }
    return say.all(tests);
  }

  Expression distinct(List<Expression> list, List<Expression> excepted) {
    if (excepted.isEmpty() && list.size() > 1) {
      return terms.call(Operator.NE, list);
    }
    List<Expression> pairs = new ArrayList<>();
    for (int i = 0; i < list.size(); i++) {
      Expression isExcepted = terms.in(list.get(i), excepted);
      for (int j = i + 1; j < list.size(); j++) {
        pairs.add(
            terms.call(Operator.OR, terms.call(Operator.NE, list.get(i), list.get(j)), isExcepted));
      }
    }
    return say.all(pairs);
  }

  private Expression allEqual(Element element) {
    List<List<Expression>> lists = lists(element);
    if (lists.size() == 1 && element.optional("except") != null) {
      return equalExcept(lists.get(0), say.list(element, "except"));
    }
    List<List<Expression>> groups = lists.size() == 1 ? lists : Phrases.columns(lists);
    return say.all(
        groups.stream()
            .filter(group -> group.size() > 1)
            .map(group -> terms.call(Operator.EQ, group))
            .toList());
  }

  /** Any two terms are equal, unless one of them has an excepted value. */
  private Expression equalExcept(List<Expression> list, List<Expression> excepted) {
    List<Expression> pairs = new ArrayList<>();
    for (int i = 0; i < list.size(); i++) {
      for (int j = 0; j < i; j++) {
        pairs.add(
            terms.call(
                Operator.OR,
                terms.call(Operator.EQ, list.get(j), list.get(i)),
                terms.in(list.get(j), excepted),
                terms.in(list.get(i), excepted)));
      }
    }
    return say.all(pairs);
  }

  private static Operator order(Element element) {
    String shortForm = element.attribute("case");
    String name =
        shortForm == null
            ? element.child("operator").text().strip().toLowerCase(Locale.ROOT)
            : shortForm;
    return switch (name) {
      case "lt", "strictlyIncreasing" -> Operator.LT;
      case "le", "increasing" -> Operator.LE;
      case "ge", "decreasing" -> Operator.GE;
      case "gt", "strictlyDecreasing" -> Operator.GT;
      default ->
          throw new InputException("expected lt, le, ge or gt but found " + Words.quote(name));
    };
  }

  private Expression ordered(Element element) {
    if (element.all("list").size() > 1 || element.optional("matrix") != null) {
      return lex(element);
    }
    List<Expression> list = lists(element).get(0);
    Operator order = order(element);
    List<Expression> earlier = list.subList(0, Math.max(0, list.size() - 1));
    if (element.optional("lengths") != null) {
      earlier = say.zip(Operator.ADD, earlier, say.list(element, "lengths"));
    }
    return say.all(
        say.zip(order, earlier, list.subList(list.size() - earlier.size(), list.size())));
  }

  private Expression lex(Element element) {
    Operator order = order(element);
    Element matrix = element.optional("matrix");
    if (matrix == null) {
      return lexChain(lists(element), order);
    }
    List<List<Expression>> rows = terms.matrix(matrix.text());
    return terms.call(Operator.AND, lexChain(rows, order), lexChain(Phrases.columns(rows), order));
  }

  private Expression lexChain(List<List<Expression>> lists, Operator order) {
    List<Expression> links = new ArrayList<>();
    boolean strict = order == Operator.LT || order == Operator.GT;
    boolean forward = order == Operator.LT || order == Operator.GE;
    for (int i = 1; i < lists.size(); i++) {
      Expression before =
          terms.call(
              Operator.LEX,
              Stream.concat(
                      lists.get(forward ? i - 1 : i).stream(),
                      lists.get(forward ? i : i - 1).stream())
                  .toList());
      links.add(strict ? before : terms.call(Operator.NOT, before));
    }
    return say.all(links);
  }

  private Expression sum(Element element) {
    List<Expression> list = say.list(element, "list");
    return say.total(
        element.optional("coeffs") == null
            ? list
            : say.zip(Operator.MUL, say.list(element, "coeffs"), list));
  }

  private Expression count(Element element) {
    List<Expression> values = say.list(element, "values");
    return condition(
        say.total(say.list(element, "list").stream().map(term -> terms.in(term, values)).toList()),
        element);
  }

  /** A star leaves a variable open, or stands for a hole of an array. */
  private Expression instantiation(Element element) {
    element.attribute("type");
    element.attribute("cost");
    List<Optional<Expression>> values = terms.padded(element.child("values").text(), false);
    List<Optional<Expression>> list = terms.padded(element.child("list").text(), false);
    list = list.size() == values.size() ? list : terms.padded(element.child("list").text(), true);
    if (list.size() != values.size()) {
      throw new InputException("the lists differ in length");
    }
    List<Expression> tests = new ArrayList<>();
    for (int i = 0; i < list.size(); i++) {
      if (values.get(i).isPresent()) {
        tests.add(
            terms.call(
                Operator.EQ,
                list.get(i)
                    .orElseThrow(() -> new InputException("a hole of an array is given a value")),
                values.get(i).get()));
      }
    }
    return say.all(tests);
  }

  private Expression condition(Expression left, Element element) {
    return Condition.of(element, terms).apply(left);
  }
}
