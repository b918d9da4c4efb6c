package org.hyperjoin.relational.circuit;

import java.util.List;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/** Narrows a circuit to the solutions that agree with some choices, in time linear in its size. */
public final class Restriction {
  private final Circuit circuit;

  /** The value indices that are left to each variable, as {@link Ranges}, or null for all. */
  private final int[] @Nullable [] chosen;

  private final boolean[] alive;

  public Restriction(Circuit circuit, List<Selection> choices) {
    this.circuit = circuit;
    chosen = indices(circuit, choices);
    alive = new boolean[Math.max(circuit.root(), Circuit.TRUE) + 1];
    alive[Circuit.TRUE] = true;
    for (int node = Circuit.TRUE + 1; node < alive.length; node++) {
      alive[node] = survives(node);
    }
  }

  /** For each variable, the value indices that some choices leave, or null if none is about it. */
  public static int[] @Nullable [] indices(Circuit circuit, List<Selection> choices) {
    int[] @Nullable [] chosen = new int[circuit.domains().length][];
    for (Selection choice : choices) {
      int[] indices = circuit.domains()[choice.variable()].indicesOf(choice.values());
      int[] earlier = chosen[choice.variable()];
      chosen[choice.variable()] = earlier == null ? indices : Ranges.intersect(earlier, indices);
    }
    return chosen;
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

  private int @Nullable [] choiceAt(int node) {
    return circuit.variable(node) == Circuit.PRODUCT ? null : chosen[circuit.variable(node)];
  }

  private boolean isKept(int node, int edge) {
    int[] choice = choiceAt(node);
    return alive[circuit.child(edge)] && (choice == null || circuit.meets(edge, choice));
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
        int[] choice = choiceAt(node);
        if (choice != null) {
          int[] kept = Ranges.intersect(choice, circuit.values(edge));
          for (int at = 0; at < kept.length; at += 2) {
            writer.range(kept[at], kept[at + 1]);
          }
          writer.edge(images[circuit.child(edge)]);
        } else {
          writer.copy(circuit, edge, images[circuit.child(edge)]);
        }
      }
    }
    return writer.node(circuit.variable(node));
  }
}
