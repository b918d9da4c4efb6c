package org.hyperjoin.relational.join;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.compress.SlicedTable;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.TableViews;

/**
 * Sliced entries as a relation. Every operation goes entry by entry, and compares patterns before
 * it touches a sub-table. After a projection, entries with different patterns may share tuples.
 */
public final class SlicedRelation implements FlatRelation<SlicedRelation> {
  /** A pattern, by ascending variable, and a sub-table on the other variables that is not empty. */
  private record Entry(int[] variables, int[] values, PlainRelation rest) {
    static Entry of(int[] variables, int[] values, PlainRelation rest) {
      int[] sorted = Scopes.sorted(variables);
      return new Entry(sorted, Scopes.pick(values, Scopes.columns(variables, sorted)), rest);
    }

    boolean agreesWith(Entry other) {
      int j = 0;
      for (int i = 0; i < variables.length; i++) {
        while (j < other.variables.length && other.variables[j] < variables[i]) {
          j++;
        }
        if (j < other.variables.length
            && other.variables[j] == variables[i]
            && other.values[j] != values[i]) {
          return false;
        }
      }
      return true;
    }

    int[] valuesOf(int[] some) {
      return Scopes.pick(values, Scopes.columns(variables, some));
    }
  }

  private final int[] scope;
  private final List<Entry> entries;
  private final Meter meter;

  private SlicedRelation(int[] scope, List<Entry> entries, Meter meter) {
    this.scope = scope;
    this.entries = entries;
    this.meter = meter;
  }

  public static SlicedRelation of(int[] scope, SlicedTable table, Meter meter) {
    return new SlicedRelation(
        scope,
        table.entries().stream()
            .map(
                entry ->
                    Entry.of(
                        Scopes.pick(scope, entry.columns()),
                        entry.values(),
                        new PlainRelation(
                            Scopes.pick(scope, entry.restColumns()), entry.rest(), meter)))
            .toList(),
        meter);
  }

  @Override
  public int[] scope() {
    return scope;
  }

  @Override
  public long size() {
    return entries.stream().mapToLong(entry -> entry.rest.size()).sum();
  }

  @Override
  public boolean isEmpty() {
    return entries.isEmpty();
  }

  @Override
  public SlicedRelation join(SlicedRelation other) {
    List<Entry> joined = new ArrayList<>();
    for (Entry left : entries) {
      meter.add(other.entries.size());
      for (Entry right : other.entries) {
        if (!left.agreesWith(right)) {
          continue;
        }
        PlainRelation rest = left.rest.select(right.variables, right.values);
        if (!rest.isEmpty()) {
          rest = rest.join(right.rest.select(left.variables, left.values));
        }
        int[] added = Scopes.minus(right.variables, left.variables);
        if (!rest.isEmpty()) {
          joined.add(
              Entry.of(
                  Scopes.concat(left.variables, added),
                  Scopes.concat(left.values, right.valuesOf(added)),
                  rest));
        }
      }
    }
    return merged(Scopes.union(scope, other.scope), joined);
  }

  @Override
  public SlicedRelation semiJoin(SlicedRelation other) {
    List<Entry> filters = other.project(scope).entries;
    List<Entry> kept = new ArrayList<>();
    for (Entry entry : entries) {
      meter.add(filters.size());
      BitSet supported = new BitSet();
      for (int i = 0; i < filters.size() && supported.nextClearBit(0) < entry.rest.size(); i++) {
        Entry filter = filters.get(i);
        if (entry.agreesWith(filter)) {
          int[] fixed = Scopes.shared(filter.variables, entry.rest.scope());
          entry.rest.mark(
              filter.rest.select(entry.variables, entry.values),
              Scopes.columns(entry.rest.scope(), fixed),
              filter.valuesOf(fixed),
              supported);
        }
      }
      if (!supported.isEmpty()) {
        kept.add(new Entry(entry.variables, entry.values, entry.rest.keep(supported)));
      }
    }
    return new SlicedRelation(scope, kept, meter);
  }

  @Override
  public SlicedRelation project(int[] variables) {
    int[] kept = Scopes.shared(scope, variables);
    if (kept.length == scope.length) {
      return this;
    }
    return merged(
        kept,
        entries.stream()
            .map(
                entry -> {
                  int[] pattern = Scopes.shared(entry.variables, kept);
                  return new Entry(pattern, entry.valuesOf(pattern), entry.rest);
                })
            .toList());
  }

  /** Unites the sub-tables of equal patterns, projected on the variables. */
  private SlicedRelation merged(int[] variables, List<Entry> all) {
    Map<IntList, List<Entry>> byPattern = new LinkedHashMap<>();
    for (Entry entry : all) {
      byPattern
          .computeIfAbsent(
              IntArrayList.wrap(Scopes.concat(entry.variables, entry.values)),
              fresh -> new ArrayList<>())
          .add(entry);
    }
    List<Entry> united = new ArrayList<>();
    for (List<Entry> alike : byPattern.values()) {
      Entry first = alike.get(0);
      united.add(
          new Entry(
              first.variables,
              first.values,
              PlainRelation.union(
                  alike.stream().map(Entry::rest).toList(),
                  Scopes.minus(variables, first.variables))));
    }
    return new SlicedRelation(variables, united, meter);
  }

  @Override
  public boolean extend(int[] assignment) {
    for (Entry entry : entries) {
      boolean fits =
          IntStream.range(0, entry.variables.length)
              .allMatch(
                  i ->
                      assignment[entry.variables[i]] < 0
                          || assignment[entry.variables[i]] == entry.values[i]);
      if (fits && entry.rest.extend(assignment)) {
        for (int i = 0; i < entry.variables.length; i++) {
          assignment[entry.variables[i]] = entry.values[i];
        }
        return true;
      }
    }
    return false;
  }

  @Override
  public Diagram toDiagram(int[] rank, TableViews views) {
    TableBuilder table = new TableBuilder(scope.length);
    for (Entry entry : entries) {
      int[] columns = Scopes.columns(Scopes.concat(entry.variables, entry.rest.scope()), scope);
      for (int row = 0; row < entry.rest.size(); row++) {
        table.add(Scopes.pick(Scopes.concat(entry.values, entry.rest.row(row)), columns));
      }
    }
    return views.diagram(new Factor.Tabular(scope, table.build(true), -1), rank);
  }
}
