package org.hyperjoin.relational.compress;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Scopes;

/**
 * The FP-tree of a table: a trie of its tuples, each sorted by falling frequency of its values and
 * then by column. Only frequent nodes are kept, and each knows its cover.
 */
final class FpTree {
  /** The pattern on the path to this node is in the rows from {@code from} up to {@code to}. */
  record Node(int length, int from, int to, List<Node> children) {
    int frequency() {
      return to - from;
    }
  }

  private final Table table;
  private final int minSupport;

  /** For each row its items in order, as ranks by falling frequency. */
  private final int[] items;

  private final int[] columnOfItem;
  private final int frequentItems;
  private final int[] rows;
  private final Node root;

  FpTree(Table table, int[] sizes, int minSupport) {
    this.table = table;
    this.minSupport = minSupport;
    int arity = sizes.length;
    int[] offsets = new int[arity + 1];
    for (int column = 0; column < arity; column++) {
      offsets[column + 1] = offsets[column] + sizes[column];
    }
    int[] frequencies = new int[offsets[arity]];
    items = new int[table.rows() * arity];
    for (int at = 0; at < items.length; at++) {
      items[at] = offsets[at % arity] + table.cells()[at];
      frequencies[items[at]]++;
    }
    int[] byFrequency = Scopes.identity(frequencies.length);
    IntArrays.mergeSort(byFrequency, (a, b) -> frequencies[b] - frequencies[a]);
    int[] ranks = new int[frequencies.length];
    for (int rank = 0; rank < ranks.length; rank++) {
      ranks[byFrequency[rank]] = rank;
    }
    frequentItems =
        (int) Arrays.stream(frequencies).filter(frequency -> frequency >= minSupport).count();
    columnOfItem = new int[ranks.length];
    for (int at = 0; at < items.length; at++) {
      items[at] = ranks[items[at]];
      columnOfItem[items[at]] = at % arity;
    }
    rows = Scopes.identity(table.rows());
    for (int row : rows) {
      Arrays.sort(items, row * arity, (row + 1) * arity);
    }
    IntArrays.quickSort(
        rows,
        (a, b) ->
            Arrays.compare(items, a * arity, (a + 1) * arity, items, b * arity, (b + 1) * arity));
    root = grow(0, 0, rows.length);
  }

  private Node grow(int length, int from, int to) {
    List<Node> children = new ArrayList<>();
    int first = from;
    while (length < table.arity() && first < to) {
      int item = item(first, length);
      int end = first + 1;
      while (end < to && item(end, length) == item) {
        end++;
      }
      if (item < frequentItems && end - first >= minSupport) {
        children.add(grow(length + 1, first, end));
      }
      first = end;
    }
    return new Node(length, from, to, children);
  }

  private int item(int place, int depth) {
    return items[rows[place] * table.arity() + depth];
  }

  Node root() {
    return root;
  }

  /** The columns of a node's pattern, ascending. */
  int[] columns(Node node) {
    return IntStream.range(0, node.length())
        .map(depth -> columnOfItem[item(node.from(), depth)])
        .sorted()
        .toArray();
  }

  /** The rows that pass through a node. */
  int[] cover(Node node) {
    return Arrays.copyOfRange(rows, node.from(), node.to());
  }
}
