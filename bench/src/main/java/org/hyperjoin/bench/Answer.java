package org.hyperjoin.bench;

import java.math.BigInteger;

/**
 * What a contender said: a number of solutions, which for {@link Task#SOLVE} is 1 or 0, or the
 * optimum for {@link Task#OPTIMIZE}.
 *
 * @param rounded whether the number went through floating point
 */
public record Answer(BigInteger solutions, boolean rounded) {
  private static final BigInteger TOLERANCE = BigInteger.TEN.pow(9);

  static Answer exact(long solutions) {
    return new Answer(BigInteger.valueOf(solutions), false);
  }

  boolean agreesWith(Answer other) {
    BigInteger gap = solutions.subtract(other.solutions).abs();
    return (rounded || other.rounded)
        ? gap.multiply(TOLERANCE).compareTo(solutions) <= 0
        : gap.signum() == 0;
  }

  String text(Task task) {
    return task == Task.SOLVE
        ? solutions.signum() > 0 ? "satisfiable" : "unsatisfiable"
        : solutions + (rounded ? " (rounded)" : "");
  }
}
