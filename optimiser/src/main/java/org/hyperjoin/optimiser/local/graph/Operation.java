package org.hyperjoin.optimiser.local.graph;

import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.terms.Interval;

/** A function of a few inputs that is computed afresh each time. Truth values are 0 and 1. */
public final class Operation extends Node {
  /** What it computes. */
  public enum Kind {
    MUL,
    DIV,
    MOD,
    /** How far two numbers are apart. */
    DISTANCE,
    /** How far the first number is above the second, or 0. */
    EXCESS,
    AT_MOST,
    EQUAL,
    MIN,
    MAX
  }

  private final Kind kind;
  private final Node left;
  private final Node right;

  /** Throws an {@link ArithmeticException} if a divisor may be 0. */
  Operation(Kind kind, Node... inputs) {
    this(kind, bounds(kind, inputs), inputs);
  }

  private Operation(Kind kind, Interval bounds, Node[] inputs) {
    super(inputs, bounds.low(), bounds.high());
    this.kind = kind;
    left = inputs[0];
    right = inputs[inputs.length - 1];
    double scale = kind == Kind.MUL ? Math.sqrt((double) (greatest - least)) : 1;
    for (Node input : inputs) {
      step = Math.min((double) (greatest - least), Math.max(Math.max(step, scale), input.step));
    }
    step = Math.max(1, step);
  }

  private static Interval bounds(Kind kind, Node[] inputs) {
    List<Interval> all =
        Arrays.stream(inputs).map(input -> new Interval(input.least, input.greatest)).toList();
    if ((kind == Kind.DIV || kind == Kind.MOD) && all.get(1).holds(0)) {
      throw new ArithmeticException("a divisor may be 0");
    }
    Interval bounds =
        switch (kind) {
          case MUL, DIV, MOD, MIN, MAX ->
              all.stream()
                  .reduce(
                      (left, right) -> Interval.apply(Operator.valueOf(kind.name()), left, right))
                  .orElseThrow();
          case DISTANCE ->
              Interval.apply(Operator.DIST, all.get(0), all.get(1)).hull(Interval.of(0));
          case EXCESS -> new Interval(0, Math.max(0, all.get(0).high() - all.get(1).low()));
          case AT_MOST, EQUAL -> Interval.TRUTH;
        };
    if (!bounds.isBounded()) {
      throw new ArithmeticException("a term does not fit a long");
    }
    return bounds;
  }

  @Override
  long compute() {
    return switch (kind) {
      case MUL -> left.value * right.value;
      case DIV -> left.value / right.value;
      case MOD -> left.value % right.value;
      case DISTANCE -> Math.abs(left.value - right.value);
      case EXCESS -> Math.max(0, left.value - right.value);
      case AT_MOST -> left.value <= right.value ? 1 : 0;
      case EQUAL -> left.value == right.value ? 1 : 0;
      case MIN, MAX -> extreme();
    };
  }

  private long extreme() {
    long extreme = left.value;
    for (Node input : inputs) {
      extreme = kind == Kind.MIN ? Math.min(extreme, input.value) : Math.max(extreme, input.value);
    }
    return extreme;
  }

  @Override
  int work() {
    return 1 + inputs.length / 4;
  }

  @Override
  Node blame(Wish wish) {
    if (kind == Kind.MIN || kind == Kind.MAX) {
      return blameExtreme(wish);
    }
    Node input = wish.anyOf(inputs);
    Node other = input.equals(left) ? right : left;
    int side = input.equals(left) ? 1 : -1;
    if (kind == Kind.EQUAL ? value == 0 : kind == Kind.DISTANCE && wish.direction < 0) {
      wish.tested = input;
      wish.target = other.value;
      wish.direction = Long.signum(other.value - input.value);
    } else {
      wish.direction *= kind == Kind.EXCESS ? side : kind == Kind.AT_MOST ? -side : 0;
    }
    return input;
  }

  /** Any input can push an extreme outward, but only one that holds it can let it move inward. */
  private Node blameExtreme(Wish wish) {
    boolean inward = wish.direction * (kind == Kind.MAX ? 1 : -1) < 0;
    int start = wish.random.nextInt(inputs.length);
    for (int i = 0; inward && i < inputs.length; i++) {
      if (inputs[(start + i) % inputs.length].value == value) {
        return inputs[(start + i) % inputs.length];
      }
    }
    return wish.anyOf(inputs);
  }
}
