package org.hyperjoin.relational.circuit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.hyperjoin.model.base.SequenceTable;

/**
 * Gives one number to all edges of a circuit that have the same values of the same variable. There
 * are far fewer labels than edges, so what choices and prices mean is worked out for each label.
 */
final class EdgeLabels {
  /** The label of the edges of products, which have no values. */
  static final int OF_PRODUCTS = 0;

  private final int[] labels;
  private final IntArrayList variables = IntArrayList.of(Circuit.PRODUCT);
  private final IntArrayList edges = IntArrayList.of(0);

  EdgeLabels(Circuit circuit) {
    labels = new int[circuit.edgeCount()];
    SequenceTable seen = new SequenceTable();
    seen.intern(new int[] {Circuit.PRODUCT});
    IntArrayList key = new IntArrayList();
    for (int node = Circuit.TRUE + 1; node <= circuit.root(); node++) {
      if (circuit.variable(node) != Circuit.PRODUCT) {
        label(circuit, node, seen, key);
      }
    }
  }

  private void label(Circuit circuit, int node, SequenceTable seen, IntArrayList key) {
    for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
      key.clear();
      key.add(circuit.variable(node));
      for (int at = circuit.firstRange(edge); at < circuit.firstRange(edge + 1); at++) {
        key.add(circuit.bound(at));
      }
      labels[edge] = seen.intern(key.elements(), 0, key.size());
      if (labels[edge] == edges.size()) {
        variables.add(circuit.variable(node));
        edges.add(edge);
      }
    }
  }

  int count() {
    return edges.size();
  }

  int of(int edge) {
    return labels[edge];
  }

  int variable(int label) {
    return variables.getInt(label);
  }

  /** One of the edges that have a label. */
  int edge(int label) {
    return edges.getInt(label);
  }
}
