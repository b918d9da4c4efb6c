package org.hyperjoin.formats.plain;

import java.util.BitSet;
import org.hyperjoin.formats.sheet.SheetName;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Ranges;

/**
 * The table of one CSV file, with the places that warnings point to.
 *
 * @param path the file as messages name it
 * @param lines the line of each row
 * @param gaps the rows that follow an empty row
 */
record WrittenTable(
    String path,
    SheetName name,
    int headerLine,
    int[] scope,
    Table table,
    int[] lines,
    BitSet gaps) {
  /** The beginning of a message about a row, or with -1 about the header. */
  String at(int row) {
    return path + ":" + (row < 0 ? headerLine : lines[row]) + ": ";
  }

  /** The symbols in a cell, or none for {@code *}. */
  int[] symbols(int row, int column) {
    int cell = table.cell(row, column);
    return table.isValue(cell)
        ? new int[] {cell}
        : cell == Table.ANY ? new int[0] : Ranges.values(table.ranges(cell));
  }
}
