package org.hyperjoin.model.terms;

import static org.hyperjoin.model.Expression.Constant.ONE;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;

/**
 * A constant plus multiples of some terms, which are variables or expressions. They keep the order
 * in which they first came. Whatever would overflow throws an {@link ArithmeticException}.
 */
public record LinearForm<T>(Map<T, Long> weights, long constant) {
  /** Sums below this size leave room to add and subtract a few of them in a long. */
  public static final long SAFE = 1L << 58;

  public static <T> LinearForm<T> ofConstant(long constant) {
    return new LinearForm<>(Map.of(), constant);
  }

  public static <T> LinearForm<T> ofTerm(T term) {
    return new LinearForm<>(Map.of(term, 1L), 0);
  }

  /**
   * Takes an expression apart, down to its variables and its parts that are not linear. A part that
   * cancels keeps the weight 0, since it may have no value.
   */
  public static LinearForm<Expression> of(Expression sum) {
    Map<Expression, Long> weights = new LinkedHashMap<>();
    return new LinearForm<>(weights, gather(sum, 1, weights));
  }

  /** The left side of a comparison less its right. */
  public static LinearForm<Expression> difference(Expression.Call comparison) {
    return of(new Expression.Call(Operator.SUB, comparison.operands()));
  }

  /** Adds the terms of a multiple of an expression to some weights, and returns its constant. */
  private static long gather(Expression sum, long factor, Map<Expression, Long> weights) {
    if (sum instanceof Expression.Constant number) {
      return Math.multiplyExact(factor, number.value());
    }
    if (sum instanceof Expression.Call call
        && (call.operator() == Operator.ADD || call.operator() == Operator.SUB)) {
      long constant = 0;
      for (int i = 0; i < call.operands().size(); i++) {
        long signed = i > 0 && call.operator() == Operator.SUB ? Math.negateExact(factor) : factor;
        constant = Math.addExact(constant, gather(call.operand(i), signed, weights));
      }
      return constant;
    }
    if (sum instanceof Expression.Call call
        && call.operator() == Operator.MUL
        && call.operands().stream()
                .filter(operand -> !(operand instanceof Expression.Constant))
                .count()
            <= 1) {
      long scale = factor;
      Expression rest = ONE;
      for (Expression operand : call.operands()) {
        if (operand instanceof Expression.Constant number) {
          scale = Math.multiplyExact(scale, number.value());
        } else {
          rest = operand;
        }
      }
      return gather(rest, scale, weights);
    }
    weights.merge(sum, factor, Math::addExact);
    return 0;
  }

  /** The sum of some forms, without the terms that cancel. */
  public static <T> LinearForm<T> total(List<LinearForm<T>> parts) {
    Map<T, Long> weights = new LinkedHashMap<>();
    long constant = 0;
    for (LinearForm<T> part : parts) {
      part.weights.forEach((term, weight) -> weights.merge(term, weight, Math::addExact));
      constant = Math.addExact(constant, part.constant);
    }
    weights.values().removeIf(weight -> weight == 0);
    return new LinearForm<>(weights, constant);
  }

  /** The variables of a form, in ascending order. */
  public static int[] scope(LinearForm<Integer> form) {
    return form.weights.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  /** Their weights, in the same order. */
  public static long[] coefficients(LinearForm<Integer> form) {
    return Arrays.stream(scope(form)).mapToLong(form::weight).toArray();
  }

  public long weight(T term) {
    return weights.getOrDefault(term, 0L);
  }

  /** The form with something else in the place of each term. */
  public <U> LinearForm<U> map(Function<T, U> replacement) {
    Map<U, Long> replaced = new LinkedHashMap<>();
    weights.forEach(
        (term, weight) -> replaced.merge(replacement.apply(term), weight, Math::addExact));
    replaced.values().removeIf(weight -> weight == 0);
    return new LinearForm<>(replaced, constant);
  }

  public LinearForm<T> times(long factor) {
    Map<T, Long> scaled = new LinkedHashMap<>();
    if (factor != 0) {
      weights.forEach((term, weight) -> scaled.put(term, Math.multiplyExact(weight, factor)));
    }
    return new LinearForm<>(scaled, Math.multiplyExact(constant, factor));
  }

  public LinearForm<T> plus(LinearForm<T> other) {
    return total(List.of(this, other));
  }

  public LinearForm<T> plus(long number) {
    return new LinearForm<>(weights, Math.addExact(constant, number));
  }

  public LinearForm<T> minus(LinearForm<T> other) {
    return plus(other.times(-1));
  }

  /**
   * A map's own hash adds those of its entries, which is the same for all of x1 - x4, x2 - x3 and
   * so on.
   */
  @Override
  public int hashCode() {
    long hash = constant;
    for (Map.Entry<T, Long> term : weights.entrySet()) {
      hash += HashCommon.mix(HashCommon.mix(term.getValue()) + term.getKey().hashCode());
    }
    return Long.hashCode(hash);
  }

  @Override
  public boolean equals(Object object) {
    return object instanceof LinearForm<?> other
        && constant == other.constant
        && weights.equals(other.weights);
  }
}
