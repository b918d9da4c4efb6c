package org.hyperjoin.sheets.plain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.sheets.sheet.Sheet;

/**
 * The table of one CSV file, with the places that warnings point to.
 *
 * @param path the file as messages name it
 * @param positions the sheet's column for each of the table's
 * @param lines the line of each row
 * @param gaps the rows that follow an empty row
 */
record WrittenTable(
    String path, Sheet sheet, int[] positions, int[] scope, Table table, int[] lines, BitSet gaps) {
  /** The beginning of a message about a row, or with -1 about the header. */
  String at(int row) {
    return path + ":" + (row < 0 ? sheet.header.line() : lines[row]) + ": ";
  }

  /** Whether some cell stands for several values, so that rows may overlap. */
  boolean hasSets() {
    return IntStream.range(0, table.rows())
        .anyMatch(
            row ->
                IntStream.range(0, scope.length)
                    .anyMatch(column -> !table.isValue(table.cell(row, column))));
  }

  /** Whether some value of a column's variable is in no row. */
  boolean leavesOutAValue(int column, Model model) {
    BitSet seen = new BitSet();
    for (int row = 0; row < table.rows(); row++) {
      if (table.cell(row, column) == Table.ANY) {
        return false;
      }
      Arrays.stream(symbols(row, column)).forEach(seen::set);
    }
    return seen.cardinality() < model.variables().get(scope[column]).domain().size();
  }

  /** The symbols in a cell, or none for {@code *}. */
  int[] symbols(int row, int column) {
    int cell = table.cell(row, column);
    return table.isValue(cell)
        ? new int[] {cell}
        : cell == Table.ANY ? new int[0] : Ranges.values(table.ranges(cell));
  }
}
