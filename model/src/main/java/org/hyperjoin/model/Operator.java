package org.hyperjoin.model;

import org.hyperjoin.model.base.Ranges;

/**
 * The operators of formulas: those of XCSP3-core, and from {@link #LEX} on some of its global
 * constraints. False is 0 and true is 1.
 */
public enum Operator {
  NEG(1, 1),
  ABS(1, 1),
  SQR(1, 1),
  ADD(1, -1),
  SUB(2, 2),
  MUL(1, -1),
  /** Rounds toward zero. */
  DIV(2, 2),
  /** Has the sign of the dividend. */
  MOD(2, 2),
  POW(2, 2),
  MIN(1, -1),
  MAX(1, -1),
  DIST(2, 2),
  IF(3, 3),
  LT(2, 2),
  LE(2, 2),
  GE(2, 2),
  GT(2, 2),
  /** All operands are equal. */
  EQ(2, -1),
  /** All operands differ. */
  NE(2, -1),
  /** The first operand equals one of the others. */
  IN(1, -1),
  NOT(1, 1),
  AND(0, -1),
  OR(0, -1),
  XOR(1, -1),
  /** All operands have the same truth value. */
  IFF(2, -1),
  IMP(2, 2),
  /** The first half of the operands comes strictly before the second half, lexicographically. */
  LEX(0, -1),
  /**
   * Each operand is the place of its successor. Those that are not their own form one cycle, and
   * there are some.
   */
  CIRCUIT(0, -1),
  /**
   * The operands are the origins, the lengths and the heights of some tasks, and a limit that their
   * load never exceeds.
   */
  CUMULATIVE(1, -1),
  /**
   * No two boxes overlap. Two constants come first: the number of dimensions, and 1 if a box with a
   * length of 0 may lie anywhere. Each box's origins and lengths follow.
   */
  NO_OVERLAP(2, -1);

  private final int fewest;
  private final int most;

  Operator(int fewest, int most) {
    this.fewest = fewest;
    this.most = most;
  }

  public boolean takes(int operands) {
    return operands >= fewest && (most < 0 || operands <= most);
  }

  public boolean isBoolean() {
    return compareTo(LT) >= 0;
  }

  public boolean isLogical() {
    return compareTo(NOT) >= 0 && !isGlobal();
  }

  /** Whether it stands for a global constraint, and so cannot be written in a formula. */
  public boolean isGlobal() {
    return compareTo(LEX) >= 0;
  }

  /** The values that stand in this comparison with a constant on their right, as {@link Ranges}. */
  public int[] valuesAgainst(long constant) {
    long near = Math.max(2L * Integer.MIN_VALUE, Math.min(2L * Integer.MAX_VALUE, constant));
    return switch (this) {
      case LT -> Ranges.between(Long.MIN_VALUE, near - 1);
      case LE -> Ranges.between(Long.MIN_VALUE, near);
      case GE -> Ranges.between(near, Long.MAX_VALUE);
      case GT -> Ranges.between(near + 1, Long.MAX_VALUE);
      case EQ -> Ranges.between(near, near);
      case NE -> Ranges.complement(Ranges.between(near, near));
      default -> throw new IllegalStateException(this + " is no comparison");
    };
  }
}
