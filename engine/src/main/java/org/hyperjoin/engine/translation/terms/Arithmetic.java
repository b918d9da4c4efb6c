package org.hyperjoin.engine.translation.terms;

import java.math.BigInteger;
import java.util.function.IntUnaryOperator;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.jspecify.annotations.Nullable;

/**
 * The operators on unbounded integers, two operands at a time, as the engines evaluate them. Null
 * is the result that has no value.
 */
public final class Arithmetic {

  /** A product may ask for more memory than there is, so it is refused past 128 KiB. */
  private static final int LARGEST_BITS = 1 << 20;

  private Arithmetic() {}

  /** Evaluates an expression in the form that {@link Lowering} gives. */
  public static @Nullable BigInteger evaluate(Expression expression, IntUnaryOperator valueOf) {
    if (expression instanceof Expression.Constant constant) {
      return BigInteger.valueOf(constant.value());
    }
    if (expression instanceof Expression.Reference reference) {
      return BigInteger.valueOf(valueOf.applyAsInt(reference.variable()));
    }
    Expression.Call call = (Expression.Call) expression;
    BigInteger result = evaluate(call.operand(0), valueOf);
    if (call.operator() == Operator.IF) {
      return evaluate(call.operand(isTrue(result) ? 1 : 2), valueOf);
    }
    if (call.operands().size() == 1) {
      return apply(call.operator(), result, result);
    }
    for (int i = 1; i < call.operands().size(); i++) {
      result = apply(call.operator(), result, evaluate(call.operand(i), valueOf));
    }
    return result;
  }

  public static boolean isTrue(@Nullable BigInteger value) {
    return value != null && value.signum() != 0;
  }

  /** Applies an operator. One that takes a single operand ignores the right one. */
  public static @Nullable BigInteger apply(
      Operator operator, @Nullable BigInteger left, @Nullable BigInteger right) {
    if (operator.isLogical()) {
      return truth(
          switch (operator) {
            case NOT -> !isTrue(left);
            case AND -> isTrue(left) && isTrue(right);
            case OR -> isTrue(left) || isTrue(right);
            case XOR -> isTrue(left) != isTrue(right);
            default -> throw new AssertionError(operator);
          });
    }
    if (left == null || right == null) {
      return operator.isBoolean() ? BigInteger.ZERO : null;
    }
    return switch (operator) {
      case ABS -> left.abs();
      case SQR -> product(left, left);
      case ADD -> left.add(right);
      case SUB -> left.subtract(right);
      case MUL -> product(left, right);
      case DIV -> right.signum() == 0 ? null : left.divide(right);
      case MOD -> right.signum() == 0 ? null : left.remainder(right);
      case POW -> right.signum() < 0 ? null : power(left, right);
      case MIN -> left.min(right);
      case MAX -> left.max(right);
      case LT -> truth(left.compareTo(right) < 0);
      case LE -> truth(left.compareTo(right) <= 0);
      case EQ -> truth(left.equals(right));
      case NE -> truth(!left.equals(right));
      default -> throw new AssertionError(operator);
    };
  }

  private static BigInteger truth(boolean holds) {
    return holds ? BigInteger.ONE : BigInteger.ZERO;
  }

  private static BigInteger product(BigInteger left, BigInteger right) {
    if (left.bitLength() + right.bitLength() > LARGEST_BITS) {
      throw new LimitException(
          "a formula makes a number of more than "
              + LARGEST_BITS
              + " bits; narrow the domains in it");
    }
    return left.multiply(right);
  }

  private static BigInteger power(BigInteger base, BigInteger exponent) {
    BigInteger result = BigInteger.ONE;
    for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
      result = product(result, result);
      if (exponent.testBit(bit)) {
        result = product(result, base);
      }
    }
    return result;
  }
}
