package org.hyperjoin.model.check;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Ratio;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.global.Cumulative;
import org.hyperjoin.model.global.NoOverlap;
import org.hyperjoin.model.global.SingleCircuit;
import org.jspecify.annotations.Nullable;

/** Evaluates constraints directly, in unbounded integers, on the values of all variables. */
public final class Checker {

  /** A power may ask for more memory than there is, so it is refused past 128 KiB. */
  private static final int LARGEST_POWER_BITS = 1 << 20;

  /**
   * A number that no decimal holds gets so many places, which is a square millimetre in square
   * metres.
   */
  private static final int PLACES = 6;

  private final int[] values;

  public Checker(int[] values) {
    this.values = values;
  }

  /** The first of the model's constraints that the values break. */
  public Optional<Constraint> firstBroken(Model model) {
    return model.constraints().stream().filter(constraint -> !holds(constraint)).findFirst();
  }

  public boolean holds(Constraint constraint) {
    if (constraint instanceof Constraint.Extension extension) {
      Table table = extension.table();
      for (int row = 0; row < table.rows(); row++) {
        if (matches(table, row, extension.scope())) {
          return table.allowed();
        }
      }
      return !table.allowed();
    }
    if (constraint instanceof Constraint.Formula formula) {
      return isTrue(formula.expression());
    }
    if (constraint instanceof Constraint.Automaton automaton) {
      return accepts(automaton);
    }
    Costs costs = ((Constraint.CostBound) constraint).costs();
    return costs.ceiling() == null || cost(costs).compareTo(costs.ceiling()) < 0;
  }

  public BigDecimal cost(Costs costs) {
    BigDecimal sum = beforePercentages(costs);
    BigDecimal total = sum;
    for (Costs.Percentage percentage : costs.percentages()) {
      total = isTrue(percentage.condition()) ? total.add(percentage.of(sum)) : total;
    }
    return total;
  }

  /** The sum of some numbers, which is exact unless its decimals never end. */
  public BigDecimal sum(List<Ratio> numbers) {
    BigDecimal top = BigDecimal.ZERO;
    BigDecimal bottom = BigDecimal.ONE;
    for (Ratio number : numbers) {
      BigDecimal below = new BigDecimal(Objects.requireNonNull(value(number.denominator())));
      top =
          top.multiply(below)
              .add(bottom.multiply(new BigDecimal(Objects.requireNonNull(value(number.units())))));
      bottom = bottom.multiply(below);
    }
    try {
      return top.divide(bottom);
    } catch (ArithmeticException endless) {
      return top.divide(bottom, PLACES, RoundingMode.HALF_UP);
    }
  }

  public BigDecimal amount(Costs.Formula formula) {
    return isTrue(formula.condition())
        ? new BigDecimal(Objects.requireNonNull(value(formula.units())), formula.decimals())
        : BigDecimal.ZERO;
  }

  public BigDecimal beforePercentages(Costs costs) {
    BigDecimal total = costs.constant();
    for (Costs.Formula formula : costs.formulas()) {
      total = total.add(amount(formula));
    }
    for (Costs.Term term : costs.terms()) {
      total = total.add(term.base());
      for (int row = nextCharged(term, 0); row >= 0; row = nextCharged(term, row + 1)) {
        total = total.add(term.amounts().get(row));
      }
    }
    return total;
  }

  /** The first row of a term that matches, from some row on, or -1. */
  public int nextCharged(Costs.Term term, int from) {
    Table table = term.rows();
    int[] scope = term.scope();
    int[] cells = table.cells();
    // A price list is long, and its first column rules out nearly all rows.
    boolean sifts = scope.length > 0 && table.isGround();
    int first = sifts ? values[scope[0]] : 0;
    for (int row = from, end = table.rows(); row < end; row++) {
      if ((!sifts || cells[row * scope.length] == first) && matches(table, row, scope)) {
        return row;
      }
    }
    return -1;
  }

  public boolean matches(Table table, int row, int[] scope) {
    for (int column = 0; column < scope.length; column++) {
      if (!table.accepts(table.cell(row, column), values[scope[column]])) {
        return false;
      }
    }
    return true;
  }

