package org.hyperjoin.relational.budget;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.circuit.Circuit;

/**
 * Turns a circuit into {@link Paths} by putting the parts of each product one after another. A node
 * is copied for each different thing that follows it. The largest part goes last, where what
 * follows is what follows the product, so it is copied no more often than the product is.
 */
final class Linearisation {
  /** The work of one copy: a look-up, a small list, and the writer's arrays. */
  private static final int COPY_WORK = 64;

  private final Circuit circuit;

  private final Meter meter;

  /** For each node, its size as a tree, and the budgets that it adds to as bits. */
  private final double[] sizes;

  private final long[] touched;
  private final Long2IntOpenHashMap copies = new Long2IntOpenHashMap();
  private final PathWriter writer;

  /** A node that is being copied: its parts or children, and the copies made of them so far. */
  private static final class Task {
    final int node;
    final int next;
    final int[] parts;
    int done;

    Task(int node, int next, int[] parts) {
      this.node = node;
      this.next = next;
      this.parts = parts;
    }
  }

  private Linearisation(Circuit circuit, List<Budget> budgets, Meter meter) {
    this.circuit = circuit;
    this.meter = meter;
    writer = new PathWriter(circuit, budgets, meter);
    long[] masks = new long[circuit.domains().length];
    for (int i = 0; i < budgets.size(); i++) {
      for (int variable : budgets.get(i).scope()) {
        masks[variable] |= 1L << i;
      }
    }
    sizes = new double[circuit.nodeCount()];
    touched = new long[sizes.length];
    for (int node = Circuit.TRUE + 1; node < sizes.length; node++) {
      touched[node] = circuit.variable(node) == Circuit.PRODUCT ? 0 : masks[circuit.variable(node)];
      for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
        sizes[node] += 1 + sizes[circuit.child(edge)];
        touched[node] |= touched[circuit.child(edge)];
      }
    }
  }

  /** The budgets must be over the circuit's domains. */
  static Paths of(Circuit circuit, List<Budget> budgets, Meter meter) {
    Linearisation work = new Linearisation(circuit, budgets, meter);
    int root = circuit.root() <= Circuit.TRUE ? circuit.root() : work.copy();
    return work.writer.finish(root);
  }

  private int copy() {
    Deque<Task> tasks = new ArrayDeque<>(List.of(task(circuit.root(), Circuit.TRUE)));
    while (!tasks.isEmpty()) {
      Task task = tasks.element();
      boolean isProduct = circuit.variable(task.node) == Circuit.PRODUCT;
      if (task.done == task.parts.length) {
        tasks.pop();
        copies.put(
            key(task.node, task.next),
            isProduct ? task.parts[task.done - 1] : writer.copy(task.node, task.parts));
        continue;
      }
      int part = task.parts[task.done];
      int next = isProduct && task.done > 0 ? task.parts[task.done - 1] : task.next;
      int copy = part == Circuit.TRUE ? next : copies.get(key(part, next));
      if (copy == Circuit.FALSE) {
        tasks.push(task(part, next));
      } else {
        task.parts[task.done++] = copy;
      }
    }
    return copies.get(key(circuit.root(), Circuit.TRUE));
  }

  private static long key(int node, int next) {
    return (long) node << Integer.SIZE | next;
  }

  private Task task(int node, int next) {
    int[] parts;
    if (circuit.variable(node) == Circuit.PRODUCT) {
      parts = factors(node);
    } else {
      parts = new int[circuit.firstEdge(node + 1) - circuit.firstEdge(node)];
      Arrays.setAll(parts, i -> circuit.child(circuit.firstEdge(node) + i));
    }
    meter.spend(COPY_WORK + 8L * parts.length);
    return new Task(node, next, parts);
  }

  /**
   * The decisions of a product of products, the last first. Those of one budget stay together, so
   * that few sums are open at a time.
   */
  private int[] factors(int product) {
    IntArrayList found = new IntArrayList();
    IntArrayList pending = IntArrayList.of(product);
    int largest = 0;
    while (!pending.isEmpty()) {
      int node = pending.popInt();
      if (circuit.variable(node) != Circuit.PRODUCT) {
        largest = found.isEmpty() || sizes[node] > sizes[largest] ? node : largest;
        found.add(node);
      } else if (node != Circuit.TRUE) {
        pending.add(circuit.child(circuit.firstEdge(node)));
        pending.add(circuit.child(circuit.firstEdge(node) + 1));
      }
    }
    int last = largest;
    int[] parts = found.toIntArray();
    IntArrays.mergeSort(
        parts,
        (a, b) ->
            a == last || b == last
                ? Boolean.compare(b == last, a == last)
                : Long.compare(touched[a] ^ touched[last], touched[b] ^ touched[last]));
    return parts;
  }
}
