package org.hyperjoin.relational.join;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.TableViews;

/**
 * A flat list of ctuples, with the compressed join and semi-join of Habbas, Amroun and Singer. A
 * ctuple is a set of values for each column. The sets are shared and never changed.
 */
public final class CtupleRelation implements FlatRelation<CtupleRelation> {
  private final int[] scope;
  private final List<BitSet[]> ctuples;
  private final Meter meter;

  private CtupleRelation(int[] scope, List<BitSet[]> ctuples, Meter meter) {
    this.scope = scope;
    this.ctuples = ctuples;
    this.meter = meter;
  }

  /** Takes a table of supports without stars. */
  public static CtupleRelation of(int[] scope, Table table, Meter meter) {
    Map<Integer, BitSet> sets = new HashMap<>();
    List<BitSet[]> ctuples = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      ctuples.add(
          Arrays.stream(table.row(row))
              .mapToObj(
                  cell ->
                      sets.computeIfAbsent(
                          cell,
                          fresh -> {
                            BitSet set = new BitSet();
                            Arrays.stream(Ranges.values(table.ranges(cell))).forEach(set::set);
                            return set;
                          }))
              .toArray(BitSet[]::new));
    }
    return new CtupleRelation(scope, ctuples, meter);
  }

  @Override
  public int[] scope() {
    return scope;
  }

  @Override
  public long size() {
    return ctuples.size();
  }

  @Override
  public boolean isEmpty() {
    return ctuples.isEmpty();
  }

  /** Definition 3.9. */
  @Override
  public CtupleRelation join(CtupleRelation other) {
    Overlap overlap = new Overlap(other);
    int[] added = Scopes.columns(other.scope, Scopes.minus(other.scope, scope));
    List<BitSet[]> joined = new ArrayList<>();
    for (BitSet[] ctuple : ctuples) {
      overlap.compatible(ctuple).stream()
          .forEach(
              number -> {
                BitSet[] match = other.ctuples.get(number);
                BitSet[] both =
                    Arrays.copyOf(overlap.narrowed(ctuple, match), scope.length + added.length);
                for (int i = 0; i < added.length; i++) {
                  both[scope.length + i] = match[added[i]];
                }
                joined.add(both);
              });
    }
    return maximal(Scopes.union(scope, other.scope), joined);
  }

  /** Algorithm 3. */
  @Override
  public CtupleRelation semiJoin(CtupleRelation other) {
    Overlap overlap = new Overlap(other);
    Deque<BitSet[]> stack = new ArrayDeque<>(ctuples);
    List<BitSet[]> supported = new ArrayList<>();
    while (!stack.isEmpty()) {
      BitSet[] ctuple = stack.pop();
      int first = overlap.compatible(ctuple).nextSetBit(0);
      if (first >= 0) {
        BitSet[] compatible = overlap.narrowed(ctuple, other.ctuples.get(first));
        supported.add(compatible);
        if (first + 1 < other.ctuples.size()) {
          overlap.pushDifference(ctuple, compatible, stack);
        }
      }
    }
    return new CtupleRelation(scope, supported, meter);
  }

  @Override
  public CtupleRelation project(int[] variables) {
    int[] kept = Scopes.shared(scope, variables);
    int[] columns = Scopes.columns(scope, kept);
    return kept.length == scope.length
        ? this
        : maximal(
            kept,
            ctuples.stream()
                .map(
                    ctuple ->
                        Arrays.stream(columns)
                            .mapToObj(column -> ctuple[column])
                            .toArray(BitSet[]::new))
                .toList());
  }

  /** Keeps the ctuples that are maximal under inclusion. They may still overlap. */
  private CtupleRelation maximal(int[] variables, List<BitSet[]> all) {
    Set<List<BitSet>> seen = new HashSet<>();
    List<BitSet[]> distinct =
        all.stream().filter(ctuple -> seen.add(Arrays.asList(ctuple))).toList();
    CtupleIndex index = new CtupleIndex(distinct, Scopes.identity(variables.length), meter);
    return new CtupleRelation(
        variables,
        distinct.stream().filter(ctuple -> index.countIncluding(ctuple) == 1).toList(),
        meter);
  }

  @Override
  public boolean extend(int[] assignment) {
    for (BitSet[] ctuple : ctuples) {
      if (IntStream.range(0, scope.length)
          .allMatch(
              column ->
                  assignment[scope[column]] < 0 || ctuple[column].get(assignment[scope[column]]))) {
        for (int column = 0; column < scope.length; column++) {
          if (assignment[scope[column]] < 0) {
            assignment[scope[column]] = ctuple[column].nextSetBit(0);
          }
        }
        return true;
      }
    }
    return false;
  }

  public Table toTable() {
    TableBuilder table = new TableBuilder(scope.length);
    for (BitSet[] ctuple : ctuples) {
      table.add(
          Arrays.stream(ctuple)
              .mapToInt(set -> table.cell(Ranges.of(set.stream().toArray())))
              .toArray());
    }
    return table.build(true);
  }

  @Override
  public Diagram toDiagram(int[] rank, TableViews views) {
    return views.diagram(new Factor.Tabular(scope, toTable(), -1), rank);
  }

  /** The columns that this relation shares with another. */
  private final class Overlap {
    private final int[] here;
    private final int[] there;
    private final CtupleIndex index;

    Overlap(CtupleRelation other) {
      int[] shared = Scopes.shared(scope, other.scope);
      here = Scopes.columns(scope, shared);
      there = Scopes.columns(other.scope, shared);
      index = new CtupleIndex(other.ctuples, there, meter);
    }

    BitSet compatible(BitSet[] ctuple) {
      return index.meeting(ctuple, here);
    }

    /** Algorithm 4: the part of a ctuple that is all-compatible with a match. */
    BitSet[] narrowed(BitSet[] ctuple, BitSet[] match) {
      meter.add(ctuple.length);
      BitSet[] narrowed = ctuple.clone();
      for (int i = 0; i < here.length; i++) {
        BitSet common = (BitSet) ctuple[here[i]].clone();
        common.and(match[there[i]]);
        if (!common.equals(ctuple[here[i]])) {
          narrowed[here[i]] = common;
        }
      }
      return narrowed;
    }

    /**
     * Algorithms 5 and 6: disjoint ctuples for the rest, with that of the first variable on top.
     */
    void pushDifference(BitSet[] ctuple, BitSet[] compatible, Deque<BitSet[]> stack) {
      for (int i = here.length - 1; i >= 0; i--) {
        if (!compatible[here[i]].equals(ctuple[here[i]])) {
          BitSet[] rest = ctuple.clone();
          for (int earlier = 0; earlier < i; earlier++) {
            rest[here[earlier]] = compatible[here[earlier]];
          }
          rest[here[i]] = (BitSet) ctuple[here[i]].clone();
          rest[here[i]].andNot(compatible[here[i]]);
          stack.push(rest);
        }
      }
    }
  }
}
