package org.hyperjoin.engine.translation;

import java.math.BigInteger;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.terms.LinearForm;
import org.hyperjoin.relational.network.Factor;
import org.jspecify.annotations.Nullable;

/** A comparison whose sides are sums, as the difference of the two. */
record LinearComparison(Operator operator, LinearForm<Expression> form, NetworkBuilder network) {
  /** No sum of a factor reaches this size, so it stands for a missing lower limit. */
  private static final long BEYOND = 1L << 60;

  /** Null if the test is no such comparison, or its weights do not fit a long. */
  static @Nullable LinearComparison of(Expression.Call test, NetworkBuilder network) {
    if (!isLinearComparison(test)) {
      return null;
    }
    try {
      return new LinearComparison(test.operator(), LinearForm.difference(test), network);
    } catch (ArithmeticException tooLarge) {
      return null;
    }
  }

  private static boolean isLinearComparison(Expression.Call call) {
    return call.operator() == Operator.EQ
        || call.operator() == Operator.LE
        || call.operator() == Operator.LT;
  }

  /** The number of values of each term, where one that is not linear is taken to be a test. */
  LongStream sizes() {
    return form.weights().keySet().stream().mapToLong(this::size);
  }

  private long size(Expression term) {
    return term instanceof Expression.Reference reference
        ? network.domain(reference.variable()).size()
        : 2;
  }

  /** About how many different sums the terms have, which is how wide their diagram can get. */
  double sums() {
    double span = 0;
    BigInteger step = BigInteger.ZERO;
    for (Map.Entry<Expression, Long> term : form.weights().entrySet()) {
      span += Math.abs((double) term.getValue()) * ((double) size(term.getKey()) - 1);
      step = step.gcd(BigInteger.valueOf(term.getValue()));
    }
    return Math.min(
        sizes().asDoubleStream().reduce(1, (a, b) -> a * b),
        1 + span / Math.max(1, step.doubleValue()));
  }

  /** The factor over the variables that equal the terms, or null if its sums could overflow. */
  Factor.@Nullable Linear factor(Function<Expression, Integer> variableOf) {
    Map<Integer, Long> weights = form.map(variableOf).weights();
    double reach = Math.abs((double) form.constant());
    for (Map.Entry<Integer, Long> term : weights.entrySet()) {
      Domain domain = network.domain(term.getKey());
      reach +=
          Math.abs((double) term.getValue())
              * (1 + Math.max(-(double) domain.value(0), domain.value(domain.size() - 1)));
    }
    if (weights.isEmpty() || reach >= (double) BEYOND) {
      return null;
    }
    long high = -form.constant() - (operator == Operator.LT ? 1 : 0);
    return new Factor.Linear(
        weights.keySet().stream().mapToInt(Integer::intValue).toArray(),
        weights.values().stream().mapToLong(Long::longValue).toArray(),
        operator == Operator.EQ ? high : -BEYOND,
        high,
        network.origin);
  }
}
