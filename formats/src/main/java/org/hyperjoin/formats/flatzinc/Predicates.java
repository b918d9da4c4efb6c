package org.hyperjoin.formats.flatzinc;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.global.AllDifferent;
import org.hyperjoin.model.global.AllEqual;
import org.hyperjoin.model.global.BinPacking;
import org.hyperjoin.model.global.Cardinality;
import org.hyperjoin.model.global.Channel;
import org.hyperjoin.model.global.Condition;
import org.hyperjoin.model.global.Count;
import org.hyperjoin.model.global.Cumulative;
import org.hyperjoin.model.global.ElementOf;
import org.hyperjoin.model.global.Index;
import org.hyperjoin.model.global.Lex;
import org.hyperjoin.model.global.NValues;
import org.hyperjoin.model.global.NoOverlap;
import org.hyperjoin.model.global.Phrases;
import org.hyperjoin.model.global.Precedence;
import org.hyperjoin.model.global.SingleCircuit;

/**
 * Turns a constraint of FlatZinc into one of the model. Those whose names begin with {@code
 * hyperjoin_} come from our library, in which arrays count from 1.
 */
final class Predicates {
  private static final String OURS = "hyperjoin_";

  /**
   * Places before a circuit's first, up to this many, become loops instead of shifting each term.
   */
  private static final int MOST_PADDED = 8;

  private Predicates() {}

  /** The places of the arguments that must be plain variables. */
  static List<Integer> scopes(FlatModel.Call call) {
    return switch (call.name()) {
      case "hyperjoin_table",
          "hyperjoin_automaton",
          "hyperjoin_circuit",
          "array_var_int_element",
          "array_var_bool_element" ->
          List.of(0);
      case "array_int_element", "array_bool_element" -> List.of(0, 2);
      default -> List.of();
    };
  }

  /** Whether it can bound no variable, and needs variables of the model to be made at all. */
  static boolean isGlobal(FlatModel.Call call) {
    return call.name().startsWith(OURS) || !scopes(call).isEmpty();
  }

  static Constraint of(FlatModel.Call call, String name, Operands in) {
    return switch (call.name()) {
      case "array_int_element", "array_bool_element" -> lookUp(name, in);
      case "array_var_int_element", "array_var_bool_element" ->
          new Constraint.Formula(
              name,
              new ElementOf(
                  in.terms(1),
                  new Index(in.term(0), 1, Index.Rank.ANY),
                  Condition.equalTo(in.term(2))));
      case "hyperjoin_table" -> table(name, in.variables(0), in.values(1));
      case "hyperjoin_automaton" -> automaton(name, in);
      default ->
          call.name().startsWith(OURS)
              ? new Constraint.Formula(name, global(call.name(), in))
              : new Constraint.Formula(name, Builtins.formula(call, in));
    };
  }

  private static Constraint lookUp(String name, Operands in) {
    int[] entries = in.values(1);
    int[] cells = new int[2 * entries.length];
    Arrays.setAll(cells, cell -> cell % 2 == 0 ? cell / 2 + 1 : entries[cell / 2]);
    return table(name, new int[] {in.variable(0), in.variable(2)}, cells);
  }

  private static Constraint table(String name, int[] scope, int[] cells) {
    if (scope.length == 0 || cells.length % scope.length != 0) {
      throw new InputException("the rows of a table do not fit its variables");
    }
    return new Constraint.Extension(
        name, scope, Table.plain(scope.length, cells.length / scope.length, cells));
  }

