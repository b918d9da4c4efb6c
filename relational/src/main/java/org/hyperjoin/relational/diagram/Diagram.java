package org.hyperjoin.relational.diagram;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;

/**
 * An immutable ctuple diagram: an ordered, reduced decision diagram over value indices.
 *
 * <p>A node is an offset into {@link #code}, which holds its column, its number of runs, and then a
 * pair {@code (end, child)} for each run. A run is the values from the end of the one before up to
 * its own end, and the runs of a node cover the domain. All runs to one child are one edge, so each
 * path is a ctuple and the paths are disjoint. A column that a path skips holds any value. Children
 * are stored before their parents. A negative reference is a leaf: {@link #FALSE}, {@link #TRUE},
 * or a number to which the user of the diagram gives a meaning.
 *
 * @param scope the variable of each column, from the top down
 */
public record Diagram(int[] scope, int[] code, int root) {
  public static final int FALSE = -1;
  public static final int TRUE = -2;

  /** The reference to a leaf. Leaves 0 and 1 are {@link #FALSE} and {@link #TRUE}. */
  public static int leaf(int number) {
    return ~number;
  }

  public int column(int node) {
    return code[node];
  }

  public int runs(int node) {
    return code[node + 1];
  }

  public int start(int node, int run) {
    return run == 0 ? 0 : end(node, run - 1);
  }

  public int end(int node, int run) {
    return code[node + 2 + 2 * run];
  }

  public int child(int node, int run) {
    return code[node + 3 + 2 * run];
  }

  /** The node stored after this one. */
  public int next(int node) {
    return node + 2 + 2 * runs(node);
  }

  public int follow(int node, int value) {
    int low = 0;
    int high = runs(node) - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (end(node, middle) <= value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return child(node, low);
  }

  /**
   * Follows the values of the variables down to a leaf, or to the first one with a negative value.
   */
  public int descend(int[] values) {
    int node = root;
    while (node >= 0 && values[scope[column(node)]] >= 0) {
      node = follow(node, values[scope[column(node)]]);
    }
    return node;
  }

  /** The edges of a node: for each child but {@link #FALSE}, its values as {@link Ranges}. */
  public Map<Integer, IntArrayList> edges(int node) {
    Map<Integer, IntArrayList> edges = new LinkedHashMap<>();
    for (int run = 0; run < runs(node); run++) {
      if (child(node, run) != FALSE) {
        Ranges.append(
            edges.computeIfAbsent(child(node, run), child -> new IntArrayList()),
            start(node, run),
            end(node, run) - 1);
      }
    }
    return edges;
  }

  public int nodeCount() {
    int count = 0;
    for (int node = 0; node < code.length; node = next(node)) {
      count++;
    }
    return count;
  }

  /** The same diagram with each variable {@code v} replaced by {@code variables[v]}. */
  public Diagram renamed(int[] variables) {
    return new Diagram(Scopes.pick(variables, scope), code, root);
  }
}
