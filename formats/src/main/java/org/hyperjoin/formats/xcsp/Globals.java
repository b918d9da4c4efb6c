package org.hyperjoin.formats.xcsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.global.AllDifferent;
import org.hyperjoin.model.global.AllEqual;
import org.hyperjoin.model.global.Cardinality;
import org.hyperjoin.model.global.Channel;
import org.hyperjoin.model.global.Condition;
import org.hyperjoin.model.global.Count;
import org.hyperjoin.model.global.ElementOf;
import org.hyperjoin.model.global.Index;
import org.hyperjoin.model.global.Lex;
import org.hyperjoin.model.global.NValues;
import org.hyperjoin.model.global.Ordered;
import org.hyperjoin.model.global.Phrases;
import org.hyperjoin.model.global.Precedence;
import org.hyperjoin.model.global.WeightedSum;

/** Fills the model's global constraints from the elements of XCSP3. */
final class Globals {
  private Globals() {}

  static Constraint read(String name, Element element, TermParser terms, Source source) {
    if (element.name.equals("intension") || element.name.equals("clause")) {
      return new Constraint.Formula(
          name,
          element.name.equals("clause")
              ? terms.call(Operator.OR, new Parts(element, terms).main())
              : terms.call(Operator.AND, terms.one(element.childOrSelf("function").text())));
    }
    return terms.stating(name, read(new Parts(element, terms), source));
  }

  private static Global read(Parts parts, Source source) {
    return switch (parts.element().name) {
      case "allDifferent" -> allDifferent(parts);
      case "allEqual" -> allEqual(parts);
      case "ordered", "lex" -> ordered(parts);
      case "sum" ->
          new WeightedSum(parts.list("list"), parts.optionalList("coeffs"), parts.condition());
      case "count" -> new Count(parts.list("list"), parts.list("values"), parts.condition());
      case "minimum", "maximum" -> extreme(parts);
      case "element" -> element(parts);
      case "instantiation" -> instantiation(parts.element(), parts.terms());
      case "cardinality" -> cardinality(parts);
      case "nValues" -> nValues(parts);
      case "precedence" -> precedence(parts);
      case "channel" -> channel(parts);
      default -> Packings.read(parts, source);
    };
  }

  private static Global allDifferent(Parts parts) {
    List<List<Expression>> lists =
        new ArrayList<>(parts.has("matrix") ? parts.matrix("matrix") : parts.lists());
    if (parts.has("matrix")) {
      lists.addAll(Phrases.columns(lists));
    } else if (lists.size() > 1) {
      return new AllDifferent.Lists(
          lists, parts.has("except") ? parts.matrix("except") : List.of());
    }
    List<Expression> excepted = parts.excepted();
    return new Global.AllOf(lists.stream().map(list -> new AllDifferent(list, excepted)).toList());
  }

  private static Global allEqual(Parts parts) {
    List<List<Expression>> lists = parts.lists();
    return lists.size() == 1
        ? new AllEqual(lists.get(0), parts.excepted())
        : new Global.AllOf(
            Phrases.columns(lists).stream()
                .map(column -> new AllEqual(column, List.of()))
                .toList());
  }

  private static Global ordered(Parts parts) {
    if (parts.has("matrix")) {
      List<List<Expression>> rows = parts.matrix("matrix");
      return new Global.AllOf(
          List.of(new Lex(rows, parts.order()), new Lex(Phrases.columns(rows), parts.order())));
    }
    List<List<Expression>> lists = parts.lists();
    return lists.size() > 1 || parts.element().name.equals("lex")
        ? new Lex(lists, parts.order())
        : new Ordered(lists.get(0), parts.optionalList("lengths"), parts.order());
  }

  private static Global extreme(Parts parts) {
    return new ElementOf.Extreme(
        parts.element().name.equals("minimum") ? Operator.MIN : Operator.MAX,
        parts.list("list"),
        parts.index(),
        parts.has("index") && !parts.has("condition") ? null : parts.condition());
  }