  private boolean accepts(Constraint.Automaton automaton) {
    int[] transitions = automaton.transitions();
    Set<Integer> states = Set.of(automaton.start());
    for (int variable : automaton.scope()) {
      Set<Integer> next = new HashSet<>();
      for (int i = 0; i < transitions.length; i += 3) {
        if (transitions[i + 1] == values[variable] && states.contains(transitions[i])) {
          next.add(transitions[i + 2]);
        }
      }
      states = next;
    }
    return Arrays.stream(automaton.finals()).anyMatch(states::contains);
  }

  public boolean isTrue(Expression expression) {
    BigInteger value = value(expression);
    return value != null && value.signum() != 0;
  }

  /** The value, or null where there is none. */
  public @Nullable BigInteger value(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      return BigInteger.valueOf(constant.value());
    }
    if (expression instanceof Expression.Reference reference) {
      return BigInteger.valueOf(values[reference.variable()]);
    }
    Expression.Call call = (Expression.Call) expression;
    Operator operator = call.operator();
    if (operator == Operator.IF) {
      return value(call.operand(isTrue(call.operand(0)) ? 1 : 2));
    }
    List<BigInteger> operands = new ArrayList<>();
    for (Expression operand : call.operands()) {
      BigInteger value = operator.isLogical() ? truth(isTrue(operand)) : value(operand);
      if (value == null) {
        return operator.isBoolean() ? BigInteger.ZERO : null;
      }
      operands.add(value);
    }
    return operator.isBoolean() ? truth(test(operator, operands)) : compute(operator, operands);
  }

  private static BigInteger truth(boolean holds) {
    return holds ? BigInteger.ONE : BigInteger.ZERO;
  }

  private static boolean test(Operator operator, List<BigInteger> operands) {
    int ones = Collections.frequency(operands, BigInteger.ONE);
    return switch (operator) {
      case LT -> operands.get(0).compareTo(operands.get(1)) < 0;
      case LE, IMP -> operands.get(0).compareTo(operands.get(1)) <= 0;
      case GE -> operands.get(0).compareTo(operands.get(1)) >= 0;
      case GT -> operands.get(0).compareTo(operands.get(1)) > 0;
      case EQ, IFF -> new HashSet<>(operands).size() == 1;
      case NE -> new HashSet<>(operands).size() == operands.size();
      case IN -> operands.lastIndexOf(operands.get(0)) > 0;
      case NOT -> ones == 0;
      case AND -> ones == operands.size();
      case OR -> ones > 0;
      case XOR -> ones % 2 == 1;
      case LEX -> {
        BigInteger[] all = operands.toArray(BigInteger[]::new);
        yield Arrays.compare(all, 0, all.length / 2, all, all.length / 2, all.length) < 0;
      }
      case CIRCUIT -> SingleCircuit.holds(operands);
      case CUMULATIVE -> Cumulative.holds(operands);
      case NO_OVERLAP -> NoOverlap.holds(operands);
      default -> throw new AssertionError(operator);
    };
  }

  private static @Nullable BigInteger compute(Operator operator, List<BigInteger> operands) {
    BigInteger first = operands.get(0);
    BigInteger last = operands.get(operands.size() - 1);
    return switch (operator) {
      case NEG -> first.negate();
      case ABS -> first.abs();
      case SQR -> first.multiply(first);
      case ADD -> operands.stream().reduce(BigInteger.ZERO, BigInteger::add);
      case SUB -> first.subtract(last);
      case MUL -> operands.stream().reduce(BigInteger.ONE, BigInteger::multiply);
      case DIV -> last.signum() == 0 ? null : first.divide(last);
      case MOD -> last.signum() == 0 ? null : first.remainder(last);
      case POW -> last.signum() < 0 ? null : power(first, last);
      case MIN -> Collections.min(operands);
      case MAX -> Collections.max(operands);
      case DIST -> first.subtract(last).abs();
      default -> throw new AssertionError(operator);
    };
  }

  private static BigInteger power(BigInteger base, BigInteger exponent) {
    if (base.abs().compareTo(BigInteger.ONE) <= 0) {
      return base.pow(exponent.testBit(0) ? 1 : 2 * exponent.signum());
    }
    if (exponent
            .multiply(BigInteger.valueOf(base.bitLength()))
            .compareTo(BigInteger.valueOf(LARGEST_POWER_BITS))
        > 0) {
      throw new LimitException(
          "a power has more than " + LARGEST_POWER_BITS + " bits; narrow its exponent");
    }
    return base.pow(exponent.intValueExact());
  }
}
