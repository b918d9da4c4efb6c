package org.hyperjoin.relational.network;

import java.util.function.IntUnaryOperator;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Table;

/** A constraint in the engines' form. The variables of its scope are distinct. */
public sealed interface Factor {
  int[] scope();

  /** The number of the constraint that this factor comes from, or -1. */
  int origin();

  /** Whether it reads only the bounds of its variables, which so need no state for each value. */
  default boolean isOnBounds() {
    return this instanceof Linear || this instanceof Load || this instanceof Product;
  }

  /** A table of value indices. */
  record Tabular(int[] scope, Table table, int origin) implements Factor {
    /** Whether it forbids a single tuple. */
    public boolean isClause() {
      return !table.allowed() && table.rows() == 1 && table.isGround();
    }
  }

  /**
   * At most one of some two-valued variables takes its marked value.
   *
   * @param marked that value's index for each variable
   */
  record AtMostOne(int[] scope, int[] marked, int origin) implements Factor {}

  /** The variables take different values, but for excepted ones. Only a search can use it. */
  record Distinct(int[] scope, int[] excepted, int origin) implements Factor {
    public Distinct(int[] scope, int origin) {
      this(scope, new int[0], origin);
    }
  }

  /** A weighted sum of values is not some number, and cannot overflow. Only a search can use it. */
  record Unequal(int[] scope, long[] coefficients, long forbidden, int origin) implements Factor {}

  /**
   * Some variable differs from the one at its place in the other half of the scope. Only a search
   * can use it.
   */
  record Unlike(int[] scope, int origin) implements Factor {}

  /**
   * At no time do the heights of the running tasks exceed a limit. No length or height can be
   * negative. Only a search on bounds can use it.
   *
   * @param operands the variables that hold the origins, the lengths, the heights and the limit
   */
  record Load(int[] scope, int[] operands, int origin) implements Factor {}

  /**
   * The product of two variables, of which neither can be negative, is a number that may have
   * several digits. Only a search on bounds can use it.
   *
   * @param operands the two variables, which may be the same, and then the digits
   * @param places what each digit is worth
   */
  record Product(int[] scope, int[] operands, long[] places, int origin) implements Factor {}

  /**
   * The variables are successors, by their places in the scope, and take different places. Those
   * that are not their own form no more than one cycle. Only a search can use it.
   */
  record Tour(int[] scope, int origin) implements Factor {}

  /**
   * The entry at the value of the scope's first variable equals a result. Only a search can use it.
   *
   * @param entries a variable for each value index of the first, which is none of them
   */
  record Pick(int[] scope, int[] entries, int result, int origin) implements Factor {}

  /** A weighted sum of values between two bounds. No sum of terms and bounds overflows. */
  record Linear(int[] scope, long[] coefficients, long low, long high, int origin)
      implements Factor {}

  /** A formula that is too large for a diagram, and so is evaluated during search. */
  record Test(int[] scope, Expression expression, int origin) implements Factor {}

  /** The same factor on other variables, which must be distinct too. */
  default Factor renamed(IntUnaryOperator image) {
    int[] scope = images(scope(), image);
    if (this instanceof Tabular tabular) {
      return new Tabular(scope, tabular.table(), origin());
    } else if (this instanceof AtMostOne group) {
      return new AtMostOne(scope, group.marked(), origin());
    } else if (this instanceof Linear sum) {
      return new Linear(scope, sum.coefficients(), sum.low(), sum.high(), origin());
    } else if (this instanceof Test test) {
      return new Test(scope, test.expression().renamed(image), origin());
    } else if (this instanceof Distinct distinct) {
      return new Distinct(scope, distinct.excepted(), origin());
    } else if (this instanceof Unequal sum) {
      return new Unequal(scope, sum.coefficients(), sum.forbidden(), origin());
    } else if (this instanceof Load load) {
      return new Load(scope, images(load.operands(), image), origin());
    } else if (this instanceof Product product) {
      return new Product(scope, images(product.operands(), image), product.places(), origin());
    } else if (this instanceof Pick pick) {
      return new Pick(
          scope, images(pick.entries(), image), image.applyAsInt(pick.result()), origin());
    }
    return this instanceof Tour ? new Tour(scope, origin()) : new Unlike(scope, origin());
  }

  private static int[] images(int[] variables, IntUnaryOperator image) {
    int[] images = new int[variables.length];
    for (int i = 0; i < images.length; i++) {
      images[i] = image.applyAsInt(variables[i]);
    }
    return images;
  }
}
