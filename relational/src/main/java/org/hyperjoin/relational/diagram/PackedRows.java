package org.hyperjoin.relational.diagram;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.SequenceTable;

/**
 * Builds the diagram of a long ground table whose rows each fit a long, with the top level in the
 * highest bits. One sort then orders all levels, so the rows below a node are a stretch of the
 * array. Real tables repeat such stretches thousands of times, and each is split only once.
 */
final class PackedRows {
  /** With fewer rows, packing them costs more than it saves. */
  private static final int FEWEST_ROWS = 200;

  /** 2^64 over the golden ratio, which spreads a hash over all bits. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  private final int[] order;
  private final int[] sizes;
  private final int hit;
  private final int miss;
  private final Meter meter;
  private final NodeStore nodes;

  /** The number of bits that each level and those below it take, and then 0. */
  private final int[] bits;

  private final long[] rows;

  /** The stretches that have been split, each as its level, its length and a hash of its rows. */
  private final SequenceTable stretches = new SequenceTable();

  private final int[] key = new int[3];
  private final IntArrayList firstRows = new IntArrayList();
  private final IntArrayList results = new IntArrayList();

  private PackedRows(Table table, int[] order, int[] sizes, Meter meter) {
    this.order = order;
    this.sizes = sizes;
    this.meter = meter;
    hit = table.allowed() ? Diagram.TRUE : Diagram.FALSE;
    miss = table.allowed() ? Diagram.FALSE : Diagram.TRUE;
    nodes = new NodeStore(meter);
    bits = bits(order, sizes);
    rows = new long[table.rows()];
  }

  static boolean suits(Table table, int[] order, int[] sizes) {
    return table.isGround() && table.rows() >= FEWEST_ROWS && bits(order, sizes)[0] < Long.SIZE;
  }

  /** As {@link DiagramBuilder#of(Table, int[], int[], Meter)}, for a table that it suits. */
  static Diagram diagram(Table table, int[] order, int[] sizes, Meter meter) {
    meter.spend((long) table.rows() * table.arity());
    PackedRows packed = new PackedRows(table, order, sizes, meter);
    for (int level = 0; level < order.length; level++) {
      pack(table.cells(), order[level], order.length, packed.bits[level + 1], packed.rows);
    }
    Arrays.sort(packed.rows);
    return packed.nodes.finish(packed.node(0, 0, table.rows()), order);
  }

  private static int[] bits(int[] order, int[] sizes) {
    int[] bits = new int[order.length + 1];
    for (int level = order.length - 1; level >= 0; level--) {
      bits[level] =
          bits[level + 1] + Integer.SIZE - Integer.numberOfLeadingZeros(sizes[order[level]] - 1);
    }
    return bits;
  }

  private static void pack(int[] cells, int column, int arity, int shift, long[] rows) {
    for (int row = 0, at = column; row < rows.length; row++, at += arity) {
      rows[row] |= (long) cells[at] << shift;
    }
  }

  /** The node of a stretch whose rows agree above the level. */
  private int node(int level, int from, int to) {
    if (level == order.length) {
      return hit;
    }
    long mask = (1L << bits[level]) - 1;
    key[0] = level;
    key[1] = to - from;
    key[2] = hash(from, to, mask);
    int stretch = stretches.intern(key);
    if (stretch < results.size()) {
      return areAlike(firstRows.getInt(stretch), from, to, mask)
          ? results.getInt(stretch)
          : split(level, from, to);
    }
    firstRows.add(from);
    results.add(miss);
    int node = split(level, from, to);
    results.set(stretch, node);
    return node;
  }

  private int hash(int from, int to, long mask) {
    long[] all = rows;
    long hash = 0;
    for (int row = from; row < to; row++) {
      hash = (hash + (all[row] & mask)) * SPREAD;
    }
    return (int) (hash >>> Integer.SIZE);
  }

  private boolean areAlike(int earlier, int from, int to, long mask) {
    long[] all = rows;
    for (int row = from, other = earlier; row < to; row++, other++) {
      if (((all[row] ^ all[other]) & mask) != 0) {
        return false;
      }
    }
    return true;
  }

  private int split(int level, int from, int to) {
    meter.spend(DiagramBuilder.NODE_WORK);
    long mask = (1L << bits[level]) - 1;
    int shift = bits[level + 1];
    int mark = nodes.open(level);
    int covered = 0;
    int first = from;
    while (first < to) {
      int value = (int) ((rows[first] & mask) >>> shift);
      int last = groupEnd(first, to, shift);
      if (value > covered) {
        nodes.run(mark, value, miss);
      }
      covered = value + 1;
      nodes.run(mark, covered, node(level + 1, first, last));
      first = last;
    }
    if (covered < sizes[order[level]]) {
      nodes.run(mark, sizes[order[level]], miss);
    }
    return nodes.close(mark);
  }

  /** The end of the rows that agree with the first one above a bit. */
  private int groupEnd(int first, int to, int shift) {
    long greatest = rows[first] | ((1L << shift) - 1);
    int low = first + 1;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rows[middle] <= greatest) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
