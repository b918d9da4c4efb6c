package org.hyperjoin.engine.translation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.engine.translation.Gates.Literal;
import org.hyperjoin.engine.translation.terms.Lowering;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.relational.network.Factor;

/**
 * Turns a formula of logic over variables with the values 0 and 1 into clauses, in time linear in
 * its size. Where distributing would multiply them, a sub-formula gets an auxiliary variable that
 * equals it, as in Tseitin's encoding. {@link Gates} writes both.
 */
final class ClausalForm {
  /** A context is repeated in each clause of a conjunction, so a longer one gets a name. */
  private static final int LONGEST_CONTEXT = 6;

  private final NetworkBuilder network;

  private final Gates gates;

  ClausalForm(NetworkBuilder network, Gates gates) {
    this.gates = gates;
    this.network = network;
  }

  /**
   * Adds a lowered test if it is one of logic alone, or says that at most one of some variables is
   * 1.
   */
  boolean add(Expression test) {
    if (isLogic(test)) {
      require(test, true, List.of());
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
      gates.clause(literals(sum));
    }
    return true;
  }

  /** Requires that a formula has the wanted truth value, unless a literal of the context holds. */
  private void require(Expression formula, boolean wanted, List<Literal> context) {
    if (!(formula instanceof Expression.Call call)) {
      gates.clause(Gates.with(context, literal(formula).when(wanted)));
    } else if (call.operator() == Operator.NOT) {
      require(call.operand(0), !wanted, context);
    } else if (call.operator() == (wanted ? Operator.AND : Operator.OR)) {
      List<Literal> shared =
          context.size() > LONGEST_CONTEXT ? List.of(gates.any(context)) : context;
      for (Expression operand : call.operands()) {
        require(operand, wanted, shared);
      }
    } else if (call.operator() == Operator.AND || call.operator() == Operator.OR) {
      requireOne(call, wanted, context);
    } else {
      boolean odd = wanted == (call.operator() == Operator.XOR);
      if (call.operands().size() == 2
          && (isLiteral(call.operand(0)) || isLiteral(call.operand(1)))
          && context.isEmpty()) {
        int plain = isLiteral(call.operand(0)) ? 0 : 1;
        Literal side = literal(call.operand(plain));
        require(call.operand(1 - plain), odd, List.of(side));
        require(call.operand(1 - plain), !odd, List.of(side.not()));
      } else {
        gates.requireParity(literals(call), odd, context);
      }
    }
  }

  /** Names all operands that are no literals but the last, into which the rest is distributed. */
  private void requireOne(Expression.Call call, boolean wanted, List<Literal> context) {
    List<Expression> operands = new ArrayList<>();
    gather(call, wanted, operands);
    List<Literal> others = new ArrayList<>(context);
    Expression last = null;
    for (Expression operand : operands) {
      Expression named = isLiteral(operand) ? operand : last;
      last = isLiteral(operand) ? last : operand;
      if (named != null) {
        others.add(literal(named));
      }
    }
    if (last == null) {
      gates.clause(others);
    } else {
      require(last, true, others);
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

  private List<Literal> literals(Expression.Call call) {
    List<Literal> literals = new ArrayList<>(call.operands().size());
    for (Expression operand : call.operands()) {
      literals.add(literal(operand));
    }
    return literals;
  }

  /** The literal that holds exactly if a formula does. */
  private Literal literal(Expression formula) {
    return !(formula instanceof Expression.Call call)
        ? new Literal(((Expression.Reference) formula).variable(), 1, true)
        : switch (call.operator()) {
          case NOT -> literal(call.operand(0)).not();
          case OR -> gates.any(literals(call));
          case AND -> gates.all(literals(call));
          case XOR -> gates.odd(literals(call));
          default -> gates.odd(literals(call)).not();
        };
  }
}
