package org.hyperjoin.solver.translation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.ContentKey;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Factor;

/**
 * Turns a formula of logic over variables with the values 0 and 1 into clauses, in time linear in
 * its size. Where distributing would multiply them, a sub-formula gets an auxiliary variable that
 * equals it, as in Tseitin's encoding. A literal is a variable's number plus one, negated for the
 * value 0.
 */
final class ClausalForm {
  /** A context is repeated in each clause of a conjunction, so a longer one gets a name. */
  private static final int LONGEST_CONTEXT = 6;

  /** A parity of n literals takes 2^(n - 1) clauses, so a longer one is cut into pieces. */
  private static final int LONGEST_PARITY = 4;

  private final NetworkBuilder network;

  /** The literal of each gate so far, by its operator and its sorted inputs. */
  private final Map<ContentKey, Integer> gates = new HashMap<>();

  private final Map<IntList, Table> conflicts = new HashMap<>();

  ClausalForm(NetworkBuilder network) {
    this.network = network;
  }

  /**
   * Adds a lowered test if it is one of logic alone, or says that at most one of some variables is
   * 1.
   */
  boolean add(Expression test) {
    if (isLogic(test)) {
      require(test, true, new int[0]);
      return true;
    }
    return test instanceof Expression.Call call && addGroup(call);
  }

  private boolean isFlag(Expression term) {
    return term instanceof Expression.Reference reference
        && network.domain(reference.variable()).equals(Domain.BOOLEAN);
  }

  private boolean isLogic(Expression test) {
    if (!(test instanceof Expression.Call call)) {
      return isFlag(test);
    }
    for (Expression operand : call.operands()) {
      if (!isLogic(operand)) {
        return false;
      }
    }
    return call.operator().isLogical()
        || (call.operator() == Operator.EQ
            && Lowering.isBoolean(call.operand(0))
            && Lowering.isBoolean(call.operand(1)));
  }

  private boolean addGroup(Expression.Call call) {
    if ((call.operator() != Operator.LE && call.operator() != Operator.EQ)
        || !(call.operand(0) instanceof Expression.Call sum)
        || sum.operator() != Operator.ADD
        || !(call.operand(1) instanceof Expression.Constant limit)
        || limit.value() != 1
        || !sum.operands().stream().allMatch(this::isFlag)
        || sum.variables().length < sum.operands().size()) {
      return false;
    }
    int[] scope = sum.variables();
    int[] marked = new int[scope.length];
    Arrays.fill(marked, 1);
    network.add(new Factor.AtMostOne(scope, marked, network.origin));
    if (call.operator() == Operator.EQ) {
      clause(Arrays.stream(scope).map(variable -> variable + 1).toArray(), network.origin);
    }
    return true;
  }

  /** Requires that a formula has the wanted truth value, unless a literal of the context holds. */
  private void require(Expression formula, boolean wanted, int[] context) {
    if (!(formula instanceof Expression.Call call)) {
      clause(Scopes.concat(context, new int[] {literal(formula, wanted)}), network.origin);
    } else if (call.operator() == Operator.NOT) {
      require(call.operand(0), !wanted, context);
    } else if (call.operator() == (wanted ? Operator.AND : Operator.OR)) {
      int[] shared = context.length > LONGEST_CONTEXT ? new int[] {or(context)} : context;
      for (Expression operand : call.operands()) {
        require(operand, wanted, shared);
      }
    } else if (call.operator() == Operator.AND || call.operator() == Operator.OR) {
      requireOne(call, wanted, context);
    } else {
      boolean odd = wanted == (call.operator() == Operator.XOR);
      if (call.operands().size() == 2
          && (isLiteral(call.operand(0)) || isLiteral(call.operand(1)))
          && context.length == 0) {
        int plain = isLiteral(call.operand(0)) ? 0 : 1;
        int side = literal(call.operand(plain), true);
        require(call.operand(1 - plain), odd, new int[] {side});
        require(call.operand(1 - plain), !odd, new int[] {-side});
      } else {
        parity(shortened(literals(call, true)), odd, context, network.origin);
      }
    }
  }

  /** Names all operands that are no literals but the last, into which the rest is distributed. */
  private void requireOne(Expression.Call call, boolean wanted, int[] context) {
    List<Expression> operands = new ArrayList<>();
    gather(call, wanted, operands);
    IntArrayList others = new IntArrayList(context);
    Expression last = null;
    for (Expression operand : operands) {
      Expression named = isLiteral(operand) ? operand : last;
      last = isLiteral(operand) ? last : operand;
      if (named != null) {
        others.add(literal(named, true));
      }
    }
    if (last == null) {
      clause(others.toIntArray(), network.origin);
    } else {
      require(last, true, others.toIntArray());
    }
  }

