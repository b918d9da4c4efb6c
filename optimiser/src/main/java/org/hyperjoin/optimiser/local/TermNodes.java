package org.hyperjoin.optimiser.local;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.hyperjoin.engine.translation.terms.Lowering;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.terms.LinearForm;
import org.hyperjoin.optimiser.local.graph.Node;
import org.hyperjoin.optimiser.local.graph.Nodes;
import org.hyperjoin.optimiser.local.graph.Operation.Kind;
import org.jspecify.annotations.Nullable;

/** Makes the nodes of lowered formulas: their values, and how far they are from holding. */
final class TermNodes {
  /**
   * A longer conjunction or disjunction counts its true operands, and need not look at them all.
   */
  private static final int LONGEST_SCANNED = 4;

  /** A power is a chain of products, and overflows beyond this exponent unless its base is tiny. */
  private static final int LARGEST_EXPONENT = 42;

  private final Nodes nodes;
  private final IntFunction<Node> variables;
  private final Map<Expression, Node> made = new HashMap<>();

  TermNodes(Nodes nodes, IntFunction<Node> variables) {
    this.nodes = nodes;
    this.variables = variables;
  }

  /** The nodes of some terms that are not lowered yet. */
  Node[] of(List<Expression> terms) {
    return terms.stream().map(term -> value(Lowering.lower(term))).toArray(Node[]::new);
  }

  Node value(Expression term) {
    if (term instanceof Expression.Constant constant) {
      return nodes.constant(constant.value());
    }
    if (term instanceof Expression.Reference reference) {
      return variables.apply(reference.variable());
    }
    Node node = made.get(term);
    if (node == null) {
      node = make((Expression.Call) term);
      made.put(term, node);
    }
    return node;
  }

  private Node make(Expression.Call call) {
    return switch (call.operator()) {
      case ADD, SUB -> sum(LinearForm.of(call), null, 1, 0);
      case MUL -> product(List.of(values(call)));
      case SQR -> product(Collections.nCopies(2, value(call.operand(0))));
      case POW -> {
        Node exponent = value(call.operand(1));
        if (!exponent.isConstant() || exponent.least < 0 || exponent.least > LARGEST_EXPONENT) {
          throw new ArithmeticException("an exponent is no small constant");
        }
        yield product(Collections.nCopies((int) exponent.least, value(call.operand(0))));
      }
      case ABS -> nodes.apply(Kind.DISTANCE, value(call.operand(0)), nodes.constant(0));
      case DIV -> nodes.apply(Kind.DIV, values(call));
      case MOD -> nodes.apply(Kind.MOD, values(call));
      case MIN -> nodes.apply(Kind.MIN, values(call));
      case MAX -> nodes.apply(Kind.MAX, values(call));
      case IF ->
          nodes.element(
              new Node[] {value(call.operand(2)), value(call.operand(1))}, truth(call.operand(0)));
      case LE -> nodes.apply(Kind.AT_MOST, values(call));
      case LT ->
          nodes.not(nodes.apply(Kind.AT_MOST, value(call.operand(1)), value(call.operand(0))));
      case EQ -> nodes.apply(Kind.EQUAL, values(call));
      case NE -> nodes.not(nodes.apply(Kind.EQUAL, values(call)));
      case NOT -> nodes.not(truth(call.operand(0)));
      case AND, OR -> connective(call);
      case XOR -> nodes.apply(Kind.MOD, nodes.total(truths(call)), nodes.constant(2));
      default -> throw new ArithmeticException("a global constraint stands inside a formula");
    };
  }

  private Node[] values(Expression.Call call) {
    return call.operands().stream().map(this::value).toArray(Node[]::new);
  }

  private Node product(List<Node> factors) {
    return factors.stream()
        .reduce((left, right) -> nodes.apply(Kind.MUL, left, right))
        .orElseGet(() -> nodes.constant(1));
  }

  /** A multiple of a form without one of its terms, plus a constant. */
  Node sum(LinearForm<Expression> form, @Nullable Expression without, int sign, long constant) {
    Map<Node, Long> weights = new LinkedHashMap<>();
    for (Expression term : form.weights().keySet()) {
      if (!term.equals(without)) {
        weights.merge(value(term), Math.multiplyExact(sign, form.weight(term)), Math::addExact);
      }
    }
    return nodes.sum(weights, Math.addExact(Math.multiplyExact(sign, form.constant()), constant));
  }

  /** 1 where a term is not 0. */
  Node truth(Expression term) {
    Node node = value(term);
    return node.least >= 0 && node.greatest <= 1
        ? node
        : nodes.not(nodes.apply(Kind.EQUAL, node, nodes.constant(0)));
  }

  private List<Node> truths(Expression.Call call) {
    return call.operands().stream().map(this::truth).toList();
  }

  private Node connective(Expression.Call call) {
    List<Node> truths = truths(call);
    boolean isAnd = call.operator() == Operator.AND;
    return truths.size() <= LONGEST_SCANNED
        ? nodes.apply(isAnd ? Kind.MIN : Kind.MAX, truths.toArray(new Node[0]))
        : nodes.apply(Kind.AT_MOST, nodes.constant(isAnd ? truths.size() : 1), nodes.total(truths));
  }

  /** How far a test is from having the wanted truth value. */
  Node violation(Expression test, boolean wanted) {
    if (!(test instanceof Expression.Call call)) {
      return failure(test, wanted);
    }
    return switch (call.operator()) {
      case NOT -> violation(call.operand(0), !wanted);
      case AND, OR -> {
        List<Node> parts = call.operands().stream().map(part -> violation(part, wanted)).toList();
        yield (call.operator() == Operator.AND) == wanted
            ? nodes.total(parts)
            : nodes.apply(Kind.MIN, parts.toArray(new Node[0]));
      }
      case LE, LT -> {
        boolean isStrict = (call.operator() == Operator.LT) == wanted;
        yield nodes.apply(
            Kind.EXCESS,
            sum(LinearForm.difference(call), null, wanted ? 1 : -1, isStrict ? 1 : 0),
            nodes.constant(0));
      }
      case EQ, NE ->
          (call.operator() == Operator.EQ) == wanted
              ? distance(call)
              : nodes.apply(Kind.EQUAL, values(call));
      default -> failure(test, wanted);
    };
  }

  /** The values of plain variables are mostly names, of which none is nearer than another. */
  private Node distance(Expression.Call equality) {
    return equality.operands().stream().anyMatch(Expression.Call.class::isInstance)
        ? nodes.apply(Kind.DISTANCE, values(equality))
        : nodes.not(nodes.apply(Kind.EQUAL, values(equality)));
  }

  private Node failure(Expression test, boolean wanted) {
    return wanted ? nodes.not(truth(test)) : truth(test);
  }
}
