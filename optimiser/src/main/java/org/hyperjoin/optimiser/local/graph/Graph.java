package org.hyperjoin.optimiser.local.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Holds the nodes, and brings them up to date after a move: only those whose inputs have changed,
 * and the shallow ones first. A move is kept or undone as a whole.
 */
public final class Graph {
  /** A node with more values than this has its tests as plain readers. */
  private static final int MOST_TESTED = 4_096;

  /** The work of waking and logging a node, beside that of computing it. */
  private static final int NODE_WORK = 4;

  private final Meter meter;
  private final List<Decision> decisions = new ArrayList<>();
  private final List<Node> violations = new ArrayList<>();

  /** The violations that were not 0 when the last move was kept. */
  private final List<Node> violated = new ArrayList<>();

  final List<Collisions> heard = new ArrayList<>();

  /** For each depth, the first node that waits to be computed. */
  private @Nullable Node[] waiting = new Node[1];

  private int shallowest = Integer.MAX_VALUE;
  private int deepest;

  // The nodes that the move has changed, with their values before that.
  private Node[] changed = new Node[16];
  private long[] formerly = new long[16];
  private int changes;

  private double penaltyChange;
  private int work;

  public Graph(Meter meter) {
    this.meter = meter;
  }

  /** The decisions that have more than one value. */
  public List<Decision> decisions() {
    return decisions;
  }

  public List<Node> violated() {
    return violated;
  }

  /** A new decision, at its least value. */
  public Decision decision(Domain domain) {
    Decision decision = new Decision(domain, decisions.size());
    if (!decision.isConstant()) {
      decisions.add(decision);
    }
    return decision;
  }

  /** Connects a new node to its inputs, and computes it. */
  Node add(Node node) {
    meter.spend(32L + 8L * node.inputs.length + node.work());
    for (int slot = 0; slot < node.inputs.length; slot++) {
      Node input = node.inputs[slot];
      if (!input.isConstant()) {
        input.readers = ObjectArrays.grow(input.readers, input.readerCount + 1);
        input.slots = IntArrays.grow(input.slots, input.readerCount + 1);
        input.readers[input.readerCount] = node;
        input.slots[input.readerCount++] = slot;
      }
    }
    return computed(node);
  }

  private Node computed(Node node) {
    waiting = ObjectArrays.grow(waiting, node.depth + 1);
    node.value = node.compute();
    return node;
  }

  /** The test that a node has the value of a constant, which must lie within its bounds. */
  Node test(Node input, Node constant) {
    if (input.greatest - input.least >= MOST_TESTED) {
      return add(new Operation(Operation.Kind.EQUAL, input, constant));
    }
    if (input.tests.length == 0) {
      input.tests = new Node[(int) (input.greatest - input.least) + 1];
    }
    int at = (int) (constant.value - input.least);
    if (input.tests[at] == null) {
      input.tests[at] = computed(new Operation(Operation.Kind.EQUAL, input, constant));
    }
    return input.tests[at];
  }

  /** Requires a node that is never negative to be 0. */
  public void require(Node violation) {
    if (violation.greatest > 0 && violation.weight == 0) {
      violation.weight = 1 / violation.step;
      violations.add(violation);
      file(violation);
    }
  }

  /** Changes a decision as part of the move. */
  public void set(Decision decision, long value) {
    if (decision.value != value) {
      change(decision, value);
    }
  }

  private void change(Node node, long value) {
    if (changes == changed.length) {
      changed = Arrays.copyOf(changed, 2 * changes);
      formerly = Arrays.copyOf(formerly, 2 * changes);
    }
    long before = node.value;
    changed[changes] = node;
    formerly[changes++] = before;
    node.value = value;
    penaltyChange += node.weight * (double) (value - before);
    work += node.readerCount;
    for (int i = 0; i < node.readerCount; i++) {
      node.readers[i].hear(node.slots[i], value - before);
      wake(node.readers[i]);
    }
    if (node.tests.length > 0) {
      wake(node.tests[(int) (before - node.least)]);
      wake(node.tests[(int) (value - node.least)]);
    }
  }

  private void wake(@Nullable Node node) {
    if (node != null && node.waiting == null) {
      Node first = waiting[node.depth];
      node.waiting = first == null ? node : first;
      waiting[node.depth] = node;
      shallowest = Math.min(shallowest, node.depth);
      deepest = Math.max(deepest, node.depth);
    }
  }

  /** Brings all nodes up to date, and returns what the move so far adds to the penalty. */
  @SuppressWarnings("ReferenceEquality") // A node is itself and nothing else.
  public double settle() {
    for (int depth = shallowest; depth <= deepest; depth++) {
      for (Node node = waiting[depth], next; node != null; node = next) {
        next = node.waiting == node ? null : node.waiting;
        node.waiting = null;
        work += NODE_WORK * node.work();
        long value = node.compute();
        if (value != node.value) {
          change(node, value);
        }
      }
      waiting[depth] = null;
    }
    shallowest = Integer.MAX_VALUE;
    deepest = 0;
    meter.add(work);
    work = 0;
    return penaltyChange;
  }

  /** Whether the move has changed anything. */
  public boolean hasMoved() {
    return changes > 0;
  }

  /** One of the violations that the move has made worse, or null. */
  public @Nullable Node worsened(SplittableRandom random) {
    Node chosen = null;
    for (int i = 0, seen = 0; i < changes; i++) {
      if (changed[i].weight > 0 && changed[i].value > formerly[i] && random.nextInt(++seen) == 0) {
        chosen = changed[i];
      }
    }
    return chosen;
  }

  /** Keeps a move that is settled. */
  public void keep() {
    for (int i = 0; i < changes; i++) {
      if (changed[i].weight > 0) {
        file(changed[i]);
      }
    }
    endMove();
  }

  /** Undoes a move that is settled. */
  public void undo() {
    for (int i = changes - 1; i >= 0; i--) {
      changed[i].value = formerly[i];
    }
    endMove();
  }

  private void endMove() {
    changes = 0;
    penaltyChange = 0;
    for (int i = 0; i < heard.size(); i++) {
      heard.get(i).moveEnded();
    }
    heard.clear();
  }

  private void file(Node violation) {
    if (violation.value > 0 && violation.place < 0) {
      violation.place = violated.size();
      violated.add(violation);
    } else if (violation.value == 0 && violation.place >= 0) {
      Node last = violated.get(violated.size() - 1);
      violated.set(violation.place, last);
      last.place = violation.place;
      violated.remove(violated.size() - 1);
      violation.place = -1;
    }
  }

  /** Adds a part of its first weight to the weight of each constraint that is violated. */
  public void stressViolated(double part) {
    meter.add(violated.size());
    for (int i = 0; i < violated.size(); i++) {
      violated.get(i).weight += part / violated.get(i).step;
    }
  }

  /** Lets each weight keep a share of what it has gained. */
  public void relax(double share) {
    meter.add(violations.size());
    for (Node violation : violations) {
      violation.weight = share * violation.weight + (1 - share) / violation.step;
    }
  }
}
