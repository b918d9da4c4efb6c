package org.hyperjoin.relational.diagram;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.SequenceTable;

/**
 * Turns a table of value indices into a diagram by splitting its rows column by column. Conflicts
 * swap the leaves and a set sends its row down several runs, so nothing is expanded into tuples.
 *
 * <p>A ground table takes time linear in its size. Overlapping sets can take exponential time.
 */
public final class DiagramBuilder {
  /** Counting sort scans the domain, which pays only if that is not much larger than the rows. */
  private static final long MOST_VALUES_PER_ROW = 16;

  /** Up to this number of rows, insertion sort is the fastest. */
  private static final int FEW_ROWS = 6;

  /** The work of making a node, beside that of sorting its rows. */
  static final int NODE_WORK = 8;

  /**
   * With more sets over a larger domain than this, uniting the rows is faster than splitting them.
   */
  private static final int MANY_RANGES = 200;

  /** Over more columns, the unions on the way may be far larger than the result. */
  private static final int FEW_COLUMNS = 8;

  /** Names the leaf of the assignments that match exactly the given rows. */
  public interface Leaves {
    int of(int[] rows, int from, int to);
  }

  private final Table table;
  private final int[] cells;
  private final int arity;
  private final int[] order;
  private final int[] sizes;
  private final Leaves leaves;
  private final int unmatched;
  private final Meter meter;
  private final NodeStore nodes;

  /** For a ground table: the rows, sorted into the other array at each level. */
  private final int[][] rows;

  private final SequenceTable states = new SequenceTable();
  private final IntArrayList results = new IntArrayList();
  private final int[] lastConstrained;
  private boolean anyMatchDecides;

  private DiagramBuilder(Table table, int[] order, int[] sizes, Leaves leaves, Meter meter) {
    this.table = table;
    this.order = order;
    this.sizes = sizes;
    this.leaves = leaves;
    this.meter = meter;
    cells = table.cells();
    arity = table.arity();
    nodes = new NodeStore(meter);
    rows = new int[][] {Scopes.identity(table.rows()), new int[table.rows()]};
    lastConstrained = new int[table.isGround() ? 0 : table.rows()];
    unmatched = leaves.of(rows[0], 0, 0);
  }

  /**
   * The diagram of a relation. Its variables are the table's column numbers.
   *
   * @param order the columns from the top down
   * @param sizes the domain size of each column
   */
  public static Diagram of(Table table, int[] order, int[] sizes, Meter meter) {
    if (PackedRows.suits(table, order, sizes)) {
      return PackedRows.diagram(table, order, sizes, meter);
    }
    Leaves truth =
        (rows, from, to) -> (from < to) == table.allowed() ? Diagram.TRUE : Diagram.FALSE;
    DiagramBuilder builder = new DiagramBuilder(table, order, sizes, truth, meter);
    builder.anyMatchDecides = true;
    return builder.hasManyRanges() ? builder.unite() : builder.build();
  }

  /** As above, with leaves that depend on which rows match. */
  public static Diagram of(Table table, int[] order, int[] sizes, Leaves leaves, Meter meter) {
    return new DiagramBuilder(table, order, sizes, leaves, meter).build();
  }

  /** Whether splitting would send many rows down many runs each, which takes quadratic time. */
  private boolean hasManyRanges() {
    return table.sets().length > MANY_RANGES
        && arity <= FEW_COLUMNS
        && Arrays.stream(sizes).anyMatch(size -> size > MANY_RANGES);
  }

  /** Unites the rows pairwise, which for the steps of a monotone rule takes n log n. */
  private Diagram unite() {
    int hit = table.allowed() ? Diagram.TRUE : Diagram.FALSE;
    return nodes.finish(union(0, table.rows(), hit, new SetOperations(nodes)), order);
  }

  private int union(int from, int to, int hit, SetOperations logic) {
    if (to - from > 1) {
      int left = union(from, (from + to) >>> 1, hit, logic);
      int right = union((from + to) >>> 1, to, hit, logic);
      return hit == Diagram.TRUE ? logic.or(left, right) : logic.and(left, right);
    }
    int node = from == to ? unmatched : hit;
    for (int level = arity - 1; level >= 0 && from < to; level--) {
      int size = sizes[order[level]];
      node =
          nodes.within(
              level, table.ranges(table.cell(from, order[level]), size), size, node, unmatched);
    }
    meter.spend((long) NODE_WORK * arity);
    return node;
  }

  private Diagram build() {
    if (table.rows() == 0) {
      return nodes.finish(unmatched, order);
    }
    if (table.isGround()) {
      return nodes.finish(splitGround(0, 0, table.rows()), order);
    }
    for (int row = 0; row < table.rows(); row++) {
      int level = arity - 1;
      while (level >= 0 && table.cell(row, order[level]) == Table.ANY) {
        level--;
      }
      lastConstrained[row] = level;
    }
    return nodes.finish(splitSets(Scopes.concat(new int[] {0}, rows[0])), order);
  }

