package org.hyperjoin.relational.budget;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.CircuitWriter;
import org.jspecify.annotations.Nullable;

/**
 * Turns a circuit into {@link Paths} by putting the parts of each product one after another. A node
 * is copied for each different thing that follows it. The largest part goes last, where what
 * follows is what follows the product, so it is copied no more often than the product is.
 */
final class Straightening {
  /** The work of one copy: a look-up, a small list, and the writer's arrays. */
  private static final int COPY_WORK = 64;

  private final Circuit circuit;
  private final int width;
  private final Meter meter;

  /** For each variable of a budget, the vector of each value index. */
  private final long[] @Nullable [] amounts;

  /** For each node, its size as a tree, and the budgets that it adds to as bits. */
  private final double[] sizes;

  private final long[] touched;
  private final Long2IntOpenHashMap copies = new Long2IntOpenHashMap();
  private final CircuitWriter writer = new CircuitWriter();
  private final LongArrayList weights = new LongArrayList();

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

  private Straightening(Circuit circuit, List<Budget> budgets, Meter meter) {
    this.circuit = circuit;
    this.meter = meter;
    width = budgets.size();
    amounts = new long[circuit.domains().length][];
    long[] masks = new long[amounts.length];
    for (int i = 0; i < width; i++) {
      Budget budget = budgets.get(i);
      for (int column = 0; column < budget.scope().length; column++) {
        int variable = budget.scope()[column];
        long[] own = budget.amounts()[column];
        long[] all = Objects.requireNonNullElse(amounts[variable], new long[own.length * width]);
        for (int index = 0; index < own.length; index++) {
          all[index * width + i] += own[index];
        }
        amounts[variable] = all;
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
    Straightening work = new Straightening(circuit, budgets, meter);
    int root = circuit.root() <= Circuit.TRUE ? circuit.root() : work.copy();
    return new Paths(
        work.writer.finish(circuit.domains(), root),
        work.weights.toLongArray(),
        budgets.stream().mapToLong(Budget::limit).toArray());
  }

  private int copy() {
    Deque<Task> tasks = new ArrayDeque<>(List.of(task(circuit.root(), Circuit.TRUE)));
    while (!tasks.isEmpty()) {
      Task task = tasks.element();
      boolean isProduct = circuit.variable(task.node) == Circuit.PRODUCT;
      if (task.done == task.parts.length) {
        tasks.pop();
        copies.put(key(task.node, task.next), isProduct ? task.parts[task.done - 1] : write(task));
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

  private int write(Task task) {
    long[] own = amounts[circuit.variable(task.node)];
    for (int i = 0; i < task.parts.length; i++) {
      int edge = circuit.firstEdge(task.node) + i;
      if (own == null) {
        writer.copy(circuit, edge, task.parts[i]);
        weights.size(weights.size() + width);
      } else {
        split(edge, own, task.parts[i]);
      }
    }
    return writer.node(circuit.variable(task.node));
  }

  /** Writes one edge for each stretch of an edge's values that add the same. */
  private void split(int edge, long[] own, int child) {
    int[] indices = Ranges.values(circuit.values(edge));
    meter.spend(8L * indices.length);
    int low = indices[0];
    for (int i = 0; i < indices.length; i++) {
      int at = indices[i] * width;
      boolean ends =
          i + 1 == indices.length
              || !Arrays.equals(
                  own, at, at + width, own, indices[i + 1] * width, (indices[i + 1] + 1) * width);
      if (ends || indices[i + 1] > indices[i] + 1) {
        writer.range(low, indices[i]);
        low = indices[Math.min(i + 1, indices.length - 1)];
      }
      if (ends) {
        writer.edge(child);
        weights.addElements(weights.size(), own, at, width);
      }
    }
  }
}
