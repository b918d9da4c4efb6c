package org.hyperjoin.formats.flatzinc;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;

/**
 * The built-in predicates of FlatZinc on integers and Booleans. Each is a <em>test</em>, which may
 * also be reified, or a <em>function</em> with a result among its arguments.
 */
final class Builtins {
  private static final Map<String, Operator> COMPARISONS =
      Map.of(
          "eq",
          Operator.EQ,
          "ne",
          Operator.NE,
          "le",
          Operator.LE,
          "lt",
          Operator.LT,
          "ge",
          Operator.GE,
          "gt",
          Operator.GT);

  private static final Map<String, Operator> ARITHMETIC =
      Map.of(
          "int_plus",
          Operator.ADD,
          "int_minus",
          Operator.SUB,
          "int_times",
          Operator.MUL,
          "int_div",
          Operator.DIV,
          "int_mod",
          Operator.MOD,
          "int_min",
          Operator.MIN,
          "int_max",
          Operator.MAX);

  /** The place of the result of each other function. */
  private static final Map<String, Integer> RESULTS =
      Map.ofEntries(
          Map.entry("int_abs", 1),
          Map.entry("bool2int", 1),
          Map.entry("bool_not", 1),
          Map.entry("set_card", 1),
          Map.entry("array_bool_and", 1),
          Map.entry("array_bool_or", 1),
          Map.entry("int_pow", 2),
          Map.entry("int_pow_fixed", 2),
          Map.entry("bool_and", 2),
          Map.entry("bool_or", 2),
          Map.entry("bool_xor", 2),
          Map.entry("bool_lin_eq", 2),
          Map.entry("array_int_maximum", 0),
          Map.entry("array_int_minimum", 0));

  private static final Pattern FAMILIES = Pattern.compile("(array|bool|int|set)(_|2)");

  /** The built-ins with three arguments. */
  private static final Pattern TERNARY =
      Pattern.compile(
          ".*_(lin_..|element|plus|minus|times|div|mod|min|max|pow|pow_fixed|union|intersect|diff|symdiff)|bool_(and|or|xor)");

  private Builtins() {}

  /** The place of a function's result, or -1 for any other predicate. */
  static int result(FlatModel.Call call) {
    int place =
        call.name().endsWith("_reif")
            ? call.arguments().size() - 1
            : ARITHMETIC.containsKey(call.name()) ? 2 : RESULTS.getOrDefault(call.name(), -1);
    return place < call.arguments().size() ? place : -1;
  }

  /** Fails if a built-in has an argument that would be passed over. */
  static void requireNoSurplus(FlatModel.Call call) {
    boolean isReified = call.name().endsWith("_reif") || call.name().endsWith("_imp");
    String name = isReified ? call.name().substring(0, call.name().lastIndexOf('_')) : call.name();
    int most = name.equals("array_bool_xor") ? 1 : TERNARY.matcher(name).matches() ? 3 : 2;
    if (FAMILIES.matcher(name).lookingAt()
        && call.arguments().size() > most + (isReified ? 1 : 0)) {
      throw new InputException("'" + call.name() + "' has too many arguments");
    }
  }

  /** Whether a function has a value whatever its arguments are. */
  static boolean isTotal(FlatModel.Call call) {
    return switch (call.name()) {
      case "int_div", "int_mod" -> call.arguments().get(1) instanceof Long divisor && divisor != 0;
      case "int_pow", "int_pow_fixed" ->
          call.arguments().get(1) instanceof Long exponent && exponent >= 0;
      default -> true;
    };
  }

  /** The value of a function. */
  static Expression value(FlatModel.Call call, Operands in) {
    String name = call.name();
    Operator operator = ARITHMETIC.get(name);
    if (operator != null) {
      return Expression.call(operator, in.term(0), in.term(1));
    }
    return switch (name) {
      case "int_abs" -> Expression.call(Operator.ABS, in.term(0));
      case "bool2int" -> in.term(0);
      case "set_card" -> Logic.sum(List.copyOf(in.set(0).values()));
      case "int_pow", "int_pow_fixed" -> power(in.term(0), in.term(1));
      case "bool_lin_eq" -> Logic.sum(side(in, 0));
      case "array_int_maximum" -> extreme(Operator.MAX, in.terms(1));
      case "array_int_minimum" -> extreme(Operator.MIN, in.terms(1));
      case "bool_not" -> Logic.not(in.term(0));
      default -> test(name.endsWith("_reif") ? name.substring(0, name.lastIndexOf('_')) : name, in);
    };
  }

  private static Expression extreme(Operator which, List<Expression> terms) {
    if (terms.isEmpty()) {
      throw new InputException("an empty array has no minimum and no maximum");
    }
    return new Expression.Call(which, terms);
  }

  /** A negative exponent divides 1 by the power. */
  private static Expression power(Expression base, Expression exponent) {
    Expression power = Expression.call(Operator.POW, base, exponent);
    return exponent instanceof Expression.Constant constant && constant.value() >= 0
        ? power
        : Expression.call(
            Operator.IF,
            Expression.call(Operator.LT, exponent, Logic.FALSE),
            Expression.call(
                Operator.DIV,
                Logic.TRUE,
                Expression.call(Operator.POW, base, Expression.call(Operator.NEG, exponent))),
            power);
  }

