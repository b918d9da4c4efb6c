package org.hyperjoin.formats.xcsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.check.Checker;

/**
 * The constraints that share out time, room or a route: {@code noOverlap}, {@code cumulative},
 * {@code binPacking}, {@code knapsack} and {@code circuit}.
 */
final class Packings {
  private final Phrases say;
  private final Terms terms;

  private final Source source;

  Packings(Phrases say, Source source) {
    this.source = source;
    this.say = say;
    terms = say.terms;
  }

  Expression noOverlap(Element element) {
    boolean zeroIgnored = Phrases.flag(element, "zeroIgnored", true);
    String origins = element.child("origins").text();
    String lengths = element.child("lengths").text();
    boolean boxes =
        origins.strip().startsWith("(")
            || terms.withLiterals(lengths).strip().startsWith("(")
            || (isMatrix(origins) && isMatrix(lengths));
    List<List<Expression>> corners =
        boxes ? terms.matrix(origins) : terms.list(origins).stream().map(List::of).toList();
    List<List<Expression>> sizes =
        boxes ? terms.matrix(lengths) : terms.list(lengths).stream().map(List::of).toList();
    if (corners.size() != sizes.size()) {
      throw new InputException("<origins> and <lengths> differ in length");
    }
    int dimensions = corners.isEmpty() ? 1 : corners.get(0).size();
    List<Expression> operands =
        new ArrayList<>(List.of(Phrases.number(dimensions), Phrases.number(zeroIgnored ? 1 : 0)));
    for (int box = 0; box < corners.size(); box++) {
      if (dimensions == 0
          || corners.get(box).size() != dimensions
          || sizes.get(box).size() != dimensions) {
        throw new InputException("the boxes differ in their number of dimensions");
      }
      operands.addAll(corners.get(box));
      operands.addAll(sizes.get(box));
    }
    return terms.call(Operator.NO_OVERLAP, operands);
  }

  /** Whether a text is one compact list that ranges over two dimensions. */
  private static boolean isMatrix(String text) {
    return text.strip().matches("\\w+(\\[\\d+])*(\\[(\\d+\\.\\.\\d+)?](\\[\\d+])*){2}");
  }

  Expression cumulative(Element element) {
    if (element.optional("machines") != null) {
      throw new UnsupportedException("<machines> in <cumulative> is not supported");
    }
    List<Expression> origins = say.list(element, "origins");
    List<Expression> lengths = say.list(element, "lengths");
    List<Expression> heights = say.list(element, "heights");
    Terms.requireRectangle(List.of(origins, lengths, heights));
    List<Expression> ends = say.zip(Operator.ADD, origins, lengths);
    List<Expression> tests =
        new ArrayList<>(
            element.optional("ends") == null
                ? List.of()
                : say.zip(Operator.EQ, ends, say.list(element, "ends")));
    UnaryOperator<Expression> condition = Condition.of(element, terms);
    Expression idle = condition.apply(Phrases.number(0));
    if (idle instanceof Expression.Call call
        && (call.operator() == Operator.LE || call.operator() == Operator.LT)) {
      Expression limit =
          call.operator() == Operator.LE
              ? call.operand(1)
              : terms.call(Operator.SUB, call.operand(1), Phrases.number(1));
      tests.add(
          terms.call(
              Operator.CUMULATIVE,
              Stream.of(origins, lengths, heights, List.of(limit)).flatMap(List::stream).toList()));
      return say.all(tests);
    }
    // The load changes only where a task begins or ends.
    tests.add(idle);
    Stream.concat(origins.stream(), ends.stream())
        .forEach(
            time ->
                tests.add(
                    condition.apply(
                        say.total(
                            say.zip(
                                Operator.MUL,
                                heights,
                                Phrases.each(
                                    origins.size(),
                                    i ->
                                        terms.call(
                                            Operator.AND,
                                            terms.call(Operator.LE, origins.get(i), time),
                                            terms.call(Operator.LT, time, ends.get(i)))))))));
    return say.all(tests);
  }