  /**
   * Lists the formulas of which one must hold, looking through negations and nested disjunctions.
   */
  private static void gather(Expression formula, boolean wanted, List<Expression> operands) {
    if (formula instanceof Expression.Call call && call.operator() == Operator.NOT) {
      gather(call.operand(0), !wanted, operands);
    } else if (formula instanceof Expression.Call call
        && call.operator() == (wanted ? Operator.OR : Operator.AND)) {
      for (Expression operand : call.operands()) {
        gather(operand, wanted, operands);
      }
    } else {
      operands.add(wanted ? formula : Expression.call(Operator.NOT, formula));
    }
  }

  private static boolean isLiteral(Expression formula) {
    return !(formula instanceof Expression.Call call)
        || (call.operator() == Operator.NOT && isLiteral(call.operand(0)));
  }

  private int[] literals(Expression.Call call, boolean wanted) {
    int[] literals = new int[call.operands().size()];
    for (int i = 0; i < literals.length; i++) {
      literals[i] = literal(call.operand(i), wanted);
    }
    return literals;
  }

  /** The literal that holds exactly if a formula has the wanted truth value. */
  private int literal(Expression formula, boolean wanted) {
    int literal =
        !(formula instanceof Expression.Call call)
            ? ((Expression.Reference) formula).variable() + 1
            : switch (call.operator()) {
              case NOT -> literal(call.operand(0), false);
              case OR -> or(literals(call, true));
              case AND -> -or(literals(call, false));
              case XOR -> xor(shortened(literals(call, true)));
              default -> -xor(literals(call, true));
            };
    return wanted ? literal : -literal;
  }

  private int or(int[] inputs) {
    return gate(
        Operator.OR,
        inputs,
        output -> {
          clause(Scopes.concat(inputs, new int[] {-output}), -1);
          for (int input : inputs) {
            clause(new int[] {-input, output}, -1);
          }
        });
  }

  private int xor(int[] inputs) {
    return gate(
        Operator.XOR,
        inputs,
        output -> parity(Scopes.concat(inputs, new int[] {output}), false, new int[0], -1));
  }

  /** A definition rules out nothing and may serve several constraints, so it belongs to none. */
  private int gate(Operator operator, int[] inputs, IntConsumer definition) {
    return gates.computeIfAbsent(
        new ContentKey(operator, Scopes.sorted(inputs)),
        fresh -> {
          int output = network.auxiliary(Domain.BOOLEAN) + 1;
          definition.accept(output);
          return output;
        });
  }

  /** Few literals with the same parity. */
  private int[] shortened(int[] literals) {
    IntArrayList rest = new IntArrayList(literals);
    while (rest.size() > LONGEST_PARITY) {
      rest.add(xor(new int[] {rest.popInt(), rest.popInt(), rest.popInt()}));
    }
    return rest.toIntArray();
  }

  /** Forbids each assignment of the wrong parity. */
  private void parity(int[] literals, boolean odd, int[] context, int origin) {
    for (int signs = 0; signs < 1 << literals.length; signs++) {
      if ((Integer.bitCount(signs) % 2 == 1) != odd) {
        int[] clause = Scopes.concat(literals, context);
        for (int i = 0; i < literals.length; i++) {
          clause[i] = (signs >> i & 1) == 1 ? -clause[i] : clause[i];
        }
        clause(clause, origin);
      }
    }
  }

  private void clause(int[] literals, int origin) {
    network.meter.add(literals.length);
    int[] sorted = literals.clone();
    IntArrays.quickSort(sorted, (a, b) -> Math.abs(a) - Math.abs(b));
    IntArrayList scope = new IntArrayList(sorted.length);
    IntArrayList falsifying = new IntArrayList(sorted.length);
    for (int i = 0; i < sorted.length; i++) {
      if (i > 0 && sorted[i] == -sorted[i - 1]) {
        return;
      }
      if (i == 0 || sorted[i] != sorted[i - 1]) {
        scope.add(Math.abs(sorted[i]) - 1);
        falsifying.add(sorted[i] < 0 ? 1 : 0);
      }
    }
    Table table =
        conflicts.computeIfAbsent(
            falsifying, row -> new Table(row.size(), 1, row.toIntArray(), new int[0][], false));
    network.add(new Factor.Tabular(scope.toIntArray(), table, origin));
  }
}
