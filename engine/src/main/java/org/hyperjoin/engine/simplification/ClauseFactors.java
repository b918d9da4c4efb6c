package org.hyperjoin.engine.simplification;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.Map;
import org.hyperjoin.model.Table;
import org.hyperjoin.relational.network.Factor;

/** Makes the factors of clauses. Those that forbid the same values share one table. */
final class ClauseFactors {
  private final Map<IntList, Table> conflicts = new HashMap<>();

  /** The factor that forbids one tuple of value indices. */
  Factor forbidding(int[] scope, int[] values) {
    return new Factor.Tabular(
        scope,
        conflicts.computeIfAbsent(
            IntList.of(values), row -> new Table(values.length, 1, values, new int[0][], false)),
        -1);
  }
}
