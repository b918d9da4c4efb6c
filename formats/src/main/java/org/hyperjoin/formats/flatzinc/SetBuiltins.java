package org.hyperjoin.formats.flatzinc;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;

/**
 * The built-in predicates of FlatZinc on sets. A set is a test for each of its possible elements.
 */
final class SetBuiltins {
  private SetBuiltins() {}

  static Expression test(String name, Operands in) {
    return switch (name) {
      case "set_in" -> holds(in);
      case "set_subset" -> subset(in.set(0), in.set(1));
      case "set_superset" -> subset(in.set(1), in.set(0));
      case "set_eq" -> equal(in.set(0), in.set(1));
      case "set_ne" -> Logic.not(equal(in.set(0), in.set(1)));
      case "set_lt" -> before(in.set(0), in.set(1));
      case "set_le" -> Logic.not(before(in.set(1), in.set(0)));
      case "set_union" -> combined(in, Logic::any);
      case "set_intersect" -> combined(in, Logic::all);
      case "set_diff" -> combined(in, (one, other) -> Logic.all(one, Logic.not(other)));
      case "set_symdiff" -> combined(in, (one, other) -> Logic.same(one, Logic.not(other)));
      case "array_set_element", "array_var_set_element" -> element(in);
      default ->
          throw new UnsupportedException(
              "the constraint '"
                  + name
                  + "' is not supported"
                  + (name.contains("float")
                      ? ", since it is about floats"
                      : "; flatten the model for hyperjoin, or with -G std"));
    };
  }

  private static Expression has(Map<Integer, Expression> set, int element) {
    return set.getOrDefault(element, Logic.FALSE);
  }

  private static SortedSet<Integer> universe(
      Map<Integer, Expression> one, Map<Integer, Expression> other) {
    SortedSet<Integer> both = new TreeSet<>(one.keySet());
    both.addAll(other.keySet());
    return both;
  }

  private static Expression holds(Operands in) {
    Expression term = in.term(0);
    if (in.raw(1) instanceof FlatModel.Numbers constant) {
      return Logic.within(term, constant);
    }
    if (term instanceof Expression.Constant element) {
      return element.value() == (int) element.value()
          ? has(in.set(1), (int) element.value())
          : Logic.FALSE;
    }
    return Logic.any(
        in.set(1).entrySet().stream()
            .map(element -> Logic.all(is(term, element.getKey()), element.getValue()))
            .toList());
  }

  private static Expression is(Expression term, int value) {
    return Expression.call(Operator.EQ, term, new Expression.Constant(value));
  }

  private static Expression subset(Map<Integer, Expression> part, Map<Integer, Expression> whole) {
    return Logic.all(
        part.keySet().stream()
            .map(each -> Logic.any(Logic.not(has(part, each)), has(whole, each)))
            .toList());
  }

  private static Expression equal(Map<Integer, Expression> one, Map<Integer, Expression> other) {
    return Logic.all(
        universe(one, other).stream()
            .map(each -> Logic.same(has(one, each), has(other, each)))
            .toList());
  }

  /**
   * The order of the sorted lists of elements. At the least element in which two sets differ, the
   * one that has it comes first, unless the other ends before it.
   */
  private static Expression before(
      SortedMap<Integer, Expression> one, SortedMap<Integer, Expression> other) {
    List<Expression> ties = new ArrayList<>();
    List<Expression> cases = new ArrayList<>();
    for (int each : universe(one, other)) {
      Expression oneGoesOn = Logic.any(List.copyOf(one.tailMap(each).values()));
      Expression otherGoesOn = Logic.any(List.copyOf(other.tailMap(each).values()));
      cases.add(
          Logic.all(
              Logic.all(ties),
              Logic.any(
                  Logic.all(has(one, each), Logic.not(has(other, each)), otherGoesOn),
                  Logic.all(has(other, each), Logic.not(oneGoesOn)))));
      ties.add(Logic.same(has(one, each), has(other, each)));
    }
    return Logic.any(cases);
  }

  private static Expression combined(Operands in, BinaryOperator<Expression> operation) {
    Map<Integer, Expression> one = in.set(0);
    Map<Integer, Expression> other = in.set(1);
    Map<Integer, Expression> result = new HashMap<>();
    universe(one, other)
        .forEach(each -> result.put(each, operation.apply(has(one, each), has(other, each))));
    return equal(result, in.set(2));
  }

  private static Expression element(Operands in) {
    List<SortedMap<Integer, Expression>> sets = in.sets(1);
    List<Expression> tests =
        new ArrayList<>(
            List.of(Logic.within(in.term(0), FlatModel.Numbers.between(1, sets.size()))));
    for (int place = 1; place <= sets.size(); place++) {
      tests.add(Logic.any(Logic.not(is(in.term(0), place)), equal(sets.get(place - 1), in.set(2))));
    }
    return Logic.all(tests);
  }
}
