package org.hyperjoin.engine.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.compress.SlicedTable;
import org.hyperjoin.relational.diagram.Algebra;
import org.jspecify.annotations.Nullable;

/**
 * Graph-based backjumping (Dechter) in the static MaxDeg order. It keeps no domains: a value is
 * consistent if each of its tables has a tuple that agrees with the assignment so far.
 *
 * <p>A dead end jumps to the latest variable adjacent to any variable of the failed sub-search. A
 * level that has seen a solution is no dead end, so from there the search steps back one by one.
 */
public final class Backjumping<T> {
  private final Hypergraph graph;
  private final List<SlicedTable> tables;
  private final int[] sizes;
  private final Algebra<T> algebra;
  private final Meter meter;
  private final int[] order;
  private final int[] levels;
  private final int[] assignment;
  private @Nullable Predicate<int[]> visitor;
  private boolean stopped;

  /** After a dead end, the earlier levels that may be to blame. */
  private BitSet culprits = new BitSet();

  /**
   * The solutions so far. A result of zero does not show a dead end, because weights may cancel.
   */
  private long reached;

  private long nodes;
  private long failures;

  /** Takes a table for each edge of the graph. */
  public Backjumping(
      Hypergraph graph, List<SlicedTable> tables, int[] sizes, Algebra<T> algebra, Meter meter) {
    this.graph = graph;
    this.tables = tables;
    this.sizes = sizes;
    this.algebra = algebra;
    this.meter = meter;
    int[] degrees =
        IntStream.range(0, sizes.length)
            .map(
                variable ->
                    graph.edgesOf(variable).length == 0
                        ? 0
                        : (int) neighbours(variable).distinct().count())
            .toArray();
    order = Scopes.identity(sizes.length);
    IntArrays.mergeSort(order, (a, b) -> degrees[b] - degrees[a]);
    levels = Scopes.columns(order, Scopes.identity(sizes.length));
    assignment = new int[sizes.length];
    Arrays.fill(assignment, -1);
  }

  private IntStream neighbours(int variable) {
    return Arrays.stream(graph.edgesOf(variable)).flatMap(edge -> Arrays.stream(graph.edge(edge)));
  }

  /**
   * Evaluates all solutions. A visitor gets each as value indices, and ends the search by returning
   * false.
   */
  public T run(@Nullable Predicate<int[]> solutions) {
    visitor = solutions;
    return extend(0);
  }

  public long nodes() {
    return nodes;
  }

  public long failures() {
    return failures;
  }

  private T extend(int level) {
    if (level == order.length) {
      reached++;
      stopped = visitor != null && !visitor.test(assignment);
      return algebra.one();
    }
    int variable = order[level];
    if (visitor == null && graph.edgesOf(variable).length == 0) {
      return algebra.times(algebra.free(variable, sizes[variable]), extend(level + 1));
    }
    BitSet blamed = new BitSet();
    IntArrayList ends = new IntArrayList();
    List<T> results = new ArrayList<>();
    long before = reached;
    for (int value = 0; value < sizes[variable] && !stopped; value++) {
      assignment[variable] = value;
      boolean consistent = isConsistent(variable);
      T result = consistent ? extend(level + 1) : algebra.zero();
      if (consistent && reached == before) {
        if (!culprits.get(level)) {
          assignment[variable] = -1;
          return result;
        }
        blamed.or(culprits);
      }
      ends.add(value + 1);
      results.add(result);
    }
    assignment[variable] = -1;
    if (reached == before) {
      neighbours(variable).forEach(other -> blamed.set(levels[other]));
      culprits = blamed.get(0, level);
    }
    return algebra.decide(variable, ends, results);
  }

  private boolean isConsistent(int variable) {
    nodes++;
    meter.add(1);
    for (int edge : graph.edgesOf(variable)) {
      if (!hasSupport(tables.get(edge), graph.edge(edge))) {
        failures++;
        return false;
      }
    }
    return true;
  }

  private boolean hasSupport(SlicedTable table, int[] scope) {
    for (SlicedTable.Entry entry : table.entries()) {
      meter.add(1);
      if (agrees(scope, entry.columns(), entry.values(), 0)) {
        meter.add(entry.rest().rows());
        for (int row = 0; row < entry.rest().rows(); row++) {
          if (agrees(
              scope, entry.restColumns(), entry.rest().cells(), row * entry.restColumns().length)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean agrees(int[] scope, int[] columns, int[] cells, int offset) {
    for (int i = 0; i < columns.length; i++) {
      int value = assignment[scope[columns[i]]];
      if (value >= 0 && value != cells[offset + i]) {
        return false;
      }
    }
    return true;
  }
}
