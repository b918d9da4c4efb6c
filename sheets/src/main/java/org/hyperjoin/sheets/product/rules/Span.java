package org.hyperjoin.sheets.product.rules;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.check.Checker;

/** Bounds on a term of a rule, over all declared values. */
record Span(BigInteger least, BigInteger greatest) {
  /** A term on one option is tried on each value, so its bounds are exact. */
  static Span of(Expression term, Model model) {
    int[] scope = term.variables();
    if (scope.length <= 1) {
      List<BigInteger> values = new ArrayList<>();
      anyValue(term, model, value -> !values.add(value));
      return new Span(Collections.min(values), Collections.max(values));
    }
    Expression.Call call = (Expression.Call) term;
    if (call.operator().isBoolean()) {
      return new Span(BigInteger.ZERO, BigInteger.ONE);
    }
    List<Span> spans =
        call.operands().stream()
            .skip(call.operator() == Operator.IF ? 1 : 0)
            .map(operand -> of(operand, model))
            .toList();
    Span first = spans.get(0);
    return switch (call.operator()) {
      case NEG -> new Span(first.greatest.negate(), first.least.negate());
      case ABS -> new Span(BigInteger.ZERO, first.greatest.max(first.least.negate()));
      default ->
          spans.stream().reduce((left, right) -> left.with(call.operator(), right)).orElseThrow();
    };
  }

  /** Whether any combination of a term's options gives a value that passes a test. */
  static boolean anyValue(Expression term, Model model, Predicate<BigInteger> test) {
    int[] scope = term.variables();
    int[] values = new int[model.variables().size()];
    int[] indices = new int[scope.length];
    Checker checker = new Checker(values);
    for (int column = 0; ; column = 0) {
      for (int i = 0; i < scope.length; i++) {
        values[scope[i]] = model.variables().get(scope[i]).domain().value(indices[i]);
      }
      if (test.test(Objects.requireNonNull(checker.value(term)))) {
        return true;
      }
      while (column < scope.length
          && ++indices[column] == model.variables().get(scope[column]).domain().size()) {
        indices[column++] = 0;
      }
      if (column == scope.length) {
        return false;
      }
    }
  }

  /** A rule divides only by what is positive. */
  private Span with(Operator operator, Span other) {
    return switch (operator) {
      case ADD -> new Span(least.add(other.least), greatest.add(other.greatest));
      case MIN -> new Span(least.min(other.least), greatest.min(other.greatest));
      case MAX -> new Span(least.max(other.least), greatest.max(other.greatest));
      case IF -> new Span(least.min(other.least), greatest.max(other.greatest));
      case MUL -> corners(BigInteger::multiply, other);
      case DIV ->
          corners(BigInteger::divide, new Span(other.least.max(BigInteger.ONE), other.greatest));
      default -> throw new AssertionError(operator);
    };
  }

  private Span corners(BinaryOperator<BigInteger> operation, Span other) {
    List<BigInteger> corners =
        Stream.of(least, greatest)
            .flatMap(
                own ->
                    Stream.of(
                        operation.apply(own, other.least), operation.apply(own, other.greatest)))
            .toList();
    return new Span(Collections.min(corners), Collections.max(corners));
  }
}
