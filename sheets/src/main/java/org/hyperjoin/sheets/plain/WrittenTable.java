package org.hyperjoin.sheets.plain;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.sheets.sheet.Sheet;

/**
 * The table of one CSV file, with the places that warnings point to.
 *
 * @param path the file as messages name it
 * @param positions the sheet's column for each of the table's
 * @param rows the grid's row for each of the table's
 */
record WrittenTable(
    String path, Sheet sheet, int[] positions, int[] scope, Table table, int[] rows) {
  /** The beginning of a message about a row, or with -1 about the header. */
  String at(int row) {
    return path + ":" + (row < 0 ? sheet.header.line() : sheet.grid.line(rows[row])) + ": ";
  }

  /** Whether an empty row stands above a row. */
  boolean isAfterGap(int row) {
    return sheet.grid.isAfterGap(rows[row]);
  }

  /** Whether some cell stands for several values, so that rows may overlap. */
  boolean hasSets() {
    return !table.isGround();
  }

  /** Whether some value of a column's variable is in no row. */
  boolean leavesOutAValue(int column, Model model) {
    return !hasStar(column)
        && mentions(column, model).cardinality()
            < model.variables().get(scope[column]).domain().size();
  }

  boolean hasStar(int column) {
    return hasSets()
        && IntStream.range(0, table.rows()).anyMatch(row -> table.cell(row, column) == Table.ANY);
  }

  /** The indices of the values that are written in a column. */
  BitSet mentions(int column, Model model) {
    Domain domain = model.variables().get(scope[column]).domain();
    long[] words = new long[domain.size() / Long.SIZE + 1];
    BitSet inSets = new BitSet();
    for (int row = 0; row < table.rows(); row++) {
      int cell = table.cell(row, column);
      if (table.isValue(cell)) {
        int index = domain.indexOf(cell);
        words[index / Long.SIZE] |= 1L << index;
      } else {
        for (int symbol : symbols(row, column)) {
          inSets.set(domain.indexOf(symbol));
        }
      }
    }
    inSets.or(BitSet.valueOf(words));
    return inSets;
  }

  /** The symbols in a cell, or none for {@code *}. */
  int[] symbols(int row, int column) {
    int cell = table.cell(row, column);
    return table.isValue(cell)
        ? new int[] {cell}
        : cell == Table.ANY ? new int[0] : Ranges.values(table.ranges(cell));
  }
}
