package org.hyperjoin.relational.join;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.SequenceTable;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.TableViews;

/** Distinct tuples in one array, with hash joins. With this form the walk is JAS. */
public final class PlainRelation implements FlatRelation<PlainRelation> {
  private final int[] scope;
  private final int[] cells;
  private final int rows;
  private final Meter meter;

  /** Takes a ground table without repeated rows. */
  public PlainRelation(int[] scope, Table tuples, Meter meter) {
    this(scope, tuples.cells(), tuples.rows(), meter);
  }

  private PlainRelation(int[] scope, int[] cells, int rows, Meter meter) {
    this.scope = scope;
    this.cells = cells;
    this.rows = rows;
    this.meter = meter;
  }

  @Override
  public int[] scope() {
    return scope;
  }

  @Override
  public long size() {
    return rows;
  }

  @Override
  public boolean isEmpty() {
    return rows == 0;
  }

  int[] row(int row) {
    return Arrays.copyOfRange(cells, row * scope.length, (row + 1) * scope.length);
  }

  @Override
  public PlainRelation join(PlainRelation other) {
    int[] shared = Scopes.shared(scope, other.scope);
    int[] key = new int[shared.length];
    SequenceTable keys = new SequenceTable();
    int[] firstWithKey = new int[other.rows];
    int[] nextWithKey = new int[other.rows];
    Arrays.fill(firstWithKey, -1);
    int[] otherColumns = Scopes.columns(other.scope, shared);
    for (int row = other.rows - 1; row >= 0; row--) {
      int number = keys.intern(other.pick(row, otherColumns, key));
      nextWithKey[row] = firstWithKey[number];
      firstWithKey[number] = row;
    }
    int[] columns = Scopes.columns(scope, shared);
    int[] addedColumns = Scopes.columns(other.scope, Scopes.minus(other.scope, scope));
    int[] added = new int[addedColumns.length];
    IntArrayList joined = new IntArrayList();
    int count = 0;
    for (int row = 0; row < rows; row++) {
      int number = keys.find(pick(row, columns, key), 0, key.length);
      for (int match = number < 0 ? -1 : firstWithKey[number];
          match >= 0;
          match = nextWithKey[match]) {
        if (joined.size() > Integer.MAX_VALUE / 2) {
          throw new OutOfMemoryError("a join outgrew the largest array");
        }
        joined.addElements(joined.size(), cells, row * scope.length, scope.length);
        joined.addElements(joined.size(), other.pick(match, addedColumns, added));
        count++;
      }
    }
    return new PlainRelation(Scopes.union(scope, other.scope), joined.elements(), count, meter);
  }

  @Override
  public PlainRelation semiJoin(PlainRelation other) {
    BitSet kept = new BitSet();
    mark(other, new int[0], new int[0], kept);
    return keep(kept);
  }

  /**
   * Marks the rows that have the given values in the given columns, and agree with a tuple of the
   * other.
   */
  void mark(PlainRelation other, int[] fixedColumns, int[] fixedValues, BitSet marks) {
    int[] shared = Scopes.shared(scope, other.scope);
    SequenceTable keys = other.distinct(shared);
    int[] columns = Scopes.columns(scope, shared);
    int[] key = new int[shared.length];
    for (int row = marks.nextClearBit(0); row < rows; row = marks.nextClearBit(row + 1)) {
      if (has(row, fixedColumns, fixedValues)
          && keys.find(pick(row, columns, key), 0, key.length) >= 0) {
        marks.set(row);
      }
    }
  }

  PlainRelation keep(BitSet kept) {
    if (kept.cardinality() == rows) {
      return this;
    }
    IntArrayList remaining = new IntArrayList();
    kept.stream()
        .forEach(
            row ->
                remaining.addElements(remaining.size(), cells, row * scope.length, scope.length));
    return new PlainRelation(scope, remaining.elements(), kept.cardinality(), meter);
  }

  /** The rows that agree with a partial assignment, without the columns that it fixes. */
  PlainRelation select(int[] variables, int[] values) {
    int[] shared = Scopes.shared(variables, scope);
    if (shared.length == 0) {
      return this;
    }
    int[] columns = Scopes.columns(scope, shared);
    int[] wanted = Scopes.pick(values, Scopes.columns(variables, shared));
    BitSet kept = new BitSet();
    meter.add(rows);
    for (int row = 0; row < rows; row++) {
      kept.set(row, has(row, columns, wanted));
    }
    return keep(kept).project(Scopes.minus(scope, shared));
  }

  @Override
  public PlainRelation project(int[] variables) {
    int[] kept = Scopes.shared(scope, variables);
    return kept.length == scope.length ? this : union(List.of(this), kept);
  }

  /** The union of the projections of some relations. */
  static PlainRelation union(List<PlainRelation> relations, int[] variables) {
    SequenceTable tuples = new SequenceTable();
    for (PlainRelation relation : relations) {
      relation.collect(variables, tuples);
    }
    return new PlainRelation(variables, tuples.toArray(), tuples.size(), relations.get(0).meter);
  }

  @Override
  public boolean extend(int[] assignment) {
    int[] fixed = Arrays.stream(scope).filter(variable -> assignment[variable] >= 0).toArray();
    int[] columns = Scopes.columns(scope, fixed);
    int[] values = Scopes.pick(assignment, fixed);
    for (int row = 0; row < rows; row++) {
      if (has(row, columns, values)) {
        for (int column = 0; column < scope.length; column++) {
          assignment[scope[column]] = cells[row * scope.length + column];
        }
        return true;
      }
    }
    return false;
  }

  @Override
  public Diagram toDiagram(int[] rank, TableViews views) {
    return views.diagram(
        new Factor.Tabular(scope, Table.plain(scope.length, rows, cells), -1), rank);
  }

  private SequenceTable distinct(int[] variables) {
    SequenceTable tuples = new SequenceTable();
    collect(variables, tuples);
    return tuples;
  }

  private void collect(int[] variables, SequenceTable tuples) {
    int[] columns = Scopes.columns(scope, variables);
    int[] tuple = new int[columns.length];
    for (int row = 0; row < rows; row++) {
      tuples.intern(pick(row, columns, tuple));
    }
  }

  private boolean has(int row, int[] columns, int[] values) {
    for (int i = 0; i < columns.length; i++) {
      if (cells[row * scope.length + columns[i]] != values[i]) {
        return false;
      }
    }
    return true;
  }

  private int[] pick(int row, int[] columns, int[] target) {
    meter.add(columns.length + 1);
    for (int i = 0; i < columns.length; i++) {
      target[i] = cells[row * scope.length + columns[i]];
    }
    return target;
  }
}
