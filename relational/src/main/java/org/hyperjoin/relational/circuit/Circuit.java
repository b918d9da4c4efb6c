package org.hyperjoin.relational.circuit;

import java.util.Arrays;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * All solutions of a problem, as an immutable AND/OR graph.
 *
 * <p>A decision node has edges with disjoint sets of value indices of its variable. A product node
 * has two edges, to parts over disjoint variables. A solution takes one edge and value at each
 * decision it meets and both edges of each product, and so assigns every variable of the problem
 * exactly once. Auxiliary variables that only group the values of a long domain may be left out. No
 * edge leads to {@link #FALSE}, so there are no dead ends. Children come before parents, and the
 * root is last.
 */
public final class Circuit {
  public static final int FALSE = 0;
  public static final int TRUE = 1;
  public static final int PRODUCT = -1;

  private final Domain[] domains;
  private final int root;
  private final int[] variables;
  private final int[] firstEdges;
  private final int[] children;
  private final int[] firstRanges;
  private final int[] ranges;
  private final int[] sizes;
  private final boolean repeatable;
  private volatile @Nullable EdgeLabels labels;

  private Circuit(Circuit same, boolean repeatable) {
    domains = same.domains;
    root = same.root;
    variables = same.variables;
    firstEdges = same.firstEdges;
    children = same.children;
    firstRanges = same.firstRanges;
    ranges = same.ranges;
    sizes = same.sizes;
    this.repeatable = repeatable;
  }

  Circuit(
      Domain[] domains,
      int root,
      int[] variables,
      int[] firstEdges,
      int[] children,
      int[] firstRanges,
      int[] ranges) {
    this.domains = domains;
    this.root = root;
    this.variables = variables;
    this.firstEdges = firstEdges;
    this.children = children;
    this.firstRanges = firstRanges;
    this.ranges = ranges;
    repeatable = true;
    sizes = new int[children.length];
    for (int edge = 0; edge < sizes.length; edge++) {
      for (int at = firstRange(edge); at < firstRange(edge + 1); at += 2) {
        sizes[edge] += ranges[at + 1] - ranges[at] + 1;
      }
    }
  }

  /** What the value indices of each variable stand for. An engine may have left out dead values. */
  public Domain[] domains() {
    return domains;
  }

  /** Whether compiling again, in any heap, would put the solutions in the same order. */
  public boolean isRepeatable() {
    return repeatable;
  }

  public Circuit repeatable(boolean is) {
    return new Circuit(this, is);
  }

  /** Made on first use. Two threads may each make them, with the same result. */
  EdgeLabels labels() {
    EdgeLabels known = labels;
    if (known == null) {
      known = new EdgeLabels(this);
      labels = known;
    }
    return known;
  }

  public boolean isEmpty() {
    return root == FALSE;
  }

  public int edgeCount() {
    return children.length;
  }

  public int root() {
    return root;
  }

  /** The variable of a decision, or {@link #PRODUCT}. */
  public int variable(int node) {
    return variables[node];
  }

  /** A node's edges end where those of the next node begin. */
  public int firstEdge(int node) {
    return firstEdges[node];
  }

  public int child(int edge) {
    return children[edge];
  }

  /** The number of values on an edge. */
  public int size(int edge) {
    return sizes[edge];
  }

  /**
   * Where the edge's pairs of lowest and highest value begin. They end where the next edge's begin.
   */
  public int firstRange(int edge) {
    return firstRanges[edge];
  }

  public int bound(int at) {
    return ranges[at];
  }

  /** The number of the nodes, false and true included. */
  public int nodeCount() {
    return Math.max(root, TRUE) + 1;
  }

  /** The value indices of an edge, as {@link Ranges}. */
  public int[] values(int edge) {
    return Arrays.copyOfRange(ranges, firstRange(edge), firstRange(edge + 1));
  }

  /** Whether an edge has any of some value indices, given as {@link Ranges}. */
  public boolean meets(int edge, int[] others) {
    int other = 0;
    for (int at = firstRange(edge); at < firstRange(edge + 1); at += 2) {
      while (other < others.length && others[other + 1] < ranges[at]) {
        other += 2;
      }
      if (other < others.length && others[other] <= ranges[at + 1]) {
        return true;
      }
    }
    return false;
  }
}
