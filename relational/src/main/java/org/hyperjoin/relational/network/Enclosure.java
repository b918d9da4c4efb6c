package org.hyperjoin.relational.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.terms.Interval;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a formula by interval arithmetic, while each of its variables lies in an interval. The
 * bounds are exact where all intervals are single values. A test is 0 for false and 1 for true.
 * What does not fit a long throws an {@link ArithmeticException}. Not safe for several threads.
 */
public final class Enclosure {
  private static final Set<Operator> UNBOUNDED =
      EnumSet.of(
          Operator.POW,
          Operator.IN,
          Operator.IFF,
          Operator.IMP,
          Operator.GE,
          Operator.GT,
          Operator.NEG,
          Operator.DIST);

  /** Slots come in the order of evaluation: the variables, and then constants and steps. */
  private final List<@Nullable Operator> operators = new ArrayList<>();

  private final IntArrayList operands = new IntArrayList();
  private final Long2IntOpenHashMap constants = new Long2IntOpenHashMap();
  private final int[] scope;
  private final int root;
  private final long[] lows;
  private final long[] highs;

  /**
   * The formula must be {@link #takes taken}. Its variables are known by their place in the scope.
   */
  public Enclosure(Expression formula, int[] scope) {
    this.scope = scope;
    Arrays.stream(scope).forEach(variable -> step(null, 0, 0, 0));
    root = slot(formula);
    lows = new long[operators.size()];
    constants.forEach((value, slot) -> lows[slot] = value);
    highs = lows.clone();
  }

  /**
   * Whether a formula has only the operators that are left after lowering, and surely has a value.
   *
   * @param isDivisor says of a term whether it is never 0
   */
  public static boolean takes(Expression term, Predicate<Expression> isDivisor) {
    if (!(term instanceof Expression.Call call)) {
      return true;
    }
    boolean divides = call.operator() == Operator.DIV || call.operator() == Operator.MOD;
    return !UNBOUNDED.contains(call.operator())
        && !call.operator().isGlobal()
        && (!divides || isDivisor.test(call.operand(1)))
        && call.operands().stream().allMatch(operand -> takes(operand, isDivisor));
  }

  private int step(@Nullable Operator operator, int first, int second, int third) {
    operators.add(operator);
    operands.addElements(operands.size(), new int[] {first, second, third});
    return operators.size() - 1;
  }

  private int slot(Expression term) {
    if (term instanceof Expression.Constant constant) {
      return constants.computeIfAbsent(constant.value(), (long fresh) -> step(null, 0, 0, 0));
    }
    if (term instanceof Expression.Reference reference) {
      return Scopes.indexOf(scope, reference.variable());
    }
    Expression.Call call = (Expression.Call) term;
    int[] slots = call.operands().stream().mapToInt(this::slot).toArray();
    if (call.operator() == Operator.IF) {
      return step(Operator.IF, slots[0], slots[1], slots[2]);
    }
    int result = slots.length == 1 ? step(call.operator(), slots[0], slots[0], 0) : slots[0];
    for (int i = 1; i < slots.length; i++) {
      result = step(call.operator(), result, slots[i], 0);
    }
    return result;
  }

  public void confine(int place, long low, long high) {
    lows[place] = low;
    highs[place] = high;
  }

  /** Works out {@link #low} and {@link #high}, and returns the number of steps that took. */
  public int evaluate() {
    return evaluate(root);
  }

  public long low() {
    return lows[root];
  }

  public long high() {
    return highs[root];
  }

  public boolean isTrue() {
    return isTrue(root);
  }

  public boolean mayBeTrue() {
    return mayBeTrue(root);
  }

  private boolean isTrue(int slot) {
    return lows[slot] > 0 || highs[slot] < 0;
  }

  private boolean mayBeTrue(int slot) {
    return lows[slot] != 0 || highs[slot] != 0;
  }

  /** A look-up is a tree of {@code if}s, so only the branches that may be taken are evaluated. */
  private int evaluate(int slot) {
    Operator operator = operators.get(slot);
    if (operator == null) {
      return 0;
    }
    int left = operands.getInt(3 * slot);
    int right = operands.getInt(3 * slot + 1);
    int steps = 1 + evaluate(left);
    if (operator == Operator.IF) {
      int one = mayBeTrue(left) ? right : operands.getInt(3 * slot + 2);
      int other = isTrue(left) ? right : operands.getInt(3 * slot + 2);
      steps += evaluate(one) + (other == one ? 0 : evaluate(other));
      confine(slot, Math.min(lows[one], lows[other]), Math.max(highs[one], highs[other]));
      return steps;
    }
    steps += right == left ? 0 : evaluate(right);
    if (operator.isBoolean()) {
      test(slot, operator, left, right);
    } else {
      Interval result =
          Interval.apply(
              operator,
              new Interval(lows[left], highs[left]),
              new Interval(lows[right], highs[right]));
      if (!result.isBounded()) {
        throw new ArithmeticException("a term does not fit a long");
      }
      confine(slot, result.low(), result.high());
    }
    return steps;
  }

  private void test(int slot, Operator operator, int left, int right) {
    boolean same = lows[left] == highs[right] && highs[left] == lows[right];
    boolean apart = highs[left] < lows[right] || highs[right] < lows[left];
    switch (operator) {
      case LE -> truth(slot, highs[left] <= lows[right], lows[left] <= highs[right]);
      case LT -> truth(slot, highs[left] < lows[right], lows[left] < highs[right]);
      case EQ -> truth(slot, same, !apart);
      case NE -> truth(slot, apart, !same);
      default -> logic(slot, operator, left, right);
    }
  }

  private void logic(int slot, Operator operator, int left, int right) {
    switch (operator) {
      case NOT -> truth(slot, !mayBeTrue(left), !isTrue(left));
      case AND -> truth(slot, isTrue(left) && isTrue(right), mayBeTrue(left) && mayBeTrue(right));
      case OR -> truth(slot, isTrue(left) || isTrue(right), mayBeTrue(left) || mayBeTrue(right));
      default -> {
        boolean isKnown = isTrue(left) == mayBeTrue(left) && isTrue(right) == mayBeTrue(right);
        boolean differ = isTrue(left) != isTrue(right);
        truth(slot, isKnown && differ, !isKnown || differ);
      }
    }
  }

  private void truth(int slot, boolean surely, boolean possibly) {
    confine(slot, surely ? 1 : 0, possibly ? 1 : 0);
  }
}
