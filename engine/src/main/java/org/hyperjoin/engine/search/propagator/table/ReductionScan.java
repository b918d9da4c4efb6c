package org.hyperjoin.engine.search.propagator.table;

import java.util.function.IntPredicate;
import org.hyperjoin.engine.search.propagator.SparseSet;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.Table;

/**
 * The scan that STR2 and STR-slice share. It tests tuples only in the columns that have changed
 * (S-val), and collects values only in the columns that still lack a support (S-sup).
 */
final class ReductionScan {
  private final int[] scope;
  private final Domains domains;
  private final SeenDomains changes;
  private final SupportedValues supports;
  private final int[] toTest;
  private final int[] toSupport;
  private int testCount;
  private int supportCount;
  private int[] columns = {};
  private int[] cells = {};
  private boolean hasRun;
  private final IntPredicate scanRow = this::scanRow;

  ReductionScan(int[] scope, Domains domains) {
    this.scope = scope;
    this.domains = domains;
    changes = new SeenDomains(scope, domains);
    supports = new SupportedValues(scope, domains);
    toTest = new int[scope.length];
    toSupport = new int[scope.length];
  }

  /** Begins a run, unless nothing has changed since the last. */
  boolean begin() {
    boolean needed = !hasRun || changes.any();
    hasRun = true;
    if (needed) {
      supports.clear();
    }
    return needed;
  }

  /** Scans a table over some columns, and returns whether a tuple is left. */
  boolean scan(Table table, int[] tableColumns, SparseSet current) {
    columns = tableColumns;
    cells = table.cells();
    testCount = 0;
    supportCount = 0;
    for (int i = 0; i < columns.length; i++) {
      if (changes.lost(columns[i]) > 0) {
        toTest[testCount++] = i;
      }
      if (domains.size(scope[columns[i]]) > 1 && !supports.isComplete(columns[i])) {
        toSupport[supportCount++] = i;
      }
    }
    return current.retain(scanRow);
  }

  private boolean scanRow(int row) {
    int offset = row * columns.length;
    for (int i = 0; i < testCount; i++) {
      if (!domains.contains(scope[columns[toTest[i]]], cells[offset + toTest[i]])) {
        return false;
      }
    }
    for (int i = supportCount - 1; i >= 0; i--) {
      if (supports.mark(columns[toSupport[i]], cells[offset + toSupport[i]])) {
        toSupport[i] = toSupport[--supportCount];
      }
    }
    return true;
  }

  void support(int column, int value) {
    supports.mark(column, value);
  }

  /** Ends a run in which some tuple was valid. */
  void end(int reason) {
    supports.removeOthers(reason);
    changes.catchUp();
  }
}
