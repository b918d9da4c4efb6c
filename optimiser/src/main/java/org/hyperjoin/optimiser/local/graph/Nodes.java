package org.hyperjoin.optimiser.local.graph;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;

/**
 * Makes the nodes of one graph. What has too large numbers, or may have no value, throws an {@link
 * ArithmeticException}.
 */
public final class Nodes {
  private final Graph graph;
  private final Long2ObjectOpenHashMap<Node> constants = new Long2ObjectOpenHashMap<>();

  public Nodes(Graph graph) {
    this.graph = graph;
  }

  public Node constant(long value) {
    return constants.computeIfAbsent(
        value, fresh -> graph.add(new Combination(Node.NONE, new long[0], value)));
  }

  /** A constant plus multiples of some nodes. */
  public Node sum(Map<Node, Long> weights, long constant) {
    List<Node> inputs = new ArrayList<>();
    LongArrayList factors = new LongArrayList();
    long rest = constant;
    for (Map.Entry<Node, Long> term : weights.entrySet()) {
      if (term.getKey().isConstant() || term.getValue() == 0) {
        rest = Math.addExact(rest, Math.multiplyExact(term.getValue(), term.getKey().value));
      } else {
        inputs.add(term.getKey());
        factors.add((long) term.getValue());
      }
    }
    if (inputs.isEmpty()) {
      return constant(rest);
    }
    return inputs.size() == 1 && factors.getLong(0) == 1 && rest == 0
        ? inputs.get(0)
        : graph.add(new Combination(inputs.toArray(Node.NONE), factors.toLongArray(), rest));
  }

  public Node total(List<Node> terms) {
    Map<Node, Long> weights = new LinkedHashMap<>();
    terms.forEach(term -> weights.merge(term, 1L, Long::sum));
    return sum(weights, 0);
  }

  /** The negation of a truth value. */
  public Node not(Node truth) {
    return sum(Map.of(truth, -1L), 1);
  }

  public Node apply(Operation.Kind kind, Node... inputs) {
    if (kind == Operation.Kind.EQUAL && inputs[0].isConstant() != inputs[1].isConstant()) {
      Node constant = inputs[inputs[0].isConstant() ? 0 : 1];
      Node other = inputs[inputs[0].isConstant() ? 1 : 0];
      if (constant.value < other.least || constant.value > other.greatest) {
        return constant(0);
      }
      return other.least == 0 && other.greatest == 1 && constant.value == 1
          ? other
          : graph.test(other, constant);
    }
    return graph.add(new Operation(kind, inputs));
  }

  /** A node that stays in a domain, and equals another wherever that does. */
  public Node nearest(Node node, Domain domain) {
    boolean isInside =
        node.isConstant()
            ? node.value == (int) node.value && domain.indexOf((int) node.value) >= 0
            : domain.ranges().length == 2
                && node.least >= domain.ranges()[0]
                && node.greatest <= domain.ranges()[1];
    return isInside ? node : graph.add(new Nearest(node, domain));
  }

  /** The same, and the two are required to be equal. */
  public Node within(Node node, Domain domain) {
    Node nearest = nearest(node, domain);
    if (!nearest.equals(node)) {
      graph.require(graph.add(new Operation(Operation.Kind.DISTANCE, node, nearest)));
    }
    return nearest;
  }

  /** The entry at an index from 0, which is required to be one. */
  public Node element(Node[] entries, Node index) {
    return graph.add(new Element(entries, within(index, Domain.range(0, entries.length - 1))));
  }

  /** See {@link Lookup}. The inputs must stay in the domains. */
  public Node lookUp(Node[] inputs, Domain[] domains, int[] cells, Domain range) {
    return graph.add(new Lookup(inputs, domains, cells, range));
  }

  public Node rowDistance(Node[] inputs, Table table) {
    return graph.add(new RowDistance(inputs, table));
  }

  public Node wordDistance(Node[] inputs, Constraint.Automaton automaton) {
    return graph.add(new WordDistance(inputs, automaton));
  }

  public Node collisions(Node[] inputs, long[] excepted) {
    return graph.add(new Collisions(inputs, excepted, graph.heard));
  }

  /** Takes the operands of {@link Operator#CUMULATIVE}. */
  public Node overload(Node[] operands) {
    return graph.add(new Overload(operands));
  }

  /** There must be some successors. */
  public Node subtours(Node[] successors) {
    Domain places = Domain.range(0, successors.length - 1);
    return graph.add(
        new Subtours(
            Arrays.stream(successors).map(next -> within(next, places)).toArray(Node[]::new)));
  }
}
