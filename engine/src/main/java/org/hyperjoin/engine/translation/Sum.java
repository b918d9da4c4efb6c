package org.hyperjoin.engine.translation;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hyperjoin.model.Domain;

/**
 * A constant plus multiples of variables. Whatever would overflow throws an {@link
 * ArithmeticException}.
 */
public record Sum(SortedMap<Integer, Long> weights, long constant) {
  /** Sums below this size leave room to add and subtract a few of them in a long. */
  static final long SAFE = 1L << 58;

  static Sum of(long constant) {
    return new Sum(new TreeMap<>(), constant);
  }

  /**
   * A map's own hash adds those of its entries, which is the same for all of x1 - x4, x2 - x3 and
   * so on.
   */
  @Override
  public int hashCode() {
    long hash = constant;
    for (Map.Entry<Integer, Long> term : weights.entrySet()) {
      hash = HashCommon.mix(hash + term.getKey()) + term.getValue();
    }
    return Long.hashCode(hash);
  }

  @Override
  public boolean equals(Object object) {
    return object instanceof Sum other
        && constant == other.constant
        && weights.equals(other.weights);
  }

  static Sum ofVariable(int variable) {
    return new Sum(new TreeMap<>(Map.of(variable, 1L)), 0);
  }

  /** Its variables, in ascending order. */
  int[] scope() {
    return weights.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  /** Their weights, in the same order. */
  long[] coefficients() {
    return weights.values().stream().mapToLong(Long::longValue).toArray();
  }

  static Sum total(List<Sum> parts) {
    SortedMap<Integer, Long> weights = new TreeMap<>();
    long constant = 0;
    for (Sum part : parts) {
      part.weights.forEach((variable, weight) -> weights.merge(variable, weight, Math::addExact));
      constant = Math.addExact(constant, part.constant);
    }
    weights.values().removeIf(weight -> weight == 0);
    return new Sum(weights, constant);
  }

  Sum times(long factor) {
    SortedMap<Integer, Long> scaled = new TreeMap<>();
    if (factor != 0) {
      weights.forEach(
          (variable, weight) -> scaled.put(variable, Math.multiplyExact(weight, factor)));
    }
    return new Sum(scaled, Math.multiplyExact(constant, factor));
  }

  Sum plus(Sum other) {
    return total(List.of(this, other));
  }

  Sum plus(long number) {
    return new Sum(weights, Math.addExact(constant, number));
  }

  Sum minus(Sum other) {
    return plus(other.times(-1));
  }

  long least(NetworkBuilder network) {
    return extreme(network, false);
  }

  long greatest(NetworkBuilder network) {
    return extreme(network, true);
  }

  private long extreme(NetworkBuilder network, boolean greatest) {
    long sum = constant;
    double reach = Math.abs((double) constant);
    for (Map.Entry<Integer, Long> term : weights.entrySet()) {
      Domain domain = network.domain(term.getKey());
      long part =
          Math.multiplyExact(
              term.getValue(),
              domain.value((term.getValue() > 0) == greatest ? domain.size() - 1 : 0));
      reach += Math.abs((double) part);
      sum += part;
    }
    if (reach >= (double) SAFE) {
      throw new ArithmeticException("a sum is too large");
    }
    return sum;
  }
}
