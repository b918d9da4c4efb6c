package org.hyperjoin.engine.search.propagator.table;

import java.util.List;
import java.util.function.IntPredicate;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.propagator.SparseSet;
import org.hyperjoin.relational.compress.SlicedTable;

/**
 * STR-slice: Algorithms 2 to 5 of Gharbi, Hemery, Lecoutre and Roussel, "Sliced Table Constraints".
 * An entry stays while its pattern is valid and a {@link ReductionScan} leaves something of its
 * sub-table.
 */
public final class StrSlice extends Propagator {
  private final List<SlicedTable.Entry> entries;
  private final SparseSet current;
  private final SparseSet[] subTuples;
  private final ReductionScan reduction;
  private final IntPredicate scan = this::scan;

  public StrSlice(Site site, SlicedTable table) {
    super(site);
    entries = table.entries();
    current = new SparseSet(entries.size(), trail);
    subTuples =
        entries.stream()
            .map(entry -> new SparseSet(entry.rest().rows(), trail))
            .toArray(SparseSet[]::new);
    reduction = new ReductionScan(scope, domains);
  }

  @Override
  public boolean propagate(int changed) {
    if (!reduction.begin()) {
      return true;
    }
    if (!current.retain(scan)) {
      return domains.fail(id);
    }
    reduction.end(id);
    return true;
  }

  private boolean scan(int number) {
    SlicedTable.Entry entry = entries.get(number);
    int[] columns = entry.columns();
    for (int i = 0; i < columns.length; i++) {
      if (!domains.contains(scope[columns[i]], entry.values()[i])) {
        return false;
      }
    }
    meter.add(subTuples[number].size());
    if (!reduction.scan(entry.rest(), entry.restColumns(), subTuples[number])) {
      return false;
    }
    for (int i = 0; i < columns.length; i++) {
      reduction.support(columns[i], entry.values()[i]);
    }
    return true;
  }
}
