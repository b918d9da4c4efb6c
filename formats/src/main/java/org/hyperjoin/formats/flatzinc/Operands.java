package org.hyperjoin.formats.flatzinc;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Ranges;

/** The arguments of one constraint, each as the type that its predicate takes. */
final class Operands {
  /** What stands for the variables of the file. */
  interface Resolver {
    Expression term(FlatModel.Var variable);

    /** The test for each possible element of a set. */
    SortedMap<Integer, Expression> elements(FlatModel.Var set);

    /** A variable of the model that equals a number or a variable of the file. */
    int variable(Object value);
  }

  private final FlatModel.Call call;
  private final Resolver resolver;

  Operands(FlatModel.Call call, Resolver resolver) {
    this.call = call;
    this.resolver = resolver;
  }

  Object raw(int place) {
    if (place >= call.arguments().size()) {
      throw new InputException("'" + call.name() + "' has too few arguments");
    }
    return call.arguments().get(place);
  }

  private HyperjoinException wrong(Object value, String wanted) {
    return value instanceof Double
        ? new UnsupportedException("floats, as in '" + call.name() + "', are not supported")
        : new InputException("an argument of '" + call.name() + "' is not " + wanted);
  }

  private <T> List<T> list(int place, Function<Object, T> reading) {
    if (!(raw(place) instanceof List<?> list)) {
      throw wrong(raw(place), "an array");
    }
    return list.stream().map(reading).toList();
  }

  Expression termOf(Object value) {
    if (value instanceof FlatModel.Var variable && variable.kind() != FlatModel.Kind.SET) {
      return resolver.term(variable);
    }
    return new Expression.Constant(numberOf(value));
  }

  Expression term(int place) {
    return termOf(raw(place));
  }

  List<Expression> terms(int place) {
    return list(place, this::termOf);
  }

  private long numberOf(Object value) {
    if (!(value instanceof Long number)) {
      throw wrong(value, "an integer or a Boolean");
    }
    return number;
  }

  long number(int place) {
    return numberOf(raw(place));
  }

  List<Long> numbers(int place) {
    return list(place, this::numberOf);
  }

  /** Numbers that are small enough to be values. */
  int[] values(int place) {
    return list(place, value -> Words.integer(Long.toString(numberOf(value)))).stream()
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private int[] rangesOf(Object value) {
    if (!(value instanceof FlatModel.Numbers numbers)) {
      throw wrong(value, "a constant set");
    }
    return numbers.ranges();
  }

  int[] members(int place) {
    return membersOf(raw(place));
  }

  List<int[]> memberLists(int place) {
    return list(place, this::membersOf);
  }

  private int[] membersOf(Object value) {
    if (Ranges.size(rangesOf(value)) > Limits.VARIABLES) {
      throw new LimitException(
          "a set in '" + call.name() + "' is over the limit of " + Limits.VARIABLES + " elements");
    }
    return Ranges.values(rangesOf(value));
  }

  SortedMap<Integer, Expression> setOf(Object value) {
    if (value instanceof FlatModel.Var variable && variable.kind() == FlatModel.Kind.SET) {
      return resolver.elements(variable);
    }
    SortedMap<Integer, Expression> elements = new TreeMap<>();
    Arrays.stream(membersOf(value)).forEach(member -> elements.put(member, Logic.TRUE));
    return elements;
  }

  SortedMap<Integer, Expression> set(int place) {
    return setOf(raw(place));
  }

  List<SortedMap<Integer, Expression>> sets(int place) {
    return list(place, this::setOf);
  }

  private int variableOf(Object value) {
    return resolver.variable(
        value instanceof FlatModel.Var own && own.kind() != FlatModel.Kind.SET
            ? own
            : numberOf(value));
  }

  int variable(int place) {
    return variableOf(raw(place));
  }

  int[] variables(int place) {
    return list(place, this::variableOf).stream().mapToInt(Integer::intValue).toArray();
  }

  void requireSameLength(List<?> one, List<?> other) {
    if (one.size() != other.size()) {
      throw new InputException("the arrays of '" + call.name() + "' differ in length");
    }
  }
}
