package org.hyperjoin.optimiser.local.graph;

import java.util.Arrays;
import java.util.function.LongBinaryOperator;
import java.util.stream.LongStream;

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
    super(inputs, bound(kind, inputs, false), bound(kind, inputs, true));
    this.kind = kind;
    left = inputs[0];
    right = inputs[inputs.length - 1];
    double scale = kind == Kind.MUL ? Math.sqrt((double) (greatest - least)) : 1;
    for (Node input : inputs) {
      step = Math.min((double) (greatest - least), Math.max(Math.max(step, scale), input.step));
    }
    step = Math.max(1, step);
  }

  private static long bound(Kind kind, Node[] inputs, boolean upper) {
    Node left = inputs[0];
    Node right = inputs[inputs.length - 1];
    LongStream ends =
        Arrays.stream(inputs).mapToLong(input -> upper ? input.greatest : input.least);
    return switch (kind) {
      case MUL -> corner(left, right, Math::multiplyExact, upper);
      case DIV, MOD -> {
        if (right.least <= 0 && right.greatest >= 0) {
          throw new ArithmeticException("a divisor may be 0");
        }
        long most = Math.max(-right.least, right.greatest) - 1;
        yield kind == Kind.DIV
            ? corner(left, right, (a, b) -> a / b, upper)
            : upper ? (left.greatest > 0 ? most : 0) : (left.least < 0 ? -most : 0);
      }
      case DISTANCE ->
          upper ? Math.max(left.greatest - right.least, right.greatest - left.least) : 0;
      case EXCESS -> upper ? Math.max(0, left.greatest - right.least) : 0;
      case AT_MOST, EQUAL -> upper ? 1 : 0;
      case MIN -> ends.min().orElseThrow();
      case MAX -> ends.max().orElseThrow();
    };
  }

  private static long corner(Node left, Node right, LongBinaryOperator operator, boolean upper) {
    LongStream corners =
        LongStream.of(
            operator.applyAsLong(left.least, right.least),
            operator.applyAsLong(left.least, right.greatest),
            operator.applyAsLong(left.greatest, right.least),
            operator.applyAsLong(left.greatest, right.greatest));
    return (upper ? corners.max() : corners.min()).orElseThrow();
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
