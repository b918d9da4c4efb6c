package org.hyperjoin.engine.search.propagator.table;

import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.propagator.SparseSet;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Scopes;

/** STR2 (Lecoutre): one {@link ReductionScan} of the whole table. */
public final class Str2 extends Propagator {
  private final Table table;
  private final int[] columns;
  private final SparseSet current;
  private final ReductionScan reduction;

  public Str2(Site site, Table tuples) {
    super(site);
    table = tuples;
    columns = Scopes.identity(scope.length);
    current = new SparseSet(tuples.rows(), trail);
    reduction = new ReductionScan(scope, domains);
  }

  @Override
  public boolean propagate(int changed) {
    if (!reduction.begin()) {
      return true;
    }
    meter.add(current.size());
    if (!reduction.scan(table, columns, current)) {
      return domains.fail(id);
    }
    reduction.end(id);
    return true;
  }
}