  private static Global element(Parts parts) {
    TermParser terms = parts.terms();
    Element value = parts.element().optional("value");
    Condition condition =
        value == null
            ? parts.condition()
            : terms.withLiterals(value.text()).strip().startsWith("(")
                ? Conditions.parse(value.text(), terms)
                : Condition.equalTo(terms.one(value.text()));
    if (parts.has("matrix")) {
      return inMatrix(parts, condition);
    }
    Global holds = new ElementOf(parts.list("list"), parts.index(), condition);
    parts.element().child("list").attribute("startIndex");
    String reifier = parts.element().attribute("reifiedBy");
    return reifier == null
        ? holds
        : new Global.Holds(terms.call(Operator.IFF, holds.definition(), terms.one(reifier)));
  }

  private static Global inMatrix(Parts parts, Condition condition) {
    List<Expression> indices = parts.list("index");
    if (indices.size() != 2) {
      throw new InputException("<element> on a matrix needs two indices");
    }
    String rank = parts.element().child("index").attribute("rank", "any");
    if (!rank.equals("any")) {
      throw new UnsupportedException("rank=\"" + rank + "\" on a matrix is not supported");
    }
    Element matrix = parts.element().child("matrix");
    return new ElementOf.Matrix(
        parts.matrix("matrix"),
        new Index(
            indices.get(0), Words.integer(matrix.attribute("startRowIndex", "0")), Index.Rank.ANY),
        new Index(
            indices.get(1), Words.integer(matrix.attribute("startColIndex", "0")), Index.Rank.ANY),
        condition);
  }

  /** A star leaves a variable open, or stands for a hole of an array. */
  private static Global instantiation(Element element, TermParser terms) {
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
    return new Global.Holds(Phrases.all(tests));
  }

  private static Global cardinality(Parts parts) {
    List<Expression> values = parts.list("values");
    boolean closed = Parts.flag(parts.element().child("values"), "closed", false);
    if (!parts.has("matrix")) {
      return cardinality(
          parts.list("list"),
          values,
          Conditions.occurrences(parts.element().child("occurs").text(), parts.terms()),
          closed);
    }
    List<List<Expression>> rows = parts.matrix("matrix");
    List<Global> lines = new ArrayList<>();
    for (String child : List.of("rowOccurs", "colOccurs")) {
      List<List<Expression>> lists = child.equals("rowOccurs") ? rows : Phrases.columns(rows);
      List<List<Condition>> occurs =
          Conditions.occurrenceRows(parts.element().child(child).text(), parts.terms());
      if (occurs.size() != lists.size()) {
        throw new InputException(
            "<"
                + child
                + "> has "
                + occurs.size()
                + " tuples, but the matrix needs "
                + lists.size());
      }
      for (int i = 0; i < lists.size(); i++) {
        lines.add(cardinality(lists.get(i), values, occurs.get(i), closed));
      }
    }
    return new Global.AllOf(lines);
  }

  private static Global cardinality(
      List<Expression> list, List<Expression> values, List<Condition> occurs, boolean closed) {
    if (occurs.size() != values.size()) {
      throw new InputException("<values> and <occurs> differ in length");
    }
    return new Cardinality(list, values, occurs, closed);
  }

  private static Global nValues(Parts parts) {
    List<Expression> list = parts.list("list");
    return new NValues(
        list, parts.terms().possibleValues(list), parts.excepted(), parts.condition());
  }

  private static Global precedence(Parts parts) {
    List<Expression> list = parts.main();
    if (parts.has("values")) {
      return new Precedence(
          list,
          parts.list("values"),
          Parts.flag(parts.element().child("values"), "covered", false));
    }
    int[] values = parts.terms().possibleValues(list);
    if (values == null) {
      throw new UnsupportedException(
          "<precedence> without <values> is supported only on integer variables");
    }
    return new Precedence(
        list, Arrays.stream(Ranges.values(values)).mapToObj(Phrases::number).toList(), false);
  }

  private static Global channel(Parts parts) {
    List<Element> lists = parts.listElements();
    if (lists.isEmpty() || lists.size() > (parts.has("value") ? 1 : 2)) {
      throw new InputException("<channel> needs one list, two lists, or a list and a value");
    }
    List<Expression> first = parts.terms().list(lists.get(0).text());
    int start = Parts.startIndex(lists.get(0));
    if (parts.has("value")) {
      return new Channel.OneHot(first, start, parts.one("value"));
    }
    Element last = lists.get(lists.size() - 1);
    List<Expression> second = parts.terms().list(last.text());
    if (first.size() > second.size()) {
      throw new InputException("the first list of <channel> is longer than the second");
    }
    return new Channel(first, start, second, Parts.startIndex(last));
  }
}
