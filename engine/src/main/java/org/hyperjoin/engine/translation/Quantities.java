package org.hyperjoin.engine.translation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.translation.terms.Arithmetic;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.check.Checker;
import org.hyperjoin.relational.network.Factor;

/**
 * Makes variables for the operators that are not linear: by inequalities where that is possible,
 * and by a table where that is small. What fits neither throws an {@link ArithmeticException}.
 */
final class Quantities {

  /** Where nothing else serves, a table may take about a tenth of a second. */
  private static final int LARGE_TABLE = 300_000;

  /** The base of a wide quantity. Three such digits reach the limit of a sum. */
  private static final int DIGIT = 1 << 20;

  private final NetworkBuilder network;
  private final Gates gates;

  /** Whether it may make factors that only the search for an optimum can use. */
  boolean hasPropagators;

  Quantities(NetworkBuilder network, Gates gates) {
    this.network = network;
    this.gates = gates;
  }

  /** A new quantity. One with more values than a domain can hold has several digits. */
  private Sum fresh(long least, long greatest) {
    if (greatest - least >= Limits.DOMAIN_SIZE) {
      return fresh(0, Math.subtractExact(greatest, least) / DIGIT)
          .times(DIGIT)
          .plus(fresh(0, DIGIT - 1))
          .plus(least);
    }
    return least == greatest
        ? Sum.of(least)
        : Sum.ofVariable(network.auxiliary(Domain.range(0, (int) (greatest - least)))).plus(least);
  }

  /** A variable that equals a sum. */
  int variable(Sum sum) {
    if (sum.constant() == 0 && sum.weights().size() == 1 && sum.weights().containsValue(1L)) {
      return sum.weights().firstKey();
    }
    if (sum.greatest(network) - sum.least(network) >= Limits.DOMAIN_SIZE) {
      throw new ArithmeticException("a sum has too many values");
    }
    int variable =
        network.auxiliary(
            Domain.range(
                Math.toIntExact(sum.least(network)), Math.toIntExact(sum.greatest(network))));
    gates.requireZero(sum.minus(Sum.ofVariable(variable)), Gates.TRUE);
    return variable;
  }

  /** A term on one variable, such as an attribute of an option, becomes a table of its results. */
  Sum lookUp(Expression term) {
    int variable = term.variables()[0];
    Domain domain = network.domain(variable);
    int[] assignment = new int[variable + 1];
    int[] results = new int[domain.size()];
    for (int index = 0; index < results.length; index++) {
      assignment[variable] = domain.value(index);
      results[index] = Objects.requireNonNull(new Checker(assignment).value(term)).intValueExact();
    }
    int result = network.auxiliary(Domain.of(results));
    TableBuilder table = new TableBuilder(2);
    for (int index = 0; index < results.length; index++) {
      table.add(index, network.domain(result).indexOf(results[index]));
    }
    network.addIndices(new int[] {variable, result}, table.build(true));
    return Sum.ofVariable(result);
  }

  Sum maximum(List<Sum> operands) {
    Sum result =
        fresh(
            operands.stream().mapToLong(sum -> sum.least(network)).max().orElseThrow(),
            operands.stream().mapToLong(sum -> sum.greatest(network)).max().orElseThrow());
    operands.forEach(sum -> gates.requireAtMostZero(sum.minus(result), Gates.TRUE));
    gates.clause(operands.stream().map(sum -> gates.atMostZero(result.minus(sum))).toList());
    return result;
  }

  Sum choice(Gates.Literal test, Sum then, Sum otherwise) {
    if (then.weights().isEmpty() && otherwise.weights().isEmpty()) {
      return otherwise.plus(gates.number(test).times(then.minus(otherwise).constant()));
    }
    Sum result =
        fresh(
            Math.min(then.least(network), otherwise.least(network)),
            Math.max(then.greatest(network), otherwise.greatest(network)));
    gates.requireZero(result.minus(then), test);
    gates.requireZero(result.minus(otherwise), test.not());
    return result;
  }

  private double span(Sum sum) {
    return 1.0 + (double) (sum.greatest(network) - sum.least(network));
  }

  Sum product(Sum left, Sum right) {
    if (span(left) > span(right)) {
      return product(right, left);
    }
    Sum base = right.times(left.least(network));
    Sum excess = left.plus(-left.least(network));
    if (span(left) <= 2) {
      return span(left) == 1 ? base : base.plus(switched(gates.atMostZero(excess).not(), right));
    }
    if (span(left) * span(right) <= network.policy.whole(Tuning.SMALL_OPERATOR_TABLE)) {
      return tabulated(Operator.MUL, left, right);
    }
    if (hasPropagators && isFactor(left) && isFactor(right)) {
      return propagated(left, right);
    }
    // Long multiplication, by the binary digits of the smaller factor.
    List<Sum> digits = new ArrayList<>();
    List<Sum> rows = new ArrayList<>(List.of(base));
    for (long place = 1; place <= excess.greatest(network); place *= 2) {
      Sum digit = fresh(0, 1);
      digits.add(digit.times(place));
      rows.add(switched(gates.atMostZero(digit).not(), right).times(place));
    }
    gates.requireZero(excess.minus(Sum.total(digits)), Gates.TRUE);
    return Sum.total(rows);
  }

