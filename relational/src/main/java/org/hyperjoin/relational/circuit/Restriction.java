package org.hyperjoin.relational.circuit;

import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.Choice;

/** Narrows a circuit to the solutions that agree with some choices, in time linear in its size. */
public final class Restriction {
  private static final int OPEN = -1;
  private static final int IMPOSSIBLE = -2;

  private final Circuit circuit;
  private final int[] chosen;
  private final boolean[] alive;

  public Restriction(Circuit circuit, List<Choice> choices) {
    this.circuit = circuit;
    chosen = new int[circuit.domains().length];
    Arrays.fill(chosen, OPEN);
    for (Choice choice : choices) {
      int index = circuit.domains()[choice.variable()].indexOf(choice.value());
      int earlier = chosen[choice.variable()];
      chosen[choice.variable()] =
          index < 0 || (earlier != OPEN && earlier != index) ? IMPOSSIBLE : index;
    }
    alive = new boolean[Math.max(circuit.root(), Circuit.TRUE) + 1];
    alive[Circuit.TRUE] = true;
    for (int node = Circuit.TRUE + 1; node < alive.length; node++) {
      alive[node] = survives(node);
    }
  }

  private boolean survives(int node) {
    int first = circuit.firstEdge(node);
    if (circuit.variable(node) == Circuit.PRODUCT) {
      return alive[circuit.child(first)] && alive[circuit.child(first + 1)];
    }
    for (int edge = first; edge < circuit.firstEdge(node + 1); edge++) {
      if (isKept(node, edge)) {
        return true;
      }
    }
    return false;
  }

  private int choiceAt(int node) {
    return circuit.variable(node) == Circuit.PRODUCT ? OPEN : chosen[circuit.variable(node)];
  }

  private boolean isKept(int node, int edge) {
    return alive[circuit.child(edge)]
        && (choiceAt(node) == OPEN || circuit.has(edge, choiceAt(node)));
  }

  public boolean isSatisfiable() {
    return alive[circuit.root()];
  }

  public Circuit circuit() {
    CircuitWriter writer = new CircuitWriter();
    if (!isSatisfiable()) {
      return writer.finish(circuit.domains(), Circuit.FALSE);
    }
    int[] images = new int[alive.length];
    images[circuit.root()] = 1;
    for (int node = circuit.root(); node > Circuit.TRUE; node--) {
      if (images[node] != 0) {
        reach(node, images);
      }
    }
    for (int node = Circuit.TRUE + 1; node < images.length; node++) {
      if (images[node] != 0) {
        images[node] = copy(node, images, writer);
      }
    }
    return writer
        .finish(circuit.domains(), images[circuit.root()])
        .repeatable(circuit.isRepeatable());
  }

  private void reach(int node, int[] marks) {
    for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
      if (isKept(node, edge)) {
        marks[circuit.child(edge)] = 1;
      }
    }
  }

  private int copy(int node, int[] images, CircuitWriter writer) {
    for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
      if (isKept(node, edge)) {
        if (choiceAt(node) != OPEN) {
          writer.range(choiceAt(node), choiceAt(node));
        } else {
          for (int at = circuit.firstRange(edge); at < circuit.firstRange(edge + 1); at += 2) {
            writer.range(circuit.bound(at), circuit.bound(at + 1));
          }
        }
        writer.edge(images[circuit.child(edge)]);
      }
    }
    return writer.node(circuit.variable(node));
  }
}
