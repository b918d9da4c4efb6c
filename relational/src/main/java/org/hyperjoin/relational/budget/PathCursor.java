package org.hyperjoin.relational.budget;

import java.math.BigInteger;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.circuit.Circuit;

/**
 * Steps through the paths that keep within the budgets, like an odometer. Under one budget no step
 * leads to a dead end, since the lightest way on is known. Under several it remembers each dead
 * end, and so meets none twice.
 */
final class PathCursor {
  private final Paths paths;
  private final Circuit circuit;
  private final Meter meter;
  private final int width;
  private final int[] values;

  // The current path: at each depth its node, edge, range, value index, and the room before it.
  private final int[] nodes;
  private final int[] edges;
  private final int[] ranges;
  private final int[] indices;
  private final long[] rooms;
  private int depth;

  /** The nodes above this depth have led to a solution with their present room. */
  private int fruitful;

  /** Each dead end as its room and then its node. */
  private final Vectors dead;

  private final long[] left;
  private boolean started;

  PathCursor(Paths paths, Meter meter) {
    this.paths = paths;
    this.meter = meter;
    circuit = paths.circuit;
    width = paths.width;
    values = new int[circuit.domains().length];
    nodes = new int[values.length + 1];
    edges = new int[nodes.length];
    ranges = new int[nodes.length];
    indices = new int[nodes.length];
    rooms = new long[nodes.length * width];
    dead = new Vectors(width + 1);
    left = new long[width + 1];
    nodes[0] = circuit.root();
    edges[0] = circuit.firstEdge(circuit.root());
  }

  /** The value of each variable in the current solution. The array is reused. */
  int[] values() {
    return values;
  }

  /** Moves to the next solution, or at first to the first. */
  boolean next() {
    boolean goesOn = started ? turn() : paths.start(rooms);
    started = true;
    while (goesOn && nodes[depth] != Circuit.TRUE) {
      if (edges[depth] == circuit.firstEdge(nodes[depth] + 1)) {
        goesOn = retreat();
      } else if (isOpen(edges[depth])) {
        int range = circuit.firstRange(edges[depth]);
        enter(range, circuit.bound(range));
      } else {
        edges[depth]++;
      }
    }
    fruitful = depth;
    return goesOn;
  }

  private boolean isOpen(int edge) {
    left[width] = circuit.child(edge);
    return paths.step(rooms, depth * width, edge, left)
        && (dead.size() == 0 || dead.find(left) < 0);
  }

  /** Leaves a node whose edges are used up. */
  private boolean retreat() {
    if (depth < fruitful) {
      return turn();
    }
    meter.spend(16);
    System.arraycopy(rooms, depth * width, left, 0, width);
    left[width] = nodes[depth];
    dead.intern(left);
    if (depth > 0) {
      edges[--depth]++;
      return true;
    }
    return false;
  }

  /** Goes up one node, and takes its next value. */
  private boolean turn() {
    if (depth == 0) {
      return false;
    }
    fruitful = depth--;
    int range = ranges[depth];
    boolean stays = indices[depth] < circuit.bound(range + 1);
    if (stays || range + 2 < circuit.firstRange(edges[depth] + 1)) {
      paths.step(rooms, depth * width, edges[depth], left);
      enter(stays ? range : range + 2, stays ? indices[depth] + 1 : circuit.bound(range + 2));
    } else {
      edges[depth]++;
    }
    return true;
  }

  /** Takes a value of the current edge, which leaves the room that is in {@link #left}. */
  private void enter(int range, int index) {
    int variable = circuit.variable(nodes[depth]);
    ranges[depth] = range;
    indices[depth] = index;
    values[variable] = circuit.domains()[variable].value(index);
    int child = circuit.child(edges[depth++]);
    nodes[depth] = child;
    edges[depth] = circuit.firstEdge(child);
    System.arraycopy(left, 0, rooms, depth * width, width);
  }

  /**
   * Moves a new cursor to the solution that {@link #next} reaches after passing {@code rank}
   * others.
   */
  void seek(BigInteger rank, Histograms counts) {
    started = true;
    paths.start(rooms);
    BigInteger rest = rank;
    while (nodes[depth] != Circuit.TRUE) {
      BigInteger each = counts.waysAfter(rooms, depth * width, edges[depth], left);
      BigInteger all = each.multiply(BigInteger.valueOf(circuit.size(edges[depth])));
      if (rest.compareTo(all) >= 0) {
        rest = rest.subtract(all);
        edges[depth]++;
      } else {
        BigInteger[] split = rest.divideAndRemainder(each);
        int skipped = split[0].intValue();
        int range = circuit.firstRange(edges[depth]);
        for (; skipped > circuit.bound(range + 1) - circuit.bound(range); range += 2) {
          skipped -= circuit.bound(range + 1) - circuit.bound(range) + 1;
        }
        enter(range, circuit.bound(range) + skipped);
        rest = split[1];
      }
    }
    fruitful = depth;
  }
}