  /** Whether a sum can be a factor of a {@link Factor.Product}. */
  private boolean isFactor(Sum sum) {
    return sum.least(network) >= 0
        && sum.greatest(network) <= Integer.MAX_VALUE
        && span(sum) < Limits.DOMAIN_SIZE;
  }

  private Sum propagated(Sum left, Sum right) {
    Sum result = fresh(0, Math.multiplyExact(left.greatest(network), right.greatest(network)));
    // This throws if the propagator's arithmetic could overflow.
    result.greatest(network);
    int[] operands = Scopes.concat(new int[] {variable(left), variable(right)}, result.scope());
    network.add(
        new Factor.Product(
            Arrays.stream(operands).distinct().toArray(),
            operands,
            result.coefficients(),
            network.origin));
    return result;
  }

  /** A sum where a literal holds, and otherwise 0. */
  private Sum switched(Gates.Literal on, Sum sum) {
    boolean isFlag = sum.least(network) == 0 && sum.greatest(network) == 1;
    return isFlag
        ? gates.number(gates.all(List.of(on, gates.atMostZero(sum).not())))
        : choice(on, sum, Sum.of(0));
  }

  /** A quotient, a remainder or a power. */
  Sum apply(Operator operator, Sum left, Sum right) {
    if (operator == Operator.POW
        || (span(left) * span(right) <= network.policy.whole(Tuning.SMALL_OPERATOR_TABLE)
            && span(left) <= network.policy.whole(Tuning.LARGEST_TESTED))) {
      return tabulated(operator, left, right);
    }
    // A quotient is cut towards 0, and a remainder has the sign of the dividend.
    Sum result = divide(operator, size(left), size(right));
    return signed(operator == Operator.DIV ? signed(result, right) : result, left);
  }

  private Sum size(Sum sum) {
    return sum.least(network) >= 0
        ? sum
        : sum.greatest(network) <= 0
            ? sum.times(-1)
            : maximum(List.of(sum, sum.times(-1), Sum.of(0)));
  }

  private Sum signed(Sum result, Sum by) {
    return by.least(network) >= 0
        ? result
        : by.greatest(network) <= 0
            ? result.times(-1)
            : choice(gates.atMostZero(by), result.times(-1), result);
  }

  /**
   * Neither side is ever negative. The remainder is less than the divisor, which so cannot be 0.
   */
  private Sum divide(Operator operator, Sum left, Sum right) {
    Sum quotient =
        fresh(
            left.least(network) / Math.max(1, right.greatest(network)),
            left.greatest(network) / Math.max(1, right.least(network)));
    Sum remainder = left.minus(product(quotient, right));
    gates.requireAtMostZero(remainder.times(-1), Gates.TRUE);
    gates.requireAtMostZero(remainder.plus(1).minus(right), Gates.TRUE);
    return operator == Operator.DIV ? quotient : remainder;
  }

  /** The operands may take no values for which the result has none. */
  private Sum tabulated(Operator operator, Sum left, Sum right) {
    int[] scope = {variable(left), variable(right), 0};
    if ((long) network.domain(scope[0]).size() * network.domain(scope[1]).size() > LARGE_TABLE) {
      throw new ArithmeticException("a table is too large");
    }
    IntArrayList cells = new IntArrayList();
    IntArrayList results = new IntArrayList();
    for (int first : Ranges.values(network.domain(scope[0]).ranges())) {
      for (int second : Ranges.values(network.domain(scope[1]).ranges())) {
        network.meter.add(16);
        BigInteger result =
            Arithmetic.apply(operator, BigInteger.valueOf(first), BigInteger.valueOf(second));
        if (result != null) {
          results.add(result.intValueExact());
          cells.addAll(IntList.of(first, second, results.topInt()));
        }
      }
    }
    scope[2] =
        network.auxiliary(results.isEmpty() ? Domain.BOOLEAN : Domain.of(results.toIntArray()));
    if (network.domain(scope[2]).value(0) == Table.ANY) {
      throw new ArithmeticException("a result is too small");
    }
    network.addValues(scope, Table.plain(3, results.size(), cells.toIntArray()));
    return Sum.ofVariable(scope[2]);
  }
}
