package org.hyperjoin.relational.circuit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.MultiwayJoin;
import org.hyperjoin.relational.diagram.NodeStore;
import org.hyperjoin.relational.diagram.SetOperations;
import org.hyperjoin.relational.diagram.WeightedDiagram;
import org.hyperjoin.relational.network.Network;

/**
 * The distinct combinations of some variables. Hiding a decision unites its branches, which may
 * then overlap, so the union is taken on ordered diagrams, where equal combinations coincide.
 */
public final class Projection {
  private final Circuit circuit;
  private final NodeStore nodes;
  private final SetOperations logic;
  private final int[] levels;

  private Projection(Circuit circuit, Meter meter) {
    this.circuit = circuit;
    nodes = new NodeStore(meter);
    logic = new SetOperations(nodes);
    levels = new int[circuit.domains().length];
    Arrays.fill(levels, -1);
  }

  /** A circuit that assigns the given variables and no others. */
  public static Circuit of(Circuit circuit, int[] variables, Meter meter) {
    if (circuit.isEmpty()) {
      return circuit;
    }
    Projection projection = new Projection(circuit, meter);
    int[] order = projection.order(new IntOpenHashSet(variables));
    int[] images = new int[circuit.root() + 1];
    images[Circuit.TRUE] = Diagram.TRUE;
    for (int node = Circuit.TRUE + 1; node < images.length; node++) {
      images[node] = projection.image(node, images);
    }
    Linking linking = new Linking();
    WeightedDiagram<Integer> relation =
        WeightedDiagram.of(projection.nodes.finish(images[circuit.root()], order), linking);
    WeightedDiagram<Integer> linked =
        MultiwayJoin.of(
            List.of(relation),
            order,
            0,
            new Network(circuit.domains(), List.of()).sizes(),
            linking,
            meter);
    return linking
        .finish(linked.weight(linked.diagram().root()), circuit.domains())
        .repeatable(circuit.isRepeatable());
  }

  /** The variables as one solution meets them, which keeps those of each part together. */
  private int[] order(IntSet kept) {
    int[] below = new int[circuit.root() + 1];
    for (int node = Circuit.TRUE + 1; node < below.length; node++) {
      int edge = circuit.firstEdge(node);
      int variable = circuit.variable(node);
      below[node] =
          below[circuit.child(edge)]
              + (variable == Circuit.PRODUCT
                  ? below[circuit.child(edge + 1)]
                  : kept.contains(variable) ? 1 : 0);
    }
    IntArrayList order = new IntArrayList();
    IntArrayList pending = IntArrayList.of(circuit.root());
    while (!pending.isEmpty()) {
      int node = pending.popInt();
      if (below[node] == 0) {
        continue;
      }
      int variable = circuit.variable(node);
      int first = circuit.child(circuit.firstEdge(node));
      if (variable == Circuit.PRODUCT) {
        // The smaller part goes on top, so that little has to be remembered across it.
        int second = circuit.child(circuit.firstEdge(node) + 1);
        pending.add(below[first] < below[second] ? second : first);
        pending.add(below[first] < below[second] ? first : second);
      } else {
        pending.add(first);
        if (kept.contains(variable)) {
          levels[variable] = order.size();
          order.add(variable);
        }
      }
    }
    return order.toIntArray();
  }

  private int image(int node, int[] images) {
    int first = circuit.firstEdge(node);
    int variable = circuit.variable(node);
    if (variable == Circuit.PRODUCT) {
      return logic.and(images[circuit.child(first)], images[circuit.child(first + 1)]);
    }
    int union = Diagram.FALSE;
    for (int edge = first; edge < circuit.firstEdge(node + 1); edge++) {
      int rest = images[circuit.child(edge)];
      union =
          logic.or(
              union,
              levels[variable] < 0
                  ? rest
                  : logic.and(literal(variable, circuit.values(edge)), rest));
    }
    return union;
  }

  private int literal(int variable, int[] ranges) {
    return nodes.within(
        levels[variable], ranges, circuit.domains()[variable].size(), Diagram.TRUE, Diagram.FALSE);
  }
}
