package org.hyperjoin.engine.search.propagator.table;

import org.hyperjoin.relational.compress.PatternTable;

/**
 * STR on a {@link PatternTable}, after Gharbi, Hemery, Lecoutre and Roussel, "STR et compression de
 * contraintes tables". Time stamps let a run test each pattern only once at each position.
 */
public final class StrC extends FullScan {
  private final PatternTable table;

  /** For each pattern and position, when it was last tested and whether it was valid. */
  private final long[] stamps;

  private final boolean[] valid;
  private long time;

  public StrC(Site site, PatternTable table) {
    super(site, table.rows());
    this.table = table;

    stamps = new long[table.patterns().length * scope.length];
    valid = new boolean[stamps.length];
  }

  @Override
  public boolean propagate(int changed) {
    time++;
    return super.propagate(changed);
  }

  @Override
  boolean scan(int row) {
    int column = 0;
    for (int at = table.starts()[row]; at < table.starts()[row + 1]; at++) {
      int symbol = table.symbols()[at];
      if (!(symbol < 0 ? isValid(~symbol, column) : domains.contains(scope[column], symbol))) {
        return false;
      }
      column += symbol < 0 ? table.patterns()[~symbol].length : 1;
    }
    column = 0;
    for (int at = table.starts()[row]; at < table.starts()[row + 1]; at++) {
      int symbol = table.symbols()[at];
      if (symbol >= 0) {
        supports.mark(column++, symbol);
      } else {
        for (int value : table.patterns()[~symbol]) {
          supports.mark(column++, value);
        }
      }
    }
    return true;
  }

  private boolean isValid(int pattern, int position) {
    int stamp = pattern * scope.length + position;
    if (stamps[stamp] != time) {
      int[] values = table.patterns()[pattern];
      int passed = 0;
      while (passed < values.length && domains.contains(scope[position + passed], values[passed])) {
        passed++;
      }
      stamps[stamp] = time;
      valid[stamp] = passed == values.length;
    }
    return valid[stamp];
  }
}
