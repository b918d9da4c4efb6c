package org.hyperjoin.relational.diagram;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Scopes;

/** Flattens a diagram into its paths, which are pairwise disjoint ctuples. */
public final class DiagramPaths {
  private final Diagram diagram;
  private final int[] columns;
  private final boolean withLeaf;
  private final TableBuilder table;
  private final int[] row;
  private final Int2ObjectOpenHashMap<int[]> edges = new Int2ObjectOpenHashMap<>();

  private DiagramPaths(Diagram diagram, int[] scope, boolean withLeaf) {
    this.diagram = diagram;
    this.withLeaf = withLeaf;
    columns = Scopes.columns(scope, diagram.scope());
    row = new int[scope.length + (withLeaf ? 1 : 0)];
    Arrays.fill(row, Table.ANY);
    table = new TableBuilder(row.length);
    collect(diagram.root());
  }

  /** The number of paths that do not end in false, as a double so that it cannot overflow. */
  public static double count(Diagram diagram) {
    double[] counts = new double[diagram.code().length];
    for (int node = 0; node < counts.length; node = diagram.next(node)) {
      for (int child : diagram.edges(node).keySet()) {
        counts[node] += child < 0 ? 1 : counts[child];
      }
    }
    return diagram.root() >= 0 ? counts[diagram.root()] : diagram.root() == Diagram.FALSE ? 0 : 1;
  }

  /** The paths as a table of supports over a scope that holds the diagram's variables. */
  public static Table of(Diagram diagram, int[] scope) {
    return new DiagramPaths(diagram, scope, false).table.build(true);
  }

  /** As {@link #of}, with a last column that holds the number of the path's leaf, less one. */
  public static Table withLeaves(Diagram diagram, int[] scope) {
    return new DiagramPaths(diagram, scope, true).table.build(true);
  }

  private void collect(int node) {
    if (node >= 0) {
      int column = columns[diagram.column(node)];
      int[] pairs = edges(node);
      for (int i = 0; i < pairs.length; i += 2) {
        row[column] = pairs[i];
        collect(pairs[i + 1]);
      }
      row[column] = Table.ANY;
    } else if (node != Diagram.FALSE) {
      if (withLeaf) {
        row[row.length - 1] = ~node - 1;
      }
      table.add(row);
    }
  }

  /** A node's edges as pairs of cell and child. */
  private int[] edges(int node) {
    int[] known = edges.get(node);
    if (known == null) {
      IntArrayList pairs = new IntArrayList();
      diagram
          .edges(node)
          .forEach(
              (child, values) -> {
                pairs.add(table.cell(values.toIntArray()));
                pairs.add(child.intValue());
              });
      known = pairs.toIntArray();
      edges.put(node, known);
    }
    return known;
  }
}
