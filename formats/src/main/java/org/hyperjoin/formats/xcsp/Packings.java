package org.hyperjoin.formats.xcsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.global.BinPacking;
import org.hyperjoin.model.global.Condition;
import org.hyperjoin.model.global.Cumulative;
import org.hyperjoin.model.global.NoOverlap;
import org.hyperjoin.model.global.Phrases;
import org.hyperjoin.model.global.SingleCircuit;
import org.hyperjoin.model.global.WeightedSum;
import org.jspecify.annotations.Nullable;

/** Fills the global constraints that share out time, room or a route. */
final class Packings {
  private Packings() {}

  static Global read(Parts parts, Source source) {
    return switch (parts.element().name) {
      case "noOverlap" -> noOverlap(parts);
      case "cumulative" -> cumulative(parts, source);
      case "binPacking" -> binPacking(parts, source);
      case "knapsack" -> knapsack(parts);
      case "circuit" -> circuit(parts);
      default ->
          throw new UnsupportedException(
              "the constraint <" + parts.element().name + "> is not supported");
    };
  }

  private static Global noOverlap(Parts parts) {
    boolean zeroIgnored = Parts.flag(parts.element(), "zeroIgnored", true);
    String origins = parts.element().child("origins").text();
    String lengths = parts.element().child("lengths").text();
    boolean boxes =
        origins.strip().startsWith("(")
            || parts.terms().withLiterals(lengths).strip().startsWith("(")
            || (isMatrix(origins) && isMatrix(lengths));
    List<List<Expression>> corners =
        boxes ? parts.matrix("origins") : parts.list("origins").stream().map(List::of).toList();
    List<List<Expression>> sizes =
        boxes ? parts.matrix("lengths") : parts.list("lengths").stream().map(List::of).toList();
    if (corners.size() != sizes.size()) {
      throw new InputException("<origins> and <lengths> differ in length");
    }
    if (!corners.isEmpty()
        && (corners.get(0).isEmpty() || corners.get(0).size() != sizes.get(0).size())) {
      throw new InputException("the boxes differ in their number of dimensions");
    }
    return new NoOverlap(corners, sizes, zeroIgnored);
  }

  /** Whether a text is one compact list that ranges over two dimensions. */
  private static boolean isMatrix(String text) {
    return text.strip().matches("\\w+(\\[\\d+])*(\\[(\\d+\\.\\.\\d+)?](\\[\\d+])*){2}");
  }

  private static Global cumulative(Parts parts, Source source) {
    List<Expression> origins = parts.list("origins");
    List<Expression> lengths = parts.list("lengths");
    List<Expression> heights = parts.list("heights");
    Global tasks =
        parts.has("machines")
            ? onMachines(
                parts,
                source,
                (isThere, condition) ->
                    new Cumulative(
                        origins, lengths, Phrases.zip(Operator.MUL, heights, isThere), condition))
            : new Cumulative(origins, lengths, heights, parts.condition());
    if (!parts.has("ends")) {
      return tasks;
    }
    List<Expression> ends = Phrases.zip(Operator.ADD, origins, lengths);
    return new Global.AllOf(
        List.of(
            new Global.Holds(Phrases.all(Phrases.zip(Operator.EQ, ends, parts.list("ends")))),
            tasks));
  }

  /** One constraint for each machine, made from the tests that the tasks are on it. */
  private static Global onMachines(
      Parts parts, Source source, BiFunction<List<Expression>, Condition, Global> maker) {
    List<Expression> machines = parts.list("machines");
    Element several = parts.element().child("conditions");
    List<Condition> conditions = Conditions.several(several.text(), parts.terms());
    long start = Parts.startIndex(several);
    int[] unlimited = unlimited(parts.terms().possibleValues(machines), start, conditions.size());
    if (unlimited.length > 0) {
      throw source.error(
          parts.element().line,
          "machine "
              + unlimited[0]
              + " has no condition in <cumulative>, so it may take any load or none; give it one,"
              + " or take it out of the domains");
    }
    List<Global> loads = new ArrayList<>();
    for (int i = 0; i < conditions.size(); i++) {
      loads.add(
          maker.apply(Phrases.matches(machines, Phrases.number(start + i)), conditions.get(i)));
    }
    return new Global.AllOf(loads);
  }

  /**
   * The possible bins or machines, as far as they are known, that are not among some from a start
   * on.
   */
  private static int[] unlimited(int @Nullable [] possible, long start, int count) {
    return Ranges.minus(
        Objects.requireNonNullElse(possible, new int[0]), Ranges.between(start, start + count - 1));
  }

  private static Global binPacking(Parts parts, Source source) {
    TermParser terms = parts.terms();
    List<Expression> bins = parts.list("list");
    List<Expression> sizes = parts.list("sizes");
    Phrases.requireSameLength(List.of(bins, sizes));
    int[] possible = terms.possibleValues(bins);
    if (parts.has("condition")) {
      return new BinPacking.Alike(bins, sizes, possible, parts.condition());
    }
    List<Condition> conditions = new ArrayList<>();
    Element several = parts.element().optional("conditions");
    if (several != null) {
      conditions.addAll(Conditions.several(several.text(), terms));
    } else {
      boolean exact = parts.has("loads");
      for (Expression amount : parts.list(exact ? "loads" : "limits")) {
        conditions.add(new Condition.Comparison(exact ? Operator.EQ : Operator.LE, amount));
      }
    }
    long start = several == null ? 0 : Parts.startIndex(several);
    int[] unlimited = unlimited(possible, start, conditions.size());
    if (unlimited.length > 0) {
      throw source.error(
          parts.element().line,
          "an item can go into bin "
              + unlimited[0]
              + ", which has no limit or load, and so may take any amount or none; give it one, or"
              + " take it out of the domains");
    }
    return new BinPacking(bins, sizes, start, conditions);
  }

  /** The first condition is on the weight. Early files give a {@code <limit>} in its place. */
  private static Global knapsack(Parts parts) {
    List<Expression> list = parts.list("list");
    List<Element> conditions = parts.element().all("condition");
    Element limit = parts.element().optional("limit");
    if (conditions.size() != (limit == null ? 2 : 1)) {
      throw new InputException("<knapsack> needs a condition on its weight and one on its profit");
    }
    String onWeight =
        limit == null
            ? conditions.get(0).text()
            : limit.text().strip().startsWith("(") ? limit.text() : "(le," + limit.text() + ")";
    String onProfit = conditions.get(conditions.size() - 1).text();
    return new Global.AllOf(
        List.of(
            new WeightedSum(list, parts.list("weights"), Conditions.parse(onWeight, parts.terms())),
            new WeightedSum(
                list, parts.list("profits"), Conditions.parse(onProfit, parts.terms()))));
  }

  private static Global circuit(Parts parts) {
    int start = Parts.startIndex(parts.element().childOrSelf("list"));
    SingleCircuit circuit =
        new SingleCircuit(
            parts.main().stream()
                .map(
                    next ->
                        start == 0 ? next : Phrases.call(Operator.SUB, next, Phrases.number(start)))
                .toList());
    return parts.has("size")
        ? new Global.AllOf(
            List.of(
                circuit,
                new Global.Holds(Phrases.call(Operator.EQ, circuit.size(), parts.one("size")))))
        : circuit;
  }
}
