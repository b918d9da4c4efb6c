package org.hyperjoin.solver.translation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.NodeStore;

/**
 * Compiles a lowered test on a few large domains from the top down. It bounds the test over a whole
 * stretch of a variable's values, and halves the stretch only where that leaves it open. A limit on
 * an area so costs a binary search for each width.
 */
final class BisectedDiagram {
  /** The least and the greatest value of a term. A test has 0 for false and 1 for true. */
  private record Span(long low, long high) {
    static Span truth(boolean surely, boolean possibly) {
      return new Span(surely ? 1 : 0, possibly ? 1 : 0);
    }

    boolean isTrue() {
      return low > 0 || high < 0;
    }

    boolean mayBeTrue() {
      return low != 0 || high != 0;
    }
  }

  private static final Set<Operator> BOUNDED =
      EnumSet.of(
          Operator.ADD,
          Operator.SUB,
          Operator.MUL,
          Operator.IF,
          Operator.LE,
          Operator.LT,
          Operator.NOT,
          Operator.AND,
          Operator.OR,
          Operator.EQ,
          Operator.NE);

  private final Expression test;
  private final int[] scope;
  private final Domain[] domains;
  private final Span[] spans;
  private final NodeStore nodes;
  private final Meter meter;

  private BisectedDiagram(Expression test, int[] scope, NetworkBuilder network) {
    this.test = test;
    this.scope = scope;
    meter = network.meter;
    nodes = new NodeStore(meter);
    domains = Arrays.stream(scope).mapToObj(network::domain).toArray(Domain[]::new);
    spans = new Span[scope.length];
    Arrays.setAll(spans, level -> span(level, 0, domains[level].size()));
  }

  /**
   * The relation, whose variables are places in the scope. Nothing if it has other operators,
   * overflows, or needs more work.
   */
  static Optional<Diagram> of(
      Expression test, int[] scope, NetworkBuilder network, long allowance) {
    if (!isBounded(test)) {
      return Optional.empty();
    }
    BisectedDiagram builder = new BisectedDiagram(test, scope, network);
    try {
      return network.meter.attempt(
          allowance, () -> builder.nodes.finish(builder.node(0), Scopes.identity(scope.length)));
    } catch (ArithmeticException overflow) {
      return Optional.empty();
    }
  }

  private static boolean isBounded(Expression term) {
    return !(term instanceof Expression.Call call)
        || (BOUNDED.contains(call.operator())
            && call.operands().stream().allMatch(BisectedDiagram::isBounded));
  }

  private Span span(int level, int from, int to) {
    return new Span(domains[level].value(from), domains[level].value(to - 1));
  }

  private int node(int level) {
    IntArrayList runs = new IntArrayList();
    bisect(level, 0, domains[level].size(), runs);
    spans[level] = span(level, 0, domains[level].size());
    int mark = nodes.open(level);
    for (int i = 0; i < runs.size(); i += 2) {
      nodes.run(mark, runs.getInt(i), runs.getInt(i + 1));
    }
    return nodes.close(mark);
  }

  /**
   * Adds the end and the child of each run in a stretch. With all variables fixed, the test is
   * never open.
   */
  private void bisect(int level, int from, int to, IntArrayList runs) {
    spans[level] = span(level, from, to);
    Span truth = bound(test);
    boolean isOpen = truth.mayBeTrue() && !truth.isTrue();
    if (isOpen && to - from > 1) {
      bisect(level, from, (from + to) >>> 1, runs);
      bisect(level, (from + to) >>> 1, to, runs);
    } else {
      runs.add(to);
      runs.add(isOpen ? node(level + 1) : truth.isTrue() ? Diagram.TRUE : Diagram.FALSE);
    }
  }

  private Span bound(Expression term) {
    if (term instanceof Expression.Constant constant) {
      return new Span(constant.value(), constant.value());
    }
    if (term instanceof Expression.Reference reference) {
      return spans[Scopes.indexOf(scope, reference.variable())];
    }
    Expression.Call call = (Expression.Call) term;
    meter.spend(2L * call.operands().size());
    Span result = bound(call.operand(0));
    if (call.operator() == Operator.NOT) {
      return Span.truth(!result.mayBeTrue(), !result.isTrue());
    }
    if (call.operator() == Operator.IF) {
      Span one = bound(call.operand(result.mayBeTrue() ? 1 : 2));
      Span other = result.isTrue() == result.mayBeTrue() ? one : bound(call.operand(2));
      return new Span(Math.min(one.low(), other.low()), Math.max(one.high(), other.high()));
    }
    for (int i = 1; i < call.operands().size(); i++) {
      result = combine(call.operator(), result, bound(call.operand(i)));
    }
    return result;
  }

  private static Span combine(Operator operator, Span left, Span right) {
    return switch (operator) {
      case ADD ->
          new Span(
              Math.addExact(left.low(), right.low()), Math.addExact(left.high(), right.high()));
      case SUB ->
          new Span(
              Math.subtractExact(left.low(), right.high()),
              Math.subtractExact(left.high(), right.low()));
      case MUL -> product(left, right);
      case LE -> Span.truth(left.high() <= right.low(), left.low() <= right.high());
      case LT -> Span.truth(left.high() < right.low(), left.low() < right.high());
      case AND ->
          Span.truth(left.isTrue() && right.isTrue(), left.mayBeTrue() && right.mayBeTrue());
      case OR -> Span.truth(left.isTrue() || right.isTrue(), left.mayBeTrue() || right.mayBeTrue());
      default -> {
        boolean same = left.low() == right.high() && left.high() == right.low();
        boolean apart = left.high() < right.low() || right.high() < left.low();
        yield operator == Operator.EQ ? Span.truth(same, !apart) : Span.truth(apart, !same);
      }
    };
  }

  private static Span product(Span left, Span right) {
    long a = Math.multiplyExact(left.low(), right.low());
    long b = Math.multiplyExact(left.low(), right.high());
    long c = Math.multiplyExact(left.high(), right.low());
    long d = Math.multiplyExact(left.high(), right.high());
    return new Span(
        Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
  }
}