  Expression binPacking(Element element) {
    List<Expression> bins = say.list(element, "list");
    List<Expression> sizes = say.list(element, "sizes");
    Terms.requireRectangle(List.of(bins, sizes));
    if (element.optional("condition") != null) {
      return everyUsedBin(bins, sizes, Condition.of(element, terms));
    }
    List<UnaryOperator<Expression>> conditions = new ArrayList<>();
    Element several = element.optional("conditions");
    if (several != null) {
      for (String text :
          terms.withLiterals(several.text()).strip().split("(?<=\\))[\\s,]*(?=\\()", -1)) {
        conditions.add(Condition.parse(text, terms));
      }
    } else {
      boolean exact = element.optional("loads") != null;
      say.list(element, exact ? "loads" : "limits")
          .forEach(
              amount ->
                  conditions.add(
                      load -> terms.call(exact ? Operator.EQ : Operator.LE, load, amount)));
    }
    long start = several == null ? 0 : Phrases.startIndex(several);
    int[] unlimited =
        Ranges.minus(
            Objects.requireNonNullElse(say.values(bins), new int[0]),
            Ranges.between(start, start + conditions.size() - 1));
    if (unlimited.length > 0) {
      source.warn(
          element.line,
          "an item can go into bin "
              + unlimited[0]
              + ", which has no limit or load, and so takes any amount");
    }
    return say.all(
        Phrases.each(
            conditions.size(),
            bin -> conditions.get(bin).apply(load(bins, sizes, Phrases.number(start + bin)))));
  }

  private Expression load(List<Expression> bins, List<Expression> sizes, Expression bin) {
    return say.total(
        say.zip(Operator.MUL, sizes, bins.stream().map(item -> say.equal(item, bin)).toList()));
  }

  private Expression everyUsedBin(
      List<Expression> bins, List<Expression> sizes, UnaryOperator<Expression> condition) {
    int[] values = say.values(bins);
    if (values == null) {
      return say.all(bins.stream().map(bin -> condition.apply(load(bins, sizes, bin))).toList());
    }
    Expression idle = condition.apply(Phrases.number(0));
    boolean mayBeEmpty =
        idle.variables().length == 0
            && new Checker(new int[0]).holds(new Constraint.Formula("", idle));
    return say.all(
        Arrays.stream(Ranges.values(values))
            .mapToObj(Phrases::number)
            .map(
                bin -> {
                  Expression fits = condition.apply(load(bins, sizes, bin));
                  return mayBeEmpty ? fits : terms.call(Operator.IMP, terms.in(bin, bins), fits);
                })
            .toList());
  }

  /** The first condition is on the weight. Early files give a {@code <limit>} in its place. */
  Expression knapsack(Element element) {
    List<Expression> list = say.list(element, "list");
    List<Element> conditions = element.all("condition");
    Element limit = element.optional("limit");
    if (conditions.size() != (limit == null ? 2 : 1)) {
      throw new InputException("<knapsack> needs a condition on its weight and one on its profit");
    }
    String onWeight =
        limit == null
            ? conditions.get(0).text()
            : limit.text().strip().startsWith("(") ? limit.text() : "(le," + limit.text() + ")";
    return terms.call(
        Operator.AND,
        Condition.parse(onWeight, terms)
            .apply(say.total(say.zip(Operator.MUL, say.list(element, "weights"), list))),
        Condition.parse(conditions.get(conditions.size() - 1).text(), terms)
            .apply(say.total(say.zip(Operator.MUL, say.list(element, "profits"), list))));
  }

  Expression circuit(Element element) {
    Element list = element.childOrSelf("list");
    int start = Phrases.startIndex(list);
    List<Expression> successors =
        terms.list(list.text()).stream()
            .map(next -> start == 0 ? next : terms.call(Operator.SUB, next, Phrases.number(start)))
            .toList();
    Expression circuit = terms.call(Operator.CIRCUIT, successors);
    Element size = element.optional("size");
    return size == null
        ? circuit
        : terms.call(
            Operator.AND,
            circuit,
            say.equal(
                say.total(
                    Phrases.each(
                        successors.size(),
                        node ->
                            terms.call(Operator.NE, successors.get(node), Phrases.number(node)))),
                terms.one(size.text())));
  }
}
