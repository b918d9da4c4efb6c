package org.hyperjoin.engine.translation;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.LongStream;
import org.hyperjoin.engine.translation.terms.Lowering;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.relational.network.Factor;
import org.jspecify.annotations.Nullable;

/** The difference of two sides of a comparison, as a constant plus weighted variables. */
public final class LinearForm {
  /** Sums below this size leave room to add and subtract a few of them in a long. */
  private static final BigInteger SAFE = BigInteger.ONE.shiftLeft(60);

  private final Map<Expression, BigInteger> terms = new LinkedHashMap<>();
  private BigInteger constant = BigInteger.ZERO;

  public LinearForm(Expression.Call comparison) {
    add(comparison.operand(0), BigInteger.ONE);
    add(comparison.operand(1), BigInteger.ONE.negate());
  }

  /** The form of a lowered term. */
  public static LinearForm of(Expression term) {
    return new LinearForm(new Expression.Call(Operator.EQ, List.of(term, Lowering.ZERO)));
  }

  private void add(Expression expression, BigInteger factor) {
    Expression.Call call = expression instanceof Expression.Call found ? found : null;
    if (expression instanceof Expression.Constant number) {
      constant = constant.add(factor.multiply(BigInteger.valueOf(number.value())));
    } else if (call != null
        && (call.operator() == Operator.ADD || call.operator() == Operator.SUB)) {
      for (int i = 0; i < call.operands().size(); i++) {
        add(call.operand(i), i > 0 && call.operator() == Operator.SUB ? factor.negate() : factor);
      }
    } else if (call != null && isScaled(call)) {
      BigInteger scale = factor;
      Expression rest = Lowering.ONE;
      for (Expression operand : call.operands()) {
        if (operand instanceof Expression.Constant number) {
          scale = scale.multiply(BigInteger.valueOf(number.value()));
        } else {
          rest = operand;
        }
      }
      add(rest, scale);
    } else {
      terms.merge(expression, factor, BigInteger::add);
    }
  }

  private static boolean isScaled(Expression.Call call) {
    return call.operator() == Operator.MUL
        && call.operands().stream()
                .filter(operand -> !(operand instanceof Expression.Constant))
                .count()
            <= 1;
  }

  public BigInteger constant() {
    return constant;
  }

  public BigInteger weight(Expression term) {
    return terms.getOrDefault(term, BigInteger.ZERO);
  }

  /** What is summed. Each term is a variable or is not linear. */
  public Set<Expression> terms() {
    return terms.keySet();
  }

  /** The number of values of each term, where one that is not linear is taken to be a test. */
  LongStream sizes(NetworkBuilder network) {
    return terms.keySet().stream().mapToLong(term -> size(term, network));
  }

  private static long size(Expression term, NetworkBuilder network) {
    return term instanceof Expression.Reference reference
        ? network.domain(reference.variable()).size()
        : 2;
  }

  /** About how many different sums the terms have, which is how wide their diagram can get. */
  double sums(NetworkBuilder network) {
    double combinations = sizes(network).asDoubleStream().reduce(1, (a, b) -> a * b);
    double span = 0;
    for (Map.Entry<Expression, BigInteger> term : terms.entrySet()) {
      span += term.getValue().abs().doubleValue() * (size(term.getKey(), network) - 1.0);
    }
    BigInteger step = terms.values().stream().reduce(BigInteger.ZERO, BigInteger::gcd);
    return Math.min(combinations, 1 + span / Math.max(1, step.doubleValue()));
  }

  /**
   * The factor that compares the form with zero, or null if its sums could overflow.
   *
   * @param variableOf the variable that equals each term
   */
  Factor.@Nullable Linear compared(
      Operator comparison, ToIntFunction<Expression> variableOf, NetworkBuilder network) {
    Map<Integer, BigInteger> weights = new LinkedHashMap<>();
    terms.forEach(
        (term, weight) -> weights.merge(variableOf.applyAsInt(term), weight, BigInteger::add));
    weights.values().removeIf(weight -> weight.signum() == 0);
    BigInteger reach = constant.abs();
    for (Map.Entry<Integer, BigInteger> term : weights.entrySet()) {
      Domain domain = network.domain(term.getKey());
      long largest =
          Math.max(
              Math.abs((long) domain.value(0)), Math.abs((long) domain.value(domain.size() - 1)));
      reach = reach.add(term.getValue().abs().multiply(BigInteger.valueOf(largest + 1)));
    }
    if (weights.isEmpty() || reach.compareTo(SAFE) >= 0) {
      return null;
    }
    long high = -constant.longValue() - (comparison == Operator.LT ? 1 : 0);
    return new Factor.Linear(
        weights.keySet().stream().mapToInt(Integer::intValue).toArray(),
        weights.values().stream().mapToLong(BigInteger::longValue).toArray(),
        comparison == Operator.EQ ? high : -SAFE.longValue(),
        high,
        network.origin);
  }
}
