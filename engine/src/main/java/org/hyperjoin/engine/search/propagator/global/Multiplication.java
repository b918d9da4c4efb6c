package org.hyperjoin.engine.search.propagator.global;

import java.util.Arrays;
import org.hyperjoin.engine.search.propagator.EagerlyExplained;
import org.hyperjoin.engine.search.state.Bounds;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.model.Domain;
import org.hyperjoin.relational.network.Factor;

/** Keeps a product of two integers that are never negative, on {@link Bounds} alone. */
public final class Multiplication extends EagerlyExplained {

  private final Quantity left;
  private final Quantity right;
  private final Quantity[] digits;
  private final long[] places;

  public Multiplication(Site site, Factor.Product product, Bounds bounds, Domain[] values) {
    super(site);
    Quantity[] operands =
        Arrays.stream(product.operands())
            .mapToObj(variable -> new Quantity(bounds, variable, values[variable]))
            .toArray(Quantity[]::new);
    left = operands[0];
    right = operands[1];
    digits = Arrays.copyOfRange(operands, 2, operands.length);
    places = product.places();
  }

  @Override
  public boolean propagate(int changed) {
    meter.add(32);
    for (int digit = 0; digit < digits.length; digit++) {
      if (!narrowDigit(digit)) {
        return false;
      }
    }
    return narrowFactor(left, right) && narrowFactor(right, left);
  }

  /** A digit makes up for what the others leave of the least product, and of the greatest. */
  private boolean narrowDigit(int digit) {
    Quantity own = digits[digit];
    long least = ceilDiv(left.lower() * right.lower() - result(true, digit), places[digit]);
    if (least > own.lower()) {
      blameResult(true, digit);
      blame(left, false);
      blame(right, false);
      if (!raise(own, least)) {
        return false;
      }
    }
    long most = Math.floorDiv(left.upper() * right.upper() - result(false, digit), places[digit]);
    if (most >= own.upper()) {
      return true;
    }
    blameResult(false, digit);
    blame(left, true);
    blame(right, true);
    return cut(own, most);
  }

  /** A factor lies between the quotients of the result and the other factor. */
  private boolean narrowFactor(Quantity own, Quantity other) {
    long least = other.upper() == 0 ? 0 : ceilDiv(result(false, -1), other.upper());
    if (least > own.lower()) {
      blameResult(false, -1);
      blame(other, true);
      if (!raise(own, least)) {
        return false;
      }
    }
    long most = other.lower() == 0 ? own.upper() : result(true, -1) / other.lower();
    if (most >= own.upper()) {
      return true;
    }
    blameResult(true, -1);
    blame(other, false);
    return cut(own, most);
  }

  private static long ceilDiv(long dividend, long divisor) {
    return -Math.floorDiv(-dividend, divisor);
  }

  /** The greatest or the least result, without one digit or, for -1, with all. */
  private long result(boolean isUpper, int without) {
    long sum = 0;
    for (int digit = 0; digit < digits.length; digit++) {
      sum +=
          digit == without
              ? 0
              : places[digit] * (isUpper ? digits[digit].upper() : digits[digit].lower());
    }
    return sum;
  }

  /** Begins the causes of a conclusion with those of {@link #result}. */
  private void blameResult(boolean isUpper, int without) {
    because();
    for (int digit = 0; digit < digits.length; digit++) {
      if (digit != without) {
        blame(digits[digit], isUpper);
      }
    }
  }

  private void blame(Quantity quantity, boolean isUpper) {
    cause(isUpper ? quantity.whyAtMost(quantity.upper()) : quantity.whyAtLeast(quantity.lower()));
  }

  private boolean raise(Quantity quantity, long least) {
    if (least <= quantity.upper()) {
      return domains.set(quantity.atLeast(least), id);
    }
    cause(quantity.whyAtMost(least - 1));
    return domains.fail(id);
  }

  private boolean cut(Quantity quantity, long most) {
    if (most >= quantity.lower()) {
      return domains.set(Literals.not(quantity.atLeast(most + 1)), id);
    }
    cause(quantity.whyAtLeast(most + 1));
    return domains.fail(id);
  }
}
