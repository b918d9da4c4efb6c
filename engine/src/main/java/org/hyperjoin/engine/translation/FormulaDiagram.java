package org.hyperjoin.engine.translation;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.hyperjoin.engine.translation.terms.Arithmetic;
import org.hyperjoin.engine.translation.terms.Lowering;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.NodeStore;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a lowered expression bottom-up into a diagram with a leaf for each of its values. The
 * work depends on the size of the sub-expressions' diagrams, not on the product of the domains.
 */
final class FormulaDiagram {
  private static final int NO_VALUE = Diagram.leaf(2);

  private final int[] scope;
  private final Int2IntOpenHashMap levels = new Int2IntOpenHashMap();
  private final IntFunction<Domain> domainOf;
  private final Meter meter;
  private final NodeStore nodes;

  /** Zero and one come first, so that a test compiles to a relation. */
  private final List<@Nullable BigInteger> values = new ArrayList<>();

  private final Object2IntOpenHashMap<BigInteger> leaves = new Object2IntOpenHashMap<>();

  /** The diagram's variables will be places in the scope. */
  FormulaDiagram(int[] scope, IntFunction<Domain> domainOf, Meter meter) {
    this.scope = scope;
    this.domainOf = domainOf;
    this.meter = meter;
    nodes = new NodeStore(meter);
    for (int level = 0; level < scope.length; level++) {
      levels.put(scope[level], level);
    }
    leaf(BigInteger.ZERO);
    leaf(BigInteger.ONE);
    values.add(null);
  }

  /** The relation in which the expression is true. */
  Diagram relation(Expression expression) {
    int root = compile(expression);
    return nodes.finish(
        Lowering.isBoolean(expression) ? root : combine(Operator.AND, root, Diagram.TRUE),
        Scopes.identity(scope.length));
  }

  /** The values that an expression takes, or null if one of them is not an int. */
  @Nullable Domain range(Expression expression) {
    Diagram diagram = nodes.finish(compile(expression), scope);
    IntArrayList found = new IntArrayList();
    for (int reference : Scopes.concat(diagram.code(), new int[] {diagram.root()})) {
      if (reference < 0) {
        BigInteger value = values.get(~reference);
        if (value == null || value.bitLength() >= Integer.SIZE) {
          return null;
        }
        found.add(value.intValue());
      }
    }
    return Domain.of(found.toIntArray());
  }

  private int compile(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      return leaf(BigInteger.valueOf(constant.value()));
    }
    if (expression instanceof Expression.Reference reference) {
      Domain domain = domainOf.apply(reference.variable());
      meter.spend(2L * domain.size());
      int mark = nodes.open(levels.get(reference.variable()));
      for (int index = 0; index < domain.size(); index++) {
        nodes.run(mark, index + 1, leaf(BigInteger.valueOf(domain.value(index))));
      }
      return nodes.close(mark);
    }
    Expression.Call call = (Expression.Call) expression;
    if (call.operator() == Operator.IF) {
      int condition = compile(call.operand(0));
      return combine(
          Operator.ADD,
          branch(condition, true, compile(call.operand(1))),
          branch(condition, false, compile(call.operand(2))));
    }
    // From the last operand to the first, so that each step mostly adds levels on top.
    int last = call.operands().size() - 1;
    int result = compile(call.operand(last));
    if (last == 0) {
      return combine(call.operator(), result, Diagram.FALSE);
    }
    for (int i = last - 1; i >= 0; i--) {
      result = combine(call.operator(), compile(call.operand(i)), result);
    }
    return result;
  }

  /** The branch where the condition has the wanted truth value, and zero elsewhere. */
  private int branch(int condition, boolean wanted, int branch) {
    return nodes.apply(
        condition,
        branch,
        (test, value) -> {
          if (test >= 0) {
            return NodeStore.Operation.UNDECIDED;
          }
          return Arithmetic.isTrue(values.get(~test)) == wanted ? value : Diagram.FALSE;
        });
  }

  private int combine(Operator operator, int first, int second) {
    return nodes.apply(
        first,
        second,
        (left, right) -> {
          if (left < 0 && right < 0) {
            return leaf(Arithmetic.apply(operator, values.get(~left), values.get(~right)));
          }
          int absorbing = operator == Operator.AND ? Diagram.FALSE : Diagram.TRUE;
          boolean absorbs =
              (operator == Operator.AND || operator == Operator.OR)
                  && (left == absorbing || right == absorbing);
          return absorbs ? absorbing : NodeStore.Operation.UNDECIDED;
        });
  }

  private int leaf(@Nullable BigInteger value) {
    if (value == null) {
      return NO_VALUE;
    }
    int leaf = leaves.getInt(value);
    if (leaf == 0) {
      meter.spend(8 + value.bitLength() / Integer.SIZE);
      leaf = Diagram.leaf(values.size());
      values.add(value);
      leaves.put(value, leaf);
    }
    return leaf;
  }
}
