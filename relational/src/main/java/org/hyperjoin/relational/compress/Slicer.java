package org.hyperjoin.relational.compress;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;

/**
 * Slices a table along its {@link FpTree}: FPTCM of Gharbi, Hemery, Lecoutre and Roussel, or FPTCM+
 * of Bennai, Amroun and Loudni. They differ in which nodes become patterns.
 *
 * @param byRate whether to choose by compression rate, as FPTCM+ does
 * @param minSupport how many tuples make a pattern frequent or, if below 1, what share of them
 * @param minSubTable the tuples of a smaller sub-table go to the default entry
 */
public record Slicer(boolean byRate, double minSupport, int minSubTable) {
  public SlicedTable compress(Table tuples, int[] sizes, Meter meter) {
    meter.add((long) tuples.rows() * tuples.arity());
    int support =
        minSupport < 1
            ? Math.max(2, (int) Math.ceil(minSupport * tuples.rows()))
            : (int) minSupport;
    FpTree tree = new FpTree(tuples, sizes, support);
    List<FpTree.Node> chosen = new ArrayList<>();
    for (FpTree.Node child : tree.root().children()) {
      if (byRate) {
        chooseByRate(child, tuples.arity(), chosen);
      } else {
        chooseBySavings(child, chosen);
      }
    }
    chosen.add(tree.root());
    List<SlicedTable.Entry> entries = new ArrayList<>();
    BitSet placed = new BitSet();
    for (FpTree.Node node : chosen) {
      int[] rows =
          Arrays.stream(tree.cover(node)).filter(row -> !placed.get(row)).sorted().toArray();
      if (rows.length >= (node.length() == 0 ? 1 : minSubTable)) {
        for (int row : rows) {
          placed.set(row);
        }
        entries.add(entry(tuples, tree.columns(node), rows));
      }
    }
    return new SlicedTable(entries);
  }

  /** The patterns are the leaves left after pruning nodes that save less than their parent. */
  private static void chooseBySavings(FpTree.Node node, List<FpTree.Node> chosen) {
    int before = chosen.size();
    for (FpTree.Node child : node.children()) {
      if (savings(child) >= savings(node)) {
        chooseBySavings(child, chosen);
      }
    }
    if (chosen.size() == before) {
      chosen.add(node);
    }
  }

  private static long savings(FpTree.Node node) {
    return (long) node.length() * (node.frequency() - 1);
  }

  /**
   * Descends while the children store the same tuples in no more values. A node takes what they
   * leave.
   */
  private static void chooseByRate(FpTree.Node node, int arity, List<FpTree.Node> chosen) {
    long split = 0;
    int left = node.frequency();
    for (FpTree.Node child : node.children()) {
      split += size(child.length(), child.frequency(), arity);
      left -= child.frequency();
    }
    if (split + size(node.length(), left, arity) <= size(node.length(), node.frequency(), arity)) {
      for (FpTree.Node child : node.children()) {
        chooseByRate(child, arity, chosen);
      }
    }
    chosen.add(node);
  }

  private static long size(int length, int tuples, int arity) {
    return tuples == 0 ? 0 : length + (long) (arity - length) * tuples;
  }

  private static SlicedTable.Entry entry(Table tuples, int[] columns, int[] rows) {
    int[] restColumns = Scopes.minus(Scopes.identity(tuples.arity()), columns);
    TableBuilder rest = new TableBuilder(restColumns.length);
    for (int row : rows) {
      rest.add(Scopes.pick(tuples.row(row), restColumns));
    }
    return new SlicedTable.Entry(
        columns, Scopes.pick(tuples.row(rows[0]), columns), restColumns, rest.build(true));
  }
}
