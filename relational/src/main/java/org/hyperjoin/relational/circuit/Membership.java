package org.hyperjoin.relational.circuit;

import java.util.BitSet;
import java.util.List;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a circuit has a solution that agrees with some choices. Questions about the same
 * variables visit only the nodes above those. Not safe for use by several threads.
 */
public final class Membership {
  private final Circuit circuit;
  private final Meter meter;

  /**
   * For each node, the last question that found it to have an agreeing solution, or minus the last
   * that found it not to.
   */
  private final int[] verdicts;

  /** The nodes at or above a decision on one of the variables. */
  private final BitSet relevant = new BitSet();

  private BitSet variables = new BitSet();
  private int question;

  public Membership(Circuit circuit, Meter meter) {
    this.circuit = circuit;
    this.meter = meter;
    verdicts = new int[circuit.root() + 1];
  }

  /** Recurses once for each variable. */
  public boolean allows(List<Selection> choices) {
    BitSet asked = new BitSet();
    choices.forEach(choice -> asked.set(choice.variable()));
    if (!asked.equals(variables)) {
      focus(asked);
    }
    question++;
    return !circuit.isEmpty() && agrees(circuit.root(), Restriction.indices(circuit, choices));
  }

  private void focus(BitSet asked) {
    variables = asked;
    relevant.clear();
    meter.add(circuit.edgeCount());
    for (int node = Circuit.TRUE + 1; node <= circuit.root(); node++) {
      boolean is = circuit.variable(node) != Circuit.PRODUCT && asked.get(circuit.variable(node));
      // All children of a decision assign the same variables, and a product has two.
      int first = circuit.firstEdge(node);
      if (is
          || relevant.get(circuit.child(first))
          || relevant.get(circuit.child(circuit.firstEdge(node + 1) - 1))) {
        relevant.set(node);
      }
    }
  }

  private boolean agrees(int node, int[] @Nullable [] chosen) {
    if (!relevant.get(node) || Math.abs(verdicts[node]) == question) {
      return !relevant.get(node) || verdicts[node] > 0;
    }
    meter.add(4);
    int first = circuit.firstEdge(node);
    boolean agrees = false;
    if (circuit.variable(node) == Circuit.PRODUCT) {
      agrees = agrees(circuit.child(first), chosen) && agrees(circuit.child(first + 1), chosen);
    } else {
      int[] indices = chosen[circuit.variable(node)];
      for (int edge = first; !agrees && edge < circuit.firstEdge(node + 1); edge++) {
        agrees =
            (indices == null || circuit.meets(edge, indices))
                && agrees(circuit.child(edge), chosen);
      }
    }
    verdicts[node] = agrees ? question : -question;
    return agrees;
  }
}
