package org.hyperjoin.solver.translation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.solver.policy.Tuning;

/**
 * Clauses over the values of variables, comparisons of sums, and the variables that say whether
 * they hold. Each new variable is a function of earlier ones.
 */
final class Gates {
  /** A variable has the value of an index or, if it does not hold, any other. */
  record Literal(int variable, int index, boolean holds) {
    Literal not() {
      return new Literal(variable, index, !holds);
    }
  }

  static final Literal TRUE = new Literal(-1, 0, true);
  static final Literal FALSE = TRUE.not();

  private final NetworkBuilder network;

  /** What has been made, by its kind and its inputs. */
  private final Map<List<Object>, Literal> made = new HashMap<>();

  Gates(NetworkBuilder network) {
    this.network = network;
  }

  private Literal once(String kind, Object inputs, Consumer<Literal> definition) {
    Literal output = made.get(List.of(kind, inputs));
    if (output == null) {
      output = new Literal(network.auxiliary(Domain.BOOLEAN), 1, true);
      made.put(List.of(kind, inputs), output);
      definition.accept(output);
    }
    return output;
  }

  private Literal at(int variable, int index) {
    int size = network.domain(variable).size();
    return index < 0
        ? FALSE
        : size == 1
            ? TRUE
            : size == 2 ? new Literal(variable, 1, index == 1) : new Literal(variable, index, true);
  }

  /** The literal that a multiple of a variable has some value. */
  private Literal makes(int variable, long weight, long product) {
    long value = product / weight;
    return product % weight != 0 || value != (int) value
        ? FALSE
        : at(variable, network.domain(variable).indexOf((int) value));
  }

  void clause(Literal... literals) {
    clause(List.of(literals));
  }

  void clause(List<Literal> literals) {
    if (literals.contains(TRUE)) {
      return;
    }
    network.meter.add(8L * literals.size());
    int[] scope = new int[literals.size() - Collections.frequency(literals, FALSE)];
    int[] cells = new int[scope.length];
    List<int[]> sets = new ArrayList<>();
    int column = 0;
    for (Literal literal : literals) {
      if (literal.variable() >= 0) {
        int size = network.domain(literal.variable()).size();
        if (literal.holds() && size > 2) {
          sets.add(
              Ranges.intersect(
                  new int[] {0, size - 1}, Operator.NE.valuesAgainst(literal.index())));
        }
        cells[column] =
            !literal.holds() ? literal.index() : size == 2 ? 0 : Table.ANY + sets.size();
        scope[column++] = literal.variable();
      }
    }
    network.addIndices(scope, new Table(scope.length, 1, cells, sets.toArray(new int[0][]), false));
  }

  Literal any(List<Literal> literals) {
    List<Literal> inputs =
        literals.stream().filter(literal -> !literal.equals(FALSE)).distinct().toList();
    if (inputs.size() < 2 || inputs.contains(TRUE)) {
      return inputs.isEmpty() ? FALSE : inputs.size() == 1 ? inputs.get(0) : TRUE;
    }
    return once(
        "any",
        inputs,
        output -> {
          clause(Stream.concat(inputs.stream(), Stream.of(output.not())).toList());
          inputs.forEach(input -> clause(input.not(), output));
        });
  }

  Literal all(List<Literal> literals) {
    return any(literals.stream().map(Literal::not).toList()).not();
  }

  Literal differ(Literal left, Literal right) {
    return all(List.of(any(List.of(left, right)), any(List.of(left.not(), right.not()))));
  }

  /** 1 where a literal holds, and otherwise 0. */
  Sum number(Literal literal) {
    if (!literal.holds()) {
      return number(literal.not()).times(-1).plus(1);
    }
    if (literal.variable() < 0) {
      return Sum.of(1);
    }
    Literal flag =
        network.domain(literal.variable()).equals(Domain.BOOLEAN)
            ? literal
            : once(
                "flag",
                literal,
                output -> {
                  clause(literal.not(), output);
                  clause(literal, output.not());
                });
    return Sum.ofVariable(flag.variable());
  }

  /** Requires that a sum is at most 0 where a literal holds. */
  void requireAtMostZero(Sum sum, Literal where) {
    long greatest = sum.greatest(network);
    if (sum.least(network) > 0) {
      clause(where.not());
    } else if (greatest > 0 && !where.equals(FALSE)) {
      Sum guarded = sum.minus(number(where.not()).times(greatest));
      if (guarded.least(network) > 0) {
        clause();
      } else if (guarded.greatest(network) > 0) {
        add(guarded);
      }
    }
  }

  private void add(Sum sum) {
    network.add(
        new Factor.Linear(
            sum.weights().keySet().stream().mapToInt(Integer::intValue).toArray(),
            sum.weights().values().stream().mapToLong(Long::longValue).toArray(),
            -4 * Sum.SAFE,
            -sum.constant(),
            network.origin));
  }

  void requireZero(Sum sum, Literal where) {
    requireAtMostZero(sum, where);
    requireAtMostZero(sum.times(-1), where);
  }

  Literal atMostZero(Sum sum) {
    if (sum.greatest(network) <= 0 || sum.least(network) > 0) {
      return sum.greatest(network) <= 0 ? TRUE : FALSE;
    }
    int first = sum.weights().firstKey();
    Sum opposite = sum.times(-1).plus(1);
    if (sum.weights().getOrDefault(first, 0L) < 0) {
      return atMostZero(opposite).not();
    }
    if (sum.weights().size() == 1 && network.domain(first).size() == 2) {
      return at(first, 0);
    }
    return once(
        "at most zero",
        sum,
        output -> {
          requireAtMostZero(sum, output);
          requireAtMostZero(opposite, output.not());
        });
  }

  Literal isZero(Sum sum) {
    List<Map.Entry<Integer, Long>> terms = List.copyOf(sum.weights().entrySet());
    int largest =
        terms.stream().mapToInt(term -> network.domain(term.getKey()).size()).max().orElse(0);
    if (sum.least(network) > 0 || sum.greatest(network) < 0) {
      return FALSE;
    }
    if (terms.size() == 1 && largest <= network.policy.whole(Tuning.LARGEST_TESTED)) {
      return makes(terms.get(0).getKey(), terms.get(0).getValue(), -sum.constant());
    }
    if (terms.size() != 2 || largest > network.policy.whole(Tuning.LARGEST_MATCHED)) {
      return all(List.of(atMostZero(sum), atMostZero(sum.times(-1))));
    }
    return once(
        "zero",
        terms.get(0).getValue() < 0 ? sum.times(-1) : sum,
        output -> {
          match(terms.get(0), terms.get(1), sum.constant(), output, true);
          match(terms.get(1), terms.get(0), sum.constant(), output, false);
        });
  }

  /**
   * Where the output holds, each value of one variable needs its partner. Conversely, two partners
   * make it hold.
   */
  private void match(
      Map.Entry<Integer, Long> one,
      Map.Entry<Integer, Long> other,
      long constant,
      Literal output,
      boolean conversely) {
    Domain domain = network.domain(one.getKey());
    for (int index = 0; index < domain.size(); index++) {
      Literal absent = at(one.getKey(), index).not();
      Literal partner =
          makes(other.getKey(), other.getValue(), -constant - one.getValue() * domain.value(index));
      clause(output.not(), absent, partner);
      if (conversely) {
        clause(output, absent, partner.not());
      }
    }
  }
}
