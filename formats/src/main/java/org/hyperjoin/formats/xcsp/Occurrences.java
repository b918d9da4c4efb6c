package org.hyperjoin.formats.xcsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Ranges;

/**
 * The constraints on how often and where values occur: {@code cardinality}, {@code nValues}, {@code
 * precedence} and {@code channel}.
 */
final class Occurrences {
  /**
   * With more values than this for each term, comparing the terms pairwise is the shorter formula.
   */
  private static final int VALUES_PER_TERM = 2;

  private final Phrases say;
  private final Terms terms;

  Occurrences(Phrases say) {
    this.say = say;
    terms = say.terms;
  }

  Expression cardinality(Element element) {
    List<Expression> values = say.list(element, "values");
    boolean closed = Phrases.flag(element.child("values"), "closed", false);
    if (element.optional("matrix") != null) {
      throw new UnsupportedException("<cardinality> on a matrix is not supported");
    }
    List<Expression> list = say.list(element, "list");
    List<UnaryOperator<Expression>> occurs = new ArrayList<>();
    for (String word :
        Words.of(terms.withLiterals(element.child("occurs").text()).replace(',', ' '))) {
      Matcher range = Pattern.compile("([-+]?\\w+\\.\\.[-+]?\\w+?)(?:x(\\d{1,6}))?").matcher(word);
      if (range.matches()) {
        occurs.addAll(
            Collections.nCopies(
                range.group(2) == null ? 1 : Words.integer(range.group(2)),
                Condition.membership(range.group(1), terms)));
      } else {
        terms.list(word).forEach(times -> occurs.add(count -> say.equal(count, times)));
      }
    }
    if (occurs.size() != values.size()) {
      throw new InputException("<values> and <occurs> differ in length");
    }
    List<Expression> tests = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      tests.add(occurs.get(i).apply(say.total(matches(list, values.get(i)))));
    }
    if (closed) {
      list.forEach(term -> tests.add(terms.in(term, values)));
    }
    return say.all(tests);
  }

  private List<Expression> matches(List<Expression> list, Expression value) {
    return list.stream().map(term -> say.equal(term, value)).toList();
  }

  Expression nValues(Element element) {
    return Condition.of(element, terms)
        .apply(
            distinctValues(
                say.list(element, "list"),
                element.optional("except") == null ? List.of() : say.list(element, "except")));
  }

  /**
   * The number of different values in a list. It counts the values that are taken, or the terms
   * that repeat no earlier one.
   */
  Expression distinctValues(List<Expression> list, List<Expression> excepted) {
    int[] values = say.values(list);
    boolean byValue = values != null && Ranges.size(values) <= (long) VALUES_PER_TERM * list.size();
    List<Expression> candidates =
        values != null && byValue
            ? Arrays.stream(Ranges.values(values)).mapToObj(Phrases::number).toList()
            : list;
    return say.total(
        Phrases.each(
            candidates.size(),
            i -> {
              Expression candidate = candidates.get(i);
              Expression counts =
                  byValue
                      ? say.any(matches(list, candidate))
                      : terms.call(Operator.NOT, say.any(matches(list.subList(0, i), candidate)));
              return excepted.isEmpty()
                  ? counts
                  : terms.call(
                      Operator.AND,
                      counts,
                      terms.call(Operator.NOT, terms.in(candidate, excepted)));
            }));
  }

  /** Each value may occur only after the one before it has. */
  Expression precedence(Element element) {
    List<Expression> list = terms.list(element.childOrSelf("list").text());
    Element given = element.optional("values");
    List<Expression> values = given == null ? allValues(list) : terms.list(given.text());
    List<Expression> tests = new ArrayList<>();
    for (int v = 1; v < values.size(); v++) {
      List<Expression> earlier = matches(list, values.get(v - 1));
      for (int i = 0; i < list.size(); i++) {
        tests.add(
            terms.call(
                Operator.IMP,
                say.equal(list.get(i), values.get(v)),
                say.any(earlier.subList(0, i))));
      }
    }
    if (given != null && Phrases.flag(given, "covered", false) && !values.isEmpty()) {
      tests.add(say.any(matches(list, values.get(values.size() - 1))));
    }
    return say.all(tests);
  }

  private List<Expression> allValues(List<Expression> list) {
    int[] values = say.values(list);
    if (values == null) {
      throw new UnsupportedException(
          "<precedence> without <values> is supported only on integer variables");
    }
    return Arrays.stream(Ranges.values(values)).mapToObj(Phrases::number).toList();
  }

  Expression channel(Element element) {
    List<Element> lists = element.children().isEmpty() ? List.of(element) : element.all("list");
    Element value = element.optional("value");
    if (lists.isEmpty() || lists.size() > (value == null ? 2 : 1)) {
      throw new InputException("<channel> needs one list, two lists, or a list and a value");
    }
    List<Expression> first = terms.list(lists.get(0).text());
    int firstStart = Phrases.startIndex(lists.get(0));
    if (value != null) {
      Expression place = terms.one(value.text());
      return terms.call(
          Operator.AND,
          say.among(place, firstStart, first.size()),
          say.all(
              Phrases.each(
                  first.size(),
                  i ->
                      terms.call(
                          Operator.IFF,
                          say.equal(first.get(i), Phrases.number(1)),
                          say.equal(place, Phrases.number((long) firstStart + i))))));
    }
    Element last = lists.get(lists.size() - 1);
    return inverse(first, firstStart, terms.list(last.text()), Phrases.startIndex(last));
  }

  /** Each of the first list points to an entry of the second that points back. */
  private Expression inverse(
      List<Expression> first, long firstStart, List<Expression> second, long secondStart) {
    if (first.size() > second.size()) {
      throw new InputException("the first list of <channel> is longer than the second");
    }
    Operator link = first.size() == second.size() ? Operator.IFF : Operator.IMP;
    List<Expression> tests = new ArrayList<>();
    for (int i = 0; i < first.size(); i++) {
      tests.add(say.among(first.get(i), secondStart, second.size()));
      for (int j = 0; j < second.size(); j++) {
        tests.add(
            terms.call(
                link,
                say.equal(first.get(i), Phrases.number(secondStart + j)),
                say.equal(second.get(j), Phrases.number(firstStart + i))));
      }
    }
    return say.all(tests);
  }
}
