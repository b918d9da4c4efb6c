package org.hyperjoin.engine.search.propagator.table;

import org.hyperjoin.model.Table;

/**
 * Simple tabular reduction (Ullmann): test every current tuple in every column, and collect its
 * values.
 */
public final class Str1 extends FullScan {
  private final Table table;

  public Str1(Site site, Table tuples) {
    super(site, tuples.rows());
    table = tuples;
  }

  @Override
  boolean scan(int row) {
    for (int column = 0; column < scope.length; column++) {
      if (!domains.contains(scope[column], table.cell(row, column))) {
        return false;
      }
    }
    for (int column = 0; column < scope.length; column++) {
      supports.mark(column, table.cell(row, column));
    }
    return true;
  }
}
