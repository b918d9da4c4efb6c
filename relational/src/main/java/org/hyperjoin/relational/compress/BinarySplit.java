package org.hyperjoin.relational.compress;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Meter;

/**
 * The two tables of the MRRb rule. The variable between them takes the value of an itemset if the
 * row holds all of that set and the column is in it, and otherwise a value that stands for the row.
 */
final class BinarySplit {
  private final Table first;
  private final Table second;
  private int values;

  /** Splits by the best disjoint closed itemsets that save tuples. */
  BinarySplit(Table table, int firstSize, Meter meter) {
    List<BitSet> rows = IntStream.range(0, firstSize).mapToObj(value -> new BitSet()).toList();
    for (int row = 0; row < table.rows(); row++) {
      rows.get(table.cell(row, 0)).set(table.cell(row, 1));
    }
    TableBuilder toMiddle = new TableBuilder(2);
    TableBuilder fromMiddle = new TableBuilder(2);
    BitSet used = new BitSet();
    for (ClosedItemsets.Itemset itemset :
        ClosedItemsets.mine(
            rows.stream().map(row -> row.stream().toArray()).toArray(int[][]::new), 2, meter)) {
      int[] items = itemset.items();
      if (itemset.surface() > items.length + itemset.support()
          && Arrays.stream(items).noneMatch(used::get)) {
        for (int value = 0; value < firstSize; value++) {
          if (Arrays.stream(items).allMatch(rows.get(value)::get)) {
            toMiddle.add(value, values);
            Arrays.stream(items).forEach(rows.get(value)::clear);
          }
        }
        for (int item : items) {
          used.set(item);
          fromMiddle.add(values, item);
        }
        values++;
      }
    }
    for (int value = 0; value < firstSize; value++) {
      if (!rows.get(value).isEmpty()) {
        toMiddle.add(value, values);
        for (int item : rows.get(value).stream().toArray()) {
          fromMiddle.add(values, item);
        }
        values++;
      }
    }
    first = toMiddle.build(true);
    second = fromMiddle.build(true);
  }

  Table first() {
    return first;
  }

  Table second() {
    return second;
  }

  /** The domain size of the variable in between. */
  int values() {
    return values;
  }
}