  /** Takes the word, the first state, each edge's start, values and end, and the final states. */
  private static Constraint automaton(String name, Operands in) {
    int[] from = in.values(2);
    List<int[]> labels = in.memberLists(3);
    int[] to = in.values(4);
    in.requireSameLength(IntList.of(from), labels);
    in.requireSameLength(IntList.of(to), labels);
    Map<Integer, Integer> states = new HashMap<>();
    IntUnaryOperator numbered = state -> states.computeIfAbsent(state, fresh -> states.size());
    int start = numbered.applyAsInt((int) in.number(1));
    IntArrayList transitions = new IntArrayList();
    for (int edge = 0; edge < from.length; edge++) {
      for (int value : labels.get(edge)) {
        transitions.addAll(
            IntList.of(numbered.applyAsInt(from[edge]), value, numbered.applyAsInt(to[edge])));
      }
    }
    int[] finals = Arrays.stream(in.members(5)).filter(states::containsKey).map(numbered).toArray();
    return new Constraint.Automaton(name, in.variables(0), start, transitions.toIntArray(), finals);
  }

  private static Global global(String name, Operands in) {
    return switch (name.substring(OURS.length())) {
      case "all_different" ->
          new AllDifferent(in.terms(0), constants(Arrays.stream(in.members(1)).asLongStream()));
      case "all_equal" -> new AllEqual(in.terms(0), List.of());
      case "circuit" -> circuit(in.terms(0), in.number(1));
      case "cumulative" ->
          new Cumulative(
              in.terms(0),
              in.terms(1),
              in.terms(2),
              new Condition.Comparison(Operator.LE, in.term(3)));
      case "disjunctive" -> boxes(List.of(in.terms(0)), List.of(in.terms(1)), in.number(2));
      case "diffn" ->
          boxes(List.of(in.terms(0), in.terms(1)), List.of(in.terms(2), in.terms(3)), in.number(4));
      case "inverse" -> new Channel(in.terms(0), in.number(1), in.terms(2), in.number(3));
      case "lex" ->
          new Lex(
              Phrases.requireSameLength(List.of(in.terms(0), in.terms(1))),
              in.number(2) == 1 ? Operator.LT : Operator.LE);
      case "nvalue" ->
          new NValues(
              in.terms(1), Ranges.of(in.members(2)), List.of(), Condition.equalTo(in.term(0)));
      case "precede" -> new Precedence(in.terms(1), in.terms(0), false);
      case "count" -> new Count(in.terms(0), List.of(in.term(1)), Condition.equalTo(in.term(2)));
      case "cardinality" -> cardinality(in);
      case "bin_packing" -> {
        in.requireSameLength(in.terms(2), in.terms(3));
        yield new BinPacking(
            in.terms(2),
            in.terms(3),
            in.number(1),
            in.terms(0).stream().map(Condition::equalTo).toList());
      }
      default ->
          throw new UnsupportedException(
              "the constraint '" + name + "' is not supported; flatten the model again");
    };
  }

  private static List<Expression> constants(LongStream values) {
    return values.mapToObj(Phrases::number).toList();
  }

  private static Global circuit(List<Expression> successors, long first) {
    if (first < 0 || first > MOST_PADDED) {
      return new SingleCircuit(
          successors.stream()
              .map(next -> Expression.call(Operator.SUB, next, Phrases.number(first)))
              .toList());
    }
    return new SingleCircuit(
        Stream.concat(constants(LongStream.range(0, first)).stream(), successors.stream())
            .toList());
  }

  private static Global boxes(
      List<List<Expression>> origins, List<List<Expression>> lengths, long isStrict) {
    Phrases.requireSameLength(Stream.concat(origins.stream(), lengths.stream()).toList());
    return new NoOverlap(Phrases.columns(origins), Phrases.columns(lengths), isStrict == 0);
  }

  /** Takes the terms, the values, and the least and the most that each occurs. */
  private static Global cardinality(Operands in) {
    List<List<Expression>> lists =
        Phrases.requireSameLength(List.of(in.terms(1), in.terms(2), in.terms(3)));
    List<Condition> occurs = new ArrayList<>();
    for (int i = 0; i < lists.get(0).size(); i++) {
      Expression least = lists.get(1).get(i);
      Expression most = lists.get(2).get(i);
      occurs.add(
          least.equals(most) ? Condition.equalTo(least) : new Condition.Between(least, most));
    }
    return new Cardinality(in.terms(0), lists.get(0), occurs, false);
  }
}
