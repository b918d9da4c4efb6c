package org.hyperjoin.relational.compress;

import java.util.List;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Scopes;

/**
 * A table as entries: patterns, each with the sub-table of its extensions. No tuple is in two
 * entries.
 */
public record SlicedTable(List<Entry> entries) {
  /**
   * The product of a pattern and a sub-table. The default entry has an empty pattern.
   *
   * @param columns the columns of the pattern
   * @param values the pattern's value in each of them
   * @param restColumns the columns of the sub-table
   */
  public record Entry(int[] columns, int[] values, int[] restColumns, Table rest) {}

  /** A table as its default entry alone. */
  public static SlicedTable unsliced(Table tuples) {
    return new SlicedTable(
        List.of(new Entry(new int[0], new int[0], Scopes.identity(tuples.arity()), tuples)));
  }

  /** The number of values in all patterns and sub-tables. */
  public long size() {
    return entries.stream()
        .mapToLong(
            entry -> entry.values().length + (long) entry.rest().rows() * entry.rest().arity())
        .sum();
  }
}
