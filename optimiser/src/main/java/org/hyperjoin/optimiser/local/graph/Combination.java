package org.hyperjoin.optimiser.local.graph;

/** A constant plus multiples of the inputs, which follows a change in constant time. */
final class Combination extends Node {
  private final long[] weights;

  /** What the inputs have added since it was last computed. */
  private long pending;

  Combination(Node[] inputs, long[] weights, long constant) {
    super(
        inputs,
        extreme(inputs, weights, constant, false),
        extreme(inputs, weights, constant, true));
    this.weights = weights;
    pending = constant;
    double steps = 0;
    for (int i = 0; i < inputs.length; i++) {
      pending += weights[i] * inputs[i].value;
      steps += Math.abs((double) weights[i]) * inputs[i].step;
    }
    step = Math.max(1, steps / Math.max(1, inputs.length));
  }

  private static long extreme(Node[] inputs, long[] weights, long constant, boolean greatest) {
    long sum = constant;
    for (int i = 0; i < inputs.length; i++) {
      long end = (weights[i] > 0) == greatest ? inputs[i].greatest : inputs[i].least;
      sum = Math.addExact(sum, Math.multiplyExact(weights[i], end));
    }
    return sum;
  }

  @Override
  void hear(int slot, long change) {
    pending += weights[slot] * change;
  }

  @Override
  long compute() {
    long sum = value + pending;
    pending = 0;
    return sum;
  }

  @Override
  Node blame(Wish wish) {
    int slot = wish.random.nextInt(inputs.length);
    for (int left = inputs.length;
        left > 0 && !inputs[slot].canMove(wish.direction * Long.signum(weights[slot]));
        left--) {
      slot = wish.random.nextInt(inputs.length);
    }
    wish.direction *= Long.signum(weights[slot]);
    return inputs[slot];
  }
}