  /** The formula of a constraint that is a test or a function. */
  static Expression formula(FlatModel.Call call, Operands in) {
    String name = call.name();
    if (name.endsWith("_imp")) {
      return Logic.any(
          Logic.not(in.term(call.arguments().size() - 1)),
          test(name.substring(0, name.lastIndexOf('_')), in));
    }
    int place = result(call);
    if (place < 0) {
      return test(name, in);
    }
    boolean isBoolean =
        name.endsWith("_reif") || (name.contains("bool_") && !name.equals("bool_lin_eq"));
    return isBoolean
        ? Logic.same(in.term(place), value(call, in))
        : Expression.call(Operator.EQ, value(call, in), in.term(place));
  }

  private static Expression test(String name, Operands in) {
    Operator comparison = COMPARISONS.get(name.substring(name.lastIndexOf('_') + 1));
    String family = name.substring(0, Math.max(0, name.lastIndexOf('_')));
    if (comparison != null && family.equals("int")) {
      return Expression.call(comparison, in.term(0), in.term(1));
    }
    if (comparison != null && (family.equals("int_lin") || family.equals("bool_lin"))) {
      return linear(comparison, in);
    }
    return switch (name) {
      case "bool_eq" -> Logic.same(in.term(0), in.term(1));
      case "bool_ne", "bool_not", "bool_xor" -> Logic.same(in.term(0), Logic.not(in.term(1)));
      case "bool_le" -> Logic.any(Logic.not(in.term(0)), in.term(1));
      case "bool_lt" -> Logic.all(Logic.not(in.term(0)), in.term(1));
      case "bool_and" -> Logic.all(in.term(0), in.term(1));
      case "bool_or" -> Logic.any(in.term(0), in.term(1));
      case "array_bool_and" -> Logic.all(in.terms(0));
      case "array_bool_or" -> Logic.any(in.terms(0));
      case "array_bool_xor" ->
          in.terms(0).isEmpty() ? Logic.FALSE : new Expression.Call(Operator.XOR, in.terms(0));
      case "bool_clause" ->
          Logic.any(
              Stream.concat(in.terms(0).stream(), in.terms(1).stream().map(Logic::not)).toList());
      default -> SetBuiltins.test(name, in);
    };
  }

  /** The terms whose weights have a sign, made positive. With the sign 0, all as they are. */
  private static List<Expression> side(Operands in, int sign) {
    List<Long> weights = in.numbers(0);
    List<Expression> terms = in.terms(1);
    in.requireSameLength(weights, terms);
    List<Expression> side = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      if (sign == 0 || Long.signum(weights.get(i)) == sign) {
        side.add(
            Logic.scaled(
                sign < 0 ? Math.negateExact(weights.get(i)) : weights.get(i), terms.get(i)));
      }
    }
    return side;
  }

  /** Negative terms go to the right, so that x + 3 <= y looks as its author wrote it. */
  private static Expression linear(Operator comparison, Operands in) {
    List<Expression> left = side(in, 1);
    List<Expression> right = side(in, -1);
    Expression limit = in.term(2);
    if (!right.isEmpty() && limit instanceof Expression.Constant constant && constant.value() < 0) {
      left.add(new Expression.Constant(Math.negateExact(constant.value())));
    } else if (!limit.equals(Logic.FALSE)) {
      right.add(limit);
    }
    return Expression.call(comparison, Logic.sum(left), Logic.sum(right));
  }

  /** The term that a linear equation gives one of its variables, which has the weight 1 or -1. */
  static Expression solved(FlatModel.Call equation, FlatModel.Var variable, Operands in) {
    List<?> terms = (List<?>) equation.arguments().get(1);
    List<Long> weights = in.numbers(0);
    long sign = weights.get(terms.indexOf(variable));
    List<Expression> rest = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      if (!terms.get(i).equals(variable)) {
        rest.add(Logic.scaled(Math.multiplyExact(-sign, weights.get(i)), in.termOf(terms.get(i))));
      }
    }
    if (in.number(2) != 0) {
      rest.add(new Expression.Constant(Math.multiplyExact(sign, in.number(2))));
    }
    return Logic.sum(rest);
  }

  /**
   * The weight of each variable in a well-formed linear equation, and none in any other constraint.
   */
  static Map<FlatModel.Var, Long> weights(FlatModel.Call call) {
    Map<FlatModel.Var, Long> weights = new LinkedHashMap<>();
    if (call.name().equals("int_lin_eq")
        && call.arguments().size() == 3
        && call.arguments().get(0) instanceof List<?> factors
        && call.arguments().get(1) instanceof List<?> terms
        && call.arguments().get(2) instanceof Long
        && factors.size() == terms.size()) {
      for (int i = 0; i < terms.size(); i++) {
        if (terms.get(i) instanceof FlatModel.Var variable
            && factors.get(i) instanceof Long weight) {
          // A variable that stands twice is not solved for.
          weights.merge(variable, weight, (first, second) -> 0L);
        }
      }
    }
    return weights;
  }
}
