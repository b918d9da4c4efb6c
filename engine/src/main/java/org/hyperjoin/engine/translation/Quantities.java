package org.hyperjoin.engine.translation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
import org.hyperjoin.model.terms.LinearForm;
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
  private LinearForm<Integer> fresh(long least, long greatest) {
    if (greatest - least >= Limits.DOMAIN_SIZE) {
      return fresh(0, Math.subtractExact(greatest, least) / DIGIT)
          .times(DIGIT)
          .plus(fresh(0, DIGIT - 1))
          .plus(least);
    }
    return least == greatest
        ? LinearForm.ofConstant(least)
        : LinearForm.ofTerm(network.auxiliary(Domain.range(0, (int) (greatest - least))))
            .plus(least);
  }

  /** A variable that equals a sum. */
  int variable(LinearForm<Integer> sum) {
    if (sum.constant() == 0 && sum.weights().size() == 1 && sum.weights().containsValue(1L)) {
      return Collections.min(sum.weights().keySet());
    }
    if (network.greatest(sum) - network.least(sum) >= Limits.DOMAIN_SIZE) {
      throw new ArithmeticException("a sum has too many values");
    }
    int variable =
        network.auxiliary(
            Domain.range(
                Math.toIntExact(network.least(sum)), Math.toIntExact(network.greatest(sum))));
    gates.requireZero(sum.minus(LinearForm.ofTerm(variable)), Gates.TRUE);
    return variable;
  }

  /** A term on one variable, such as an attribute of an option, becomes a table of its results. */
  LinearForm<Integer> lookUp(Expression term) {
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
    return LinearForm.ofTerm(result);
  }

  LinearForm<Integer> maximum(List<LinearForm<Integer>> operands) {
    LinearForm<Integer> result =
        fresh(
            operands.stream().mapToLong(sum -> network.least(sum)).max().orElseThrow(),
            operands.stream().mapToLong(sum -> network.greatest(sum)).max().orElseThrow());
    operands.forEach(sum -> gates.requireAtMostZero(sum.minus(result), Gates.TRUE));
    gates.clause(operands.stream().map(sum -> gates.atMostZero(result.minus(sum))).toList());
    return result;
  }

  LinearForm<Integer> choice(
      Gates.Literal test, LinearForm<Integer> then, LinearForm<Integer> otherwise) {
    if (then.weights().isEmpty() && otherwise.weights().isEmpty()) {
      return otherwise.plus(gates.number(test).times(then.minus(otherwise).constant()));
    }
    LinearForm<Integer> result =
        fresh(
            Math.min(network.least(then), network.least(otherwise)),
            Math.max(network.greatest(then), network.greatest(otherwise)));
    gates.requireZero(result.minus(then), test);
    gates.requireZero(result.minus(otherwise), test.not());
    return result;
  }

  private double span(LinearForm<Integer> sum) {
    return 1.0 + (double) (network.greatest(sum) - network.least(sum));
  }

  LinearForm<Integer> product(LinearForm<Integer> left, LinearForm<Integer> right) {
    if (span(left) > span(right)) {
      return product(right, left);
    }
    LinearForm<Integer> base = right.times(network.least(left));
    LinearForm<Integer> excess = left.plus(-network.least(left));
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
    List<LinearForm<Integer>> digits = new ArrayList<>();
    List<LinearForm<Integer>> rows = new ArrayList<>(List.of(base));
    for (long place = 1; place <= network.greatest(excess); place *= 2) {
      LinearForm<Integer> digit = fresh(0, 1);
      digits.add(digit.times(place));
      rows.add(switched(gates.atMostZero(digit).not(), right).times(place));
    }
    gates.requireZero(excess.minus(LinearForm.total(digits)), Gates.TRUE);
    return LinearForm.total(rows);
  }

  /** Whether a sum can be a factor of a {@link Factor.Product}. */
  private boolean isFactor(LinearForm<Integer> sum) {
    return network.least(sum) >= 0
        && network.greatest(sum) <= Integer.MAX_VALUE
        && span(sum) < Limits.DOMAIN_SIZE;
  }

  private LinearForm<Integer> propagated(LinearForm<Integer> left, LinearForm<Integer> right) {
    LinearForm<Integer> result =
        fresh(0, Math.multiplyExact(network.greatest(left), network.greatest(right)));
    // This throws if the propagator's arithmetic could overflow.
    network.greatest(result);
    int[] operands =
        Scopes.concat(new int[] {variable(left), variable(right)}, LinearForm.scope(result));
    network.add(
        new Factor.Product(
            Arrays.stream(operands).distinct().toArray(),
            operands,
            LinearForm.coefficients(result),
            network.origin));
    return result;
  }

  /** A sum where a literal holds, and otherwise 0. */
  private LinearForm<Integer> switched(Gates.Literal on, LinearForm<Integer> sum) {
    boolean isFlag = network.least(sum) == 0 && network.greatest(sum) == 1;
    return isFlag
        ? gates.number(gates.all(List.of(on, gates.atMostZero(sum).not())))
        : choice(on, sum, LinearForm.ofConstant(0));
  }

  /** A quotient, a remainder or a power. */
  LinearForm<Integer> apply(
      Operator operator, LinearForm<Integer> left, LinearForm<Integer> right) {
    if (operator == Operator.POW
        || (span(left) * span(right) <= network.policy.whole(Tuning.SMALL_OPERATOR_TABLE)
            && span(left) <= network.policy.whole(Tuning.LARGEST_TESTED))) {
      return tabulated(operator, left, right);
    }
    // A quotient is cut towards 0, and a remainder has the sign of the dividend.
    LinearForm<Integer> result = divide(operator, size(left), size(right));
    return signed(operator == Operator.DIV ? signed(result, right) : result, left);
  }

  private LinearForm<Integer> size(LinearForm<Integer> sum) {
    return network.least(sum) >= 0
        ? sum
        : network.greatest(sum) <= 0
            ? sum.times(-1)
            : maximum(List.of(sum, sum.times(-1), LinearForm.ofConstant(0)));
  }

  private LinearForm<Integer> signed(LinearForm<Integer> result, LinearForm<Integer> by) {
    return network.least(by) >= 0
        ? result
        : network.greatest(by) <= 0
            ? result.times(-1)
            : choice(gates.atMostZero(by), result.times(-1), result);
  }

  /**
   * Neither side is ever negative. The remainder is less than the divisor, which so cannot be 0.
   */
  private LinearForm<Integer> divide(
      Operator operator, LinearForm<Integer> left, LinearForm<Integer> right) {
    LinearForm<Integer> quotient =
        fresh(
            network.least(left) / Math.max(1, network.greatest(right)),
            network.greatest(left) / Math.max(1, network.least(right)));
    LinearForm<Integer> remainder = left.minus(product(quotient, right));
    gates.requireAtMostZero(remainder.times(-1), Gates.TRUE);
    gates.requireAtMostZero(remainder.plus(1).minus(right), Gates.TRUE);
    return operator == Operator.DIV ? quotient : remainder;
  }

  /** The operands may take no values for which the result has none. */
  private LinearForm<Integer> tabulated(
      Operator operator, LinearForm<Integer> left, LinearForm<Integer> right) {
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
    return LinearForm.ofTerm(scope[2]);
  }
}
