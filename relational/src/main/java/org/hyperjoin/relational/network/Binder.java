package org.hyperjoin.relational.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.ContentKey;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.jspecify.annotations.Nullable;

/**
 * Puts a table on a scope: values become indices, rows with a value outside its domain go, and a
 * variable that is named twice gets one column. A table is bound once for each way that it is used.
 */
public final class Binder {
  private final Map<ContentKey, Table> bound = new HashMap<>();
  private final Map<Domain, Integer> domainNumbers = new HashMap<>();
  private final boolean dropsFixed;

  /** With {@code dropsFixed}, variables that have a single value leave the scope. */
  public Binder(boolean dropsFixed) {
    this.dropsFixed = dropsFixed;
  }

  /** Binds a table whose values are those of the given domains. */
  public Factor.Tabular bind(Table table, int[] scope, IntFunction<Domain> domainOf, int origin) {
    Domain[] domains = new Domain[scope.length];
    int[] firsts = Scopes.columns(scope, scope);
    int[] signature = new int[2 * scope.length];
    int[] targets = new int[scope.length];
    IntArrayList kept = new IntArrayList(scope.length);
    for (int column = 0; column < scope.length; column++) {
      domains[column] = domainOf.apply(scope[column]);
      if (dropsFixed && domains[column].size() == 1) {
        targets[column] = -1;
      } else if (firsts[column] < column) {
        targets[column] = targets[firsts[column]];
      } else {
        targets[column] = kept.size();
        kept.add(scope[column]);
      }
      Integer number = domainNumbers.putIfAbsent(domains[column], domainNumbers.size());
      signature[2 * column] = number == null ? domainNumbers.size() - 1 : number;
      signature[2 * column + 1] = targets[column];
    }
    ContentKey key = new ContentKey(table, signature);
    Table result = bound.get(key);
    if (result == null) {
      result =
          kept.size() == scope.length && needsNoChange(table, domains)
              ? table
              : translate(table, domains, targets, kept.size());
      bound.put(key, result);
    }
    return new Factor.Tabular(kept.toIntArray(), result, origin);
  }

  private static boolean needsNoChange(Table table, Domain[] domains) {
    int[] sizes = new int[domains.length];
    for (int column = 0; column < sizes.length; column++) {
      sizes[column] = domains[column].isIdentity() ? domains[column].size() : 0;
    }
    return table.fits(sizes);
  }

  private static Table translate(Table table, Domain[] domains, int[] targets, int arity) {
    if (table.isGround()) {
      int[] cells = new int[table.rows() * arity];
      int rows = 0;
      for (int row = 0; row < table.rows(); row++) {
        if (translateGround(table, row, domains, targets, cells, rows * arity)) {
          rows++;
        }
      }
      return new Table(
          arity,
          rows,
          rows < table.rows() / 2 ? Arrays.copyOf(cells, rows * arity) : cells,
          new int[0][],
          table.allowed());
    }
    TableBuilder result = new TableBuilder(arity);
    for (int row = 0; row < table.rows(); row++) {
      int[] cells = translateSets(table, row, domains, targets, arity, result);
      if (cells != null) {
        result.add(cells);
      }
    }
    return result.build(table.allowed());
  }

  private static boolean translateGround(
      Table table, int row, Domain[] domains, int[] targets, int[] cells, int offset) {
    int[] source = table.cells();
    int filled = 0;
    for (int column = 0, at = row * targets.length; column < targets.length; column++, at++) {
      int index = domains[column].indexOf(source[at]);
      int target = targets[column];
      if (index < 0) {
        return false;
      }
      if (target == filled) {
        cells[offset + filled++] = index;
      } else if (target >= 0 && cells[offset + target] != index) {
        return false;
      }
    }
    return true;
  }

  /** The cells of a row in the result, or null if no tuple is left of it. */
  private static int @Nullable [] translateSets(
      Table table, int row, Domain[] domains, int[] targets, int arity, TableBuilder result) {
    int[][] sets = new int[arity][];
    int[] sizes = new int[arity];
    for (int column = 0; column < targets.length; column++) {
      int cell = table.cell(row, column);
      int target = targets[column];
      int[] indices =
          domains[column].indicesOf(
              cell == Table.ANY ? domains[column].ranges() : table.ranges(cell));
      if (target >= 0) {
        indices = sets[target] == null ? indices : Ranges.intersect(sets[target], indices);
        sets[target] = indices;
        sizes[target] = domains[column].size();
      }
      if (indices.length == 0) {
        return null;
      }
    }
    int[] cells = new int[arity];
    for (int column = 0; column < arity; column++) {
      cells[column] = result.cell(sets[column], sizes[column]);
    }
    return cells;
  }
}
