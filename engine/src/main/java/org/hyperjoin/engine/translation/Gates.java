package org.hyperjoin.engine.translation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.terms.LinearForm;
import org.hyperjoin.relational.network.Factor;

/**
 * Clauses over the values of variables, comparisons of sums, and the variables that say whether
 * they hold. Each new variable is a function of earlier ones.
 */
final class Gates {
  /** A variable has the value of an index or, if it does not hold, any other. */
  record Literal(int variable, int index, boolean holds) implements Comparable<Literal> {
    /** By variable and value, so that a literal and its negation are neighbours. */
    @Override
    public int compareTo(Literal other) {
      return variable == other.variable ? index - other.index : variable - other.variable;
    }

    // A record's own equals and hashCode are linked at their first call, which takes 30 ms.
    @Override
    public boolean equals(Object object) {
      return object instanceof Literal other && compareTo(other) == 0 && holds == other.holds;
    }

    @Override
    public int hashCode() {
      return 31 * (31 * variable + index) + (holds ? 1 : 0);
    }

    Literal not() {
      return new Literal(variable, index, !holds);
    }

    Literal when(boolean wanted) {
      return wanted ? this : not();
    }
  }

  static final Literal TRUE = new Literal(-1, 0, true);
  static final Literal FALSE = TRUE.not();

  /** A parity of n literals takes 2^(n - 1) clauses, so a longer one is cut into pieces. */
  private static final int LONGEST_PARITY = 4;

  private final NetworkBuilder network;

