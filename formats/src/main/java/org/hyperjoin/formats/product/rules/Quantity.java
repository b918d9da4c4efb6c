package org.hyperjoin.formats.product.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * An exact decimal that depends on the options.
 *
 * @param units its value in units of its last decimal
 */
record Quantity(Expression units, int decimals) {
  /** Constants in formulas are longs. */
  private static final int MOST_DIGITS = 18;

  static Quantity of(BigDecimal number) {
    int decimals = Math.max(0, number.stripTrailingZeros().scale());
    return new Quantity(units(number, decimals), decimals);
  }

  private static Expression units(BigDecimal number, int decimals) {
    try {
      return new Expression.Constant(number.movePointRight(decimals).longValueExact());
    } catch (ArithmeticException tooLong) {
      throw new InputException(
          "the numbers in this rule need more than " + MOST_DIGITS + " digits; round them");
    }
  }

  /** The amount of an option's value, or 0 for a value that has none. */
  static Quantity of(int option, Domain domain, Map<Integer, BigDecimal> amounts) {
    int decimals =
        amounts.values().stream()
            .mapToInt(amount -> amount.stripTrailingZeros().scale())
            .reduce(0, Math::max);
    IntArrayList ends = new IntArrayList();
    List<Expression> steps = new ArrayList<>();
    for (int value : Ranges.values(domain.ranges())) {
      Expression amount = units(amounts.getOrDefault(value, BigDecimal.ZERO), decimals);
      if (!steps.isEmpty() && steps.get(steps.size() - 1).equals(amount)) {
        ends.set(ends.size() - 1, value);
      } else {
        ends.add(value);
        steps.add(amount);
      }
    }
    return new Quantity(lookUp(new Expression.Reference(option), ends, steps), decimals);
  }

  /** A binary search, which keeps the formula shallow however many values there are. */
  private static Expression lookUp(Expression option, IntList ends, List<Expression> steps) {
    int half = steps.size() / 2;
    return half == 0
        ? steps.get(0)
        : Expression.call(
            Operator.IF,
            Expression.call(Operator.LE, option, new Expression.Constant(ends.getInt(half - 1))),
            lookUp(option, ends.subList(0, half), steps.subList(0, half)),
            lookUp(option, ends.subList(half, steps.size()), steps.subList(half, steps.size())));
  }

  private Expression at(int finer) {
    if (units instanceof Expression.Constant constant) {
      return units(BigDecimal.valueOf(constant.value(), decimals), finer);
    }
    return finer == decimals
        ? units
        : Expression.call(Operator.MUL, units(BigDecimal.ONE, finer - decimals), units);
  }

  static Quantity sum(List<Quantity> terms) {
    int decimals = terms.stream().mapToInt(Quantity::decimals).max().orElse(0);
    List<Expression> all = terms.stream().map(term -> term.at(decimals)).toList();
    return new Quantity(
        all.isEmpty()
            ? new Expression.Constant(0)
            : all.size() == 1 ? all.get(0) : new Expression.Call(Operator.ADD, all),
        decimals);
  }

  static Quantity product(List<Quantity> factors) {
    return new Quantity(
        new Expression.Call(Operator.MUL, factors.stream().map(Quantity::units).toList()),
        factors.stream().mapToInt(Quantity::decimals).sum());
  }

  Quantity negated() {
    return units instanceof Expression.Constant constant
        ? of(BigDecimal.valueOf(constant.value(), decimals).negate())
        : new Quantity(Expression.call(Operator.NEG, units), decimals);
  }

  /** Its value, if that depends on no option and is written as one number. */
  @Nullable BigDecimal constant() {
    return units instanceof Expression.Constant constant
        ? BigDecimal.valueOf(constant.value(), decimals)
        : null;
  }

  Expression compared(Operator comparison, Quantity other) {
    int finer = Math.max(decimals, other.decimals);
    return Expression.call(comparison, at(finer), other.at(finer));
  }
}
