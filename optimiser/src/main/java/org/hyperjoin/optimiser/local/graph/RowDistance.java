package org.hyperjoin.optimiser.local.graph;

import org.hyperjoin.model.Table;

/**
 * The violation of a table: the fewest cells in which an allowed row differs, or whether a
 * forbidden row matches.
 */
final class RowDistance extends Node {
  private final Table table;

  RowDistance(Node[] inputs, Table table) {
    super(inputs, 0, inputs.length + 1);
    this.table = table;
  }

  @Override
  long compute() {
    int fewest = table.allowed() ? inputs.length + 1 : 1;
    for (int row = 0; row < table.rows() && fewest > 0; row++) {
      int differing = 0;
      for (int column = 0; column < inputs.length && differing < fewest; column++) {
        differing += table.accepts(table.cell(row, column), (int) inputs[column].value) ? 0 : 1;
      }
      fewest = Math.min(fewest, differing);
    }
    return table.allowed() ? fewest : 1 - fewest;
  }

  @Override
  int work() {
    return 1 + table.rows();
  }
}