  private int splitGround(int level, int from, int to) {
    if (level == arity) {
      return leaves.of(rows[level & 1], from, to);
    }
    if (to - from == 1) {
      return chain(level, from);
    }
    meter.spend(to - from + NODE_WORK);
    int column = order[level];
    int[] sorted = rows[~level & 1];
    sort(rows[level & 1], sorted, from, to, column);
    int mark = nodes.open(level);
    int covered = 0;
    int first = from;
    while (first < to) {
      int value = cells[sorted[first] * arity + column];
      int last = groupEnd(sorted, first, to, column, value);
      if (value > covered) {
        nodes.run(mark, value, unmatched);
      }
      covered = value + 1;
      nodes.run(mark, covered, splitGround(level + 1, first, last));
      first = last;
    }
    if (covered < sizes[column]) {
      nodes.run(mark, sizes[column], unmatched);
    }
    return nodes.close(mark);
  }

  /** The nodes of a single row from a level down. Most nodes of a long table are such. */
  private int chain(int top, int place) {
    int[] sorted = rows[top & 1];
    int start = sorted[place] * arity;
    meter.spend((1L + NODE_WORK) * (arity - top));
    int node = leaves.of(sorted, place, place + 1);
    for (int level = arity - 1; level >= top; level--) {
      int value = cells[start + order[level]];
      int mark = nodes.open(level);
      if (value > 0) {
        nodes.run(mark, value, unmatched);
      }
      nodes.run(mark, value + 1, node);
      if (value + 1 < sizes[order[level]]) {
        nodes.run(mark, sizes[order[level]], unmatched);
      }
      node = nodes.close(mark);
    }
    return node;
  }

  private int groupEnd(int[] sorted, int from, int to, int column, int value) {
    int low = from + 1;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cells[sorted[middle] * arity + column] == value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void sort(int[] source, int[] target, int from, int to, int column) {
    int size = sizes[column];
    if (to - from <= FEW_ROWS) {
      insertionSort(source, target, from, to, column);
    } else if (size <= MOST_VALUES_PER_ROW * (to - from)) {
      countingSort(source, target, from, to, column);
    } else {
      System.arraycopy(source, from, target, from, to - from);
      IntArrays.quickSort(
          target, from, to, (a, b) -> cells[a * arity + column] - cells[b * arity + column]);
    }
  }

  private void insertionSort(int[] source, int[] target, int from, int to, int column) {
    for (int i = from; i < to; i++) {
      int value = cells[source[i] * arity + column];
      int at = i;
      for (; at > from && cells[target[at - 1] * arity + column] > value; at--) {
        target[at] = target[at - 1];
      }
      target[at] = source[i];
    }
  }

  private void countingSort(int[] source, int[] target, int from, int to, int column) {
    int[] starts = new int[sizes[column] + 1];
    for (int i = from; i < to; i++) {
      starts[cells[source[i] * arity + column] + 1]++;
    }
    starts[0] = from;
    for (int value = 1; value < starts.length; value++) {
      starts[value] += starts[value - 1];
    }
    for (int i = from; i < to; i++) {
      target[starts[cells[source[i] * arity + column]]++] = source[i];
    }
  }

  /** Splits a state: a level, then the rows that match so far. */
  private int splitSets(int[] state) {
    int level = state[0];
    if (state.length == 1 || level == arity || (anyMatchDecides && matchesWhateverFollows(state))) {
      return leaves.of(state, 1, state.length);
    }
    meter.spend(4L * state.length);
    int number = states.intern(state);
    if (number < results.size()) {
      return results.getInt(number);
    }
    results.add(0);
    int column = order[level];
    long[] events = events(state, column);
    IntLinkedOpenHashSet matching = new IntLinkedOpenHashSet();
    int mark = nodes.open(level);
    int next = 0;
    int value = 0;
    while (value < sizes[column]) {
      for (; next < events.length && events[next] >> 32 == value; next++) {
        if (!matching.remove((int) events[next])) {
          matching.add((int) events[next]);
        }
      }
      value = next < events.length ? (int) (events[next] >> 32) : sizes[column];
      int[] below = Scopes.concat(new int[] {level + 1}, matching.toIntArray());
      Arrays.sort(below, 1, below.length);
      nodes.run(mark, value, splitSets(below));
    }
    int node = nodes.close(mark);
    results.set(number, node);
    return node;
  }

  private boolean matchesWhateverFollows(int[] state) {
    for (int i = 1; i < state.length; i++) {
      if (lastConstrained[state[i]] < state[0]) {
        return true;
      }
    }
    return false;
  }

  /**
   * The values at which a row begins or ceases to match, each above its row, in ascending order.
   */
  private long[] events(int[] state, int column) {
    LongArrayList events = new LongArrayList();
    for (int i = 1; i < state.length; i++) {
      int[] ranges = table.ranges(table.cell(state[i], column), sizes[column]);
      for (int j = 0; j < ranges.length; j++) {
        events.add((long) (ranges[j] + (j & 1)) << 32 | state[i]);
      }
    }
    long[] sorted = events.toLongArray();
    Arrays.sort(sorted);
    return sorted;
  }
}