  /** The table of each clause over two-valued variables, by its one forbidden row. */
  private final Map<IntList, Table> conflicts = new HashMap<>();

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
    add(literals, network.origin);
  }

  /** A definition rules out nothing and may serve several constraints, so it belongs to none. */
  private void define(Literal... literals) {
    add(Arrays.asList(literals), -1);
  }

  /** Adds a clause as a table with one forbidden row. */
  private void add(List<Literal> literals, int origin) {
    network.meter.add(8L * literals.size());
    Literal[] sorted = literals.toArray(new Literal[0]);
    Arrays.sort(sorted);
    IntArrayList scope = new IntArrayList(sorted.length);
    IntArrayList row = new IntArrayList(sorted.length);
    List<int[]> sets = new ArrayList<>();
    boolean repeats = false;
    for (int i = 0; i < sorted.length; i++) {
      Literal literal = sorted[i];
      boolean follows = i > 0 && sorted[i - 1].compareTo(literal) == 0;
      if (literal.variable() < 0
          ? literal.holds()
          : follows && sorted[i - 1].holds() != literal.holds()) {
        return;
      }
      if (literal.variable() >= 0 && !follows) {
        repeats |= !scope.isEmpty() && scope.topInt() == literal.variable();
        scope.add(literal.variable());
        row.add(falsifying(literal, sets));
      }
    }
    Table table = sets.isEmpty() ? conflicts.get(row) : null;
    if (table == null) {
      table = new Table(row.size(), 1, row.toIntArray(), sets.toArray(new int[0][]), false);
      if (sets.isEmpty()) {
        conflicts.put(row, table);
      }
    }
    network.addIndices(scope.toIntArray(), table, repeats, origin);
  }

  /** The cell of the values that make a literal false. Several are added to the sets. */
  private int falsifying(Literal literal, List<int[]> sets) {
    int size = network.domain(literal.variable()).size();
    if (!literal.holds() || size == 2) {
      return literal.holds() ? 0 : literal.index();
    }
    sets.add(Ranges.intersect(new int[] {0, size - 1}, Operator.NE.valuesAgainst(literal.index())));
    return Table.ANY + sets.size();
  }

  Literal any(List<Literal> literals) {
    Set<Literal> distinct = new LinkedHashSet<>(literals);
    distinct.remove(FALSE);
    if (distinct.size() < 2 || distinct.contains(TRUE)) {
      return distinct.isEmpty() ? FALSE : distinct.size() == 1 ? distinct.iterator().next() : TRUE;
    }
    return once(
        "any",
        distinct,
        output -> {
          add(with(List.copyOf(distinct), output.not()), -1);
          distinct.forEach(input -> define(input.not(), output));
        });
  }

  static List<Literal> with(List<Literal> literals, Literal last) {
    List<Literal> all = new ArrayList<>(literals);
    all.add(last);
    return all;
  }

  Literal all(List<Literal> literals) {
    return any(literals.stream().map(Literal::not).toList()).not();
  }

  /** The literal that an odd number of some literals hold. */
  Literal odd(List<Literal> literals) {
    List<Literal> inputs = shortened(literals);
    Collections.sort(inputs);
    return once("odd", inputs, output -> parity(with(inputs, output), false, List.of(), -1));
  }

  /** Requires an odd or an even number of some literals to hold, unless one of the context does. */
  void requireParity(List<Literal> literals, boolean odd, List<Literal> context) {
    parity(shortened(literals), odd, context, network.origin);
  }

  /** Few literals with the same parity. */
  private List<Literal> shortened(List<Literal> literals) {
    List<Literal> rest = new ArrayList<>(literals);
    while (rest.size() > LONGEST_PARITY) {
      List<Literal> last = rest.subList(rest.size() - 3, rest.size());
      Literal joined = odd(last);
      last.clear();
      rest.add(joined);
    }
    return rest;
  }

  /** Forbids each assignment of the wrong parity. */
  private void parity(List<Literal> literals, boolean odd, List<Literal> context, int origin) {
    for (int signs = 0; signs < 1 << literals.size(); signs++) {
      if ((Integer.bitCount(signs) % 2 == 1) != odd) {
        List<Literal> clause = new ArrayList<>(context);
        for (int i = 0; i < literals.size(); i++) {
          clause.add(literals.get(i).when((signs >> i & 1) == 0));
        }
        add(clause, origin);
      }
    }
  }

  /** 1 where a literal holds, and otherwise 0. */
  LinearForm<Integer> number(Literal literal) {
    if (!literal.holds()) {
      return number(literal.not()).times(-1).plus(1);
    }
    if (literal.variable() < 0) {
      return LinearForm.ofConstant(1);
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
    return LinearForm.ofTerm(flag.variable());
  }

  /** Requires that a sum is at most 0 where a literal holds. */
  void requireAtMostZero(LinearForm<Integer> sum, Literal where) {
    long greatest = network.greatest(sum);
    if (network.least(sum) > 0) {
      clause(where.not());
    } else if (greatest > 0 && !where.equals(FALSE)) {
      LinearForm<Integer> guarded = sum.minus(number(where.not()).times(greatest));
      if (network.least(guarded) > 0) {
        clause();
      } else if (network.greatest(guarded) > 0) {
        add(guarded);
      }
    }
  }

  private void add(LinearForm<Integer> sum) {
    network.add(
        new Factor.Linear(
            LinearForm.scope(sum),
            LinearForm.coefficients(sum),
            -4 * LinearForm.SAFE,
            -sum.constant(),
            network.origin));
  }

  void requireZero(LinearForm<Integer> sum, Literal where) {
    requireAtMostZero(sum, where);
    requireAtMostZero(sum.times(-1), where);
  }

  Literal atMostZero(LinearForm<Integer> sum) {
    if (network.greatest(sum) <= 0 || network.least(sum) > 0) {
      return network.greatest(sum) <= 0 ? TRUE : FALSE;
    }
    int first = Collections.min(sum.weights().keySet());
    LinearForm<Integer> opposite = sum.times(-1).plus(1);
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

  Literal isZero(LinearForm<Integer> sum) {
    List<Map.Entry<Integer, Long>> terms = List.copyOf(new TreeMap<>(sum.weights()).entrySet());
    int largest =
        terms.stream().mapToInt(term -> network.domain(term.getKey()).size()).max().orElse(0);
    if (network.least(sum) > 0 || network.greatest(sum) < 0) {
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
