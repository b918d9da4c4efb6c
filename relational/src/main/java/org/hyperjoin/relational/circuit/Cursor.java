package org.hyperjoin.relational.circuit;

import java.math.BigInteger;
import org.hyperjoin.model.base.Ranges;

/**
 * Steps through the solutions of a circuit like an odometer, without backtracking and in memory
 * that depends only on the number of variables. It can also jump to the solution of a given rank.
 *
 * <p>The current solution is a stack of frames, one for each decision that it meets. The second
 * half of a product waits in a linked list of cells, which frames share.
 */
public final class Cursor {
  private static final int NO_CELL = -1;

  private final Circuit circuit;
  private final int[] values;
  private final int[] nodes;
  private final int[] edges;
  private final int[] ranges;
  private final int[] indices;
  private final int[] waiting;
  private final int[] cellsInUse;
  private final int[] cellNodes;
  private final int[] cellLinks;
  private int frames;
  private int cells;
  private boolean started;

  public Cursor(Circuit circuit) {
    this.circuit = circuit;
    int size = circuit.domains().length;
    values = new int[size];
    nodes = new int[size];
    edges = new int[size];
    ranges = new int[size];
    indices = new int[size];
    waiting = new int[size];
    cellsInUse = new int[size];
    cellNodes = new int[size];
    cellLinks = new int[size];
  }

  /** The value of each variable in the current solution. The array is reused. */
  public int[] values() {
    return values;
  }

  /** Moves to the next solution, or at first to the first. */
  public boolean next() {
    return advance(false);
  }

  /** Moves to the next ctuple: the solutions that take the same edges. */
  public boolean nextCtuple() {
    return advance(true);
  }

  /** The {@link Ranges} of each variable's values in the current ctuple. */
  public int[][] ctuple() {
    int[][] sets = new int[values.length][];
    for (int frame = 0; frame < frames; frame++) {
      int variable = circuit.variable(nodes[frame]);
      sets[variable] = circuit.domains()[variable].valuesAt(circuit.values(edges[frame]));
    }
    return sets;
  }

  private boolean advance(boolean wholeEdges) {
    if (!started) {
      started = true;
      if (!circuit.isEmpty()) {
        descend(circuit.root(), NO_CELL);
      }
      return !circuit.isEmpty();
    }
    while (frames > 0 && !turn(frames - 1, wholeEdges)) {
      frames--;
    }
    if (frames == 0) {
      return false;
    }
    cells = cellsInUse[frames - 1];
    descend(circuit.child(edges[frames - 1]), waiting[frames - 1]);
    return true;
  }

  private boolean turn(int frame, boolean wholeEdges) {
    int edge = edges[frame];
    int range = ranges[frame];
    if (!wholeEdges && indices[frame] < circuit.bound(range + 1)) {
      set(frame, edge, range, indices[frame] + 1);
    } else if (!wholeEdges && range + 2 < circuit.firstRange(edge + 1)) {
      set(frame, edge, range + 2, circuit.bound(range + 2));
    } else if (edge + 1 < circuit.firstEdge(nodes[frame] + 1)) {
      setFirst(frame, edge + 1);
    } else {
      return false;
    }
    return true;
  }

  /** Takes the first choice everywhere below a node and in the parts that wait. */
  private void descend(int from, int firstCell) {
    int node = from;
    int cell = firstCell;
    while (node != Circuit.TRUE || cell != NO_CELL) {
      if (node == Circuit.TRUE) {
        node = cellNodes[cell];
        cell = cellLinks[cell];
      } else {
        int edge = circuit.firstEdge(node);
        if (circuit.variable(node) == Circuit.PRODUCT) {
          cell = postpone(circuit.child(edge + 1), cell);
        } else {
          setFirst(push(node, cell), edge);
        }
        node = circuit.child(edge);
      }
    }
  }

  /**
   * Moves to the solution that {@link #next} reaches after passing {@code rank} others. The rank
   * must be below the count.
   */
  public void seek(BigInteger rank, Counts counts) {
    started = true;
    frames = 0;
    cells = 0;
    BigInteger[] cellRanks = new BigInteger[values.length];
    BigInteger rest = rank;
    int node = circuit.root();
    int cell = NO_CELL;
    while (node != Circuit.TRUE || cell != NO_CELL) {
      if (node == Circuit.TRUE) {
        node = cellNodes[cell];
        rest = cellRanks[cell];
        cell = cellLinks[cell];
      } else if (circuit.variable(node) == Circuit.PRODUCT) {
        int second = circuit.child(circuit.firstEdge(node) + 1);
        BigInteger[] halves = rest.divideAndRemainder(counts.below(second));
        cell = postpone(second, cell);
        cellRanks[cell] = halves[1];
        rest = halves[0];
        node = circuit.child(circuit.firstEdge(node));
      } else {
        rest = choose(push(node, cell), rest, counts);
        node = circuit.child(edges[frames - 1]);
      }
    }
  }

  /** Sets a frame to the value that a rank falls under, and returns the rank within it. */
  private BigInteger choose(int frame, BigInteger rank, Counts counts) {
    Counts.Place near = counts.near(nodes[frame], rank);
    BigInteger rest = rank.subtract(near.before());
    for (int edge = near.edge(); ; edge++) {
      BigInteger each = counts.below(circuit.child(edge));
      BigInteger all = Counts.times(each, circuit.size(edge));
      if (rest.compareTo(all) < 0) {
        BigInteger[] split = rest.divideAndRemainder(each);
        int skipped = split[0].intValue();
        int range = circuit.firstRange(edge);
        for (; skipped > circuit.bound(range + 1) - circuit.bound(range); range += 2) {
          skipped -= circuit.bound(range + 1) - circuit.bound(range) + 1;
        }
        set(frame, edge, range, circuit.bound(range) + skipped);
        return split[1];
      }
      rest = rest.subtract(all);
    }
  }

  private int postpone(int node, int link) {
    cellNodes[cells] = node;
    cellLinks[cells] = link;
    return cells++;
  }

  private int push(int node, int cell) {
    nodes[frames] = node;
    waiting[frames] = cell;
    cellsInUse[frames] = cells;
    return frames++;
  }

  private void setFirst(int frame, int edge) {
    set(frame, edge, circuit.firstRange(edge), circuit.bound(circuit.firstRange(edge)));
  }

  private void set(int frame, int edge, int range, int index) {
    edges[frame] = edge;
    ranges[frame] = range;
    indices[frame] = index;
    int variable = circuit.variable(nodes[frame]);
    values[variable] = circuit.domains()[variable].value(index);
  }
}
