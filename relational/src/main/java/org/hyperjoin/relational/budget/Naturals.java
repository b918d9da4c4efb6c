package org.hyperjoin.relational.budget;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * A growing list of large natural numbers in one array, each in the same number of digits. A
 * histogram has millions, which as {@link BigInteger}s would each be two objects, made anew by each
 * addition.
 */
final class Naturals {
  /** Two bits are left free, so that the parts of a product and a carry can be added. */
  private static final int DIGIT_BITS = 62;

  private static final long DIGIT = (1L << DIGIT_BITS) - 1;

  private final int digits;
  private long[] data;

  /** All begin as 0, and none may come to have more than the given number of bits. */
  Naturals(int count, int bits) {
    digits = bits / DIGIT_BITS + 1;
    data = new long[Math.multiplyExact(count, digits)];
  }

  static Naturals one() {
    Naturals one = new Naturals(1, 1);
    one.data[0] = 1;
    return one;
  }

  int digits() {
    return digits;
  }

  /** Adds a multiple of a number of another list. */
  void add(int number, Naturals other, int source, long factor) {
    if ((number + 1) * digits > data.length) {
      data = Arrays.copyOf(data, Math.multiplyExact(2 * (number + 1), digits));
    }
    add(number, 0, other, source, factor);
  }

  /**
   * The same for {@code count} pairs of numbers that are already there. Each side moves on by its
   * step, which is 0 or 1.
   */
  void addEach(
      int number, int step, Naturals other, int source, int sourceStep, int count, long factor) {
    if (digits > 1 || other.digits > 1) {
      for (int i = 0; i < count; i++) {
        add(number + i * step, 0, other, source + i * sourceStep, factor);
      }
    } else if (step == 1 && sourceStep == 1 && factor == 1) {
      for (int i = 0; i < count; i++) {
        data[number + i] += other.data[source + i];
      }
    } else {
      for (int i = 0; i < count; i++) {
        data[number + i * step] += other.data[source + i * sourceStep] * factor;
      }
    }
  }

  /**
   * Adds the products of {@code count} pairs to the first number. The right side moves on by its
   * step.
   */
  void addProducts(Naturals left, int one, Naturals right, int other, int step, int count) {
    if (digits > 1 || left.digits > 1 || right.digits > 1) {
      for (int i = 0; i < count; i++) {
        addProduct(left, one + i, right, other + i * step);
      }
      return;
    }
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += left.data[one + i] * right.data[other + i * step];
    }
    data[0] += sum;
  }

  /** Adds the product of two numbers to the first one of this list. */
  private void addProduct(Naturals left, int one, Naturals right, int other) {
    for (int i = 0; i < left.digits; i++) {
      add(0, i, right, other, left.data[one * left.digits + i]);
    }
  }

  private void add(int number, int shift, Naturals other, int source, long factor) {
    int at = number * digits + shift;
    int end = (number + 1) * digits;
    int from = source * other.digits;
    long carry = 0;
    for (int last = Math.min(end, at + other.digits); at < last; at++, from++) {
      long low = other.data[from] * factor;
      long sum = data[at] + (low & DIGIT) + carry;
      data[at] = sum & DIGIT;
      carry = sum >>> DIGIT_BITS;
      if (factor != 1) {
        carry +=
            Math.multiplyHigh(other.data[from], factor) << (Long.SIZE - DIGIT_BITS)
                | low >>> DIGIT_BITS;
      }
    }
    for (; carry != 0; at++) {
      assert at < end : "the number fits its digits";
      long sum = data[at] + carry;
      data[at] = sum & DIGIT;
      carry = sum >>> DIGIT_BITS;
    }
  }

  boolean isZero(int number) {
    for (int at = number * digits; at < (number + 1) * digits; at++) {
      if (data[at] != 0) {
        return false;
      }
    }
    return true;
  }

  BigInteger get(int number) {
    BigInteger value = BigInteger.ZERO;
    for (int at = (number + 1) * digits - 1; at >= number * digits; at--) {
      value = value.shiftLeft(DIGIT_BITS).add(BigInteger.valueOf(data[at]));
    }
    return value;
  }
}
