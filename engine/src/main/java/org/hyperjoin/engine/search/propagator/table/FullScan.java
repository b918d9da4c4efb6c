package org.hyperjoin.engine.search.propagator.table;

import java.util.function.IntPredicate;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.propagator.SparseSet;

/** The run that STR1 and STR-c share: every current row is tested in every column. */
abstract class FullScan extends Propagator {
  final SupportedValues supports;
  private final SparseSet current;
  private final IntPredicate scan = this::scan;

  FullScan(Site site, int rows) {
    super(site);
    current = new SparseSet(rows, trail);
    supports = new SupportedValues(scope, domains);
  }

  @Override
  public boolean propagate(int changed) {
    meter.add((long) current.size() * scope.length);
    supports.clear();
    if (!current.retain(scan)) {
      return domains.fail(id);
    }
    supports.removeOthers(id);
    return true;
  }

  /** Whether a row is valid. If so, its values are marked as supported. */
  abstract boolean scan(int row);
}
