package org.hyperjoin.optimiser.soft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.base.Meter;

/**
 * Bounds a sum of {@link PairCosts} from below by moving costs from pairs to values and from values
 * to the bound, and removes the values that would pass a limit. It keeps the EDAC of de Givry,
 * Heras, Zytnicki and Larrosa, "Existential Arc Consistency: Getting Closer to Full Arc Consistency
 * in Weighted CSPs". Once all variables are assigned, the bound is their cost.
 */
public final class SoftArcs extends Propagator {
  /** A limit that only forbidden values pass. */
  private static final long NO_LIMIT = PairCosts.FORBIDDEN / 2;

  private final long[][] singles;

  /** What has been moved from all values of each column to the bound. */
  private final long[] settled;

  private final List<List<Arc>> arcs = new ArrayList<>();

  /** For each arc of a column, the same pair as the other column sees it. */
  private final List<List<Arc>> reverses = new ArrayList<>();

  private final long[] bound = new long[1];
  private final int[] seenSizes;
  private final int[][] live;
  private final int[] favourites;
  private final long[] needs;

  // The columns that have lost values, those whose costs have risen, and those whose best value is
  // in doubt.
  private final BitSet shrunk = new BitSet();
  private final BitSet risen = new BitSet();
  private final BitSet doubted = new BitSet();
  // The columns whose costs may move, and those from which the limit removes values.
  private BitSet focus = new BitSet();
  private BitSet pruned = focus;

  private long limit = NO_LIMIT;
  private int lastColumn;
  private int lastOther;

  public SoftArcs(int id, PairCosts costs, Domains domains, Meter meter) {
    super(new Site(id, costs.variables(), domains, meter));
    singles = costs.singles.values().stream().map(long[]::clone).toArray(long[][]::new);
    seenSizes = new int[scope.length];
    settled = new long[scope.length];
    focus.set(0, scope.length);
    favourites = new int[scope.length];
    live = new int[scope.length][];
    needs = new long[Arrays.stream(singles).mapToInt(own -> own.length).max().orElse(0)];
    for (int column = 0; column < scope.length; column++) {
      live[column] = new int[singles[column].length];
      arcs.add(new ArrayList<>());
      reverses.add(new ArrayList<>());
    }
    costs.pairs.forEach(
        (pair, table) ->
            link(
                Arrays.binarySearch(scope, pair.getInt(0)),
                Arrays.binarySearch(scope, pair.getInt(1)),
                table.clone()));
    for (long[] own : singles) {
      takeLeast(own);
    }
  }

  /** Moves the least of some costs to the bound, so that none is negative. */
  private void takeLeast(long[] costs) {
    long least = Arrays.stream(costs).filter(cost -> cost != PairCosts.FORBIDDEN).min().orElse(0);
    Arrays.setAll(costs, i -> costs[i] == PairCosts.FORBIDDEN ? costs[i] : costs[i] - least);
    bound[0] += least;
  }

  private void link(int low, int high, long[] table) {
    takeLeast(table);
    int height = singles[low].length;
    int width = singles[high].length;
    long[] turned = new long[table.length];
    Arrays.setAll(turned, cell -> table[cell % height * width + cell / height]);
    Arc up = new Arc(high, table, new long[height], new long[width]);
    Arc down = new Arc(low, turned, up.movedToOther, up.moved);
    arcs.get(low).add(up);
    reverses.get(low).add(down);
    arcs.get(high).add(down);
    reverses.get(high).add(up);
  }

  public long bound() {
    return bound[0];
  }

  /** Lowers the limit. The propagator must then be run. */
  public void limit(long most) {
    limit = Math.min(limit, most);
  }

  public void unlimit() {
    limit = NO_LIMIT;
  }

  /**
   * At a fixpoint, confines the work to some columns. Their partners among the others must be
   * assigned.
   */
  public void focus(BitSet columns, BitSet prunedColumns) {
    focus = columns;
    pruned = prunedColumns;
  }

  /** The most that a value of a column may add to the bound. */
  private long room(int column) {
    return (pruned.get(column) ? limit : NO_LIMIT) - bound[0];
  }

  /** What has gone from a column to the bound, and from its pairs to assigned partners. */
  public long paid(int column) {
    long paid = settled[column];
    for (Arc arc : arcs.get(column)) {
      if (domains.size(scope[arc.other]) == 1) {
        paid += arc.movedToOther[domains.first(scope[arc.other])];
      }
    }
    meter.add(degree(column));
    return paid;
  }

  /** At a fixpoint, a value that has no cost of its own: the favourite if it is one. */
  public int cheapest(int column) {
    int value = favourite(column);
    if (singles[column][value] > 0) {
      value = domains.first(scope[column]);
      while (singles[column][value] > 0) {
        value = domains.next(scope[column], value + 1);
      }
    }
    return value;
  }

  /** The value of a column that costs nothing more, as far as is known. */
  public int favourite(int column) {
    return domains.contains(scope[column], favourites[column])
        ? favourites[column]
        : domains.first(scope[column]);
  }

  /** The number of pairs that a column is in. */
  public int degree(int column) {
    return arcs.get(column).size();
  }

  /** The variables whose costs moved last, which after a failure are the ones to blame. */
  public int[] lastPair() {
    return scope.length == 0 ? scope : new int[] {scope[lastColumn], scope[lastOther]};
  }

  @Override
  public boolean propagate(int changed) {
    shrunk.clear();
    risen.clear();
    doubted.clear();
    for (int column = focus.nextSetBit(0); column >= 0; column = focus.nextSetBit(column + 1)) {
      look(column);
    }
    do {
      if (!supportBestValues() || !supportDownward() || !supportUpward() || !pruneAll()) {
        return false;
      }
    } while (!shrunk.isEmpty() || !risen.isEmpty() || !doubted.isEmpty());
    return true;
  }

  /** Lists a column's values, and notes if some have gone. */
  private void look(int column) {
    int size = 0;
    for (int value = domains.first(scope[column]);
        value >= 0;
        value = domains.next(scope[column], value + 1)) {
      live[column][size++] = value;
    }
    meter.add(size);
    if (seenSizes[column] != size) {
      trail.set(seenSizes, column, size);
      shrunk.set(column);
      noteRise(column);
    }
  }

  private void noteRise(int column) {
    risen.set(column);
    doubted.set(column);
    for (Arc arc : arcs.get(column)) {
      if (focus.get(arc.other)) {
        doubted.set(arc.other);
      }
    }
  }

  /**
   * Each column gets a value that costs nothing and has a free partner in every pair, or else the
   * bound rises.
   */
  private boolean supportBestValues() {

    for (int column = doubted.nextSetBit(0); column >= 0; column = doubted.nextSetBit(column + 1)) {
      if (!settle(column)) {
        return false;
      }
      if (!hasFavourite(column)) {
        for (Arc arc : arcs.get(column)) {
          if (!support(column, arc, true)) {
            return false;
          }
        }
        if (!settle(column)) {
          return false;
        }
      }
      doubted.clear(column);
    }
    return true;
  }

  private boolean hasFavourite(int column) {
    if (domains.contains(scope[column], favourites[column]) && isFree(column, favourites[column])) {
      return true;
    }
    for (int i = 0; i < seenSizes[column]; i++) {
      if (isFree(column, live[column][i])) {
        favourites[column] = live[column][i];
        return true;
      }
    }
    return false;
  }

  private boolean isFree(int column, int value) {
    if (singles[column][value] > 0) {
      return false;
    }
    for (Arc arc : arcs.get(column)) {
      if (need(arc, value, true) > 0) {
        return false;
      }
    }
    return true;
  }

  /** Costs flow toward the lower columns, where they add up. */
  private boolean supportDownward() {
    for (int column = risen.length() - 1; column >= 0; column = risen.length() - 1) {
      risen.clear(column);
      if (!supportNeighbours(column, true)) {
        return false;
      }
    }
    return true;
  }

  private boolean supportUpward() {
    for (int column = shrunk.nextSetBit(0); column >= 0; column = shrunk.nextSetBit(0)) {
      shrunk.clear(column);
      if (!supportNeighbours(column, false)) {
        return false;
      }
    }
    return true;
  }

  private boolean supportNeighbours(int column, boolean lower) {
    for (int i = 0; i < arcs.get(column).size(); i++) {
      int other = arcs.get(column).get(i).other;
      if ((other < column) == lower
          && focus.get(other)
          && !(support(other, reverses.get(column).get(i), lower) && settle(other))) {
        return false;
      }
    }
    return true;
  }

  /** The least that a value costs in a pair. A full need includes the partner's own cost. */
  private long need(Arc arc, int value, boolean full) {
    long[] own = singles[arc.other];
    int known = arc.supports[value];
    if (arc.cost(value, known) + (full ? own[known] : 0) == 0
        && domains.contains(scope[arc.other], known)) {
      return 0;
    }
    int[] partners = live[arc.other];
    long least = Long.MAX_VALUE;
    int size = seenSizes[arc.other];
    for (int i = 0; i < size && least > 0; i++) {
      long cost = arc.cost(value, partners[i]) + (full ? own[partners[i]] : 0);
      if (cost < least) {
        least = cost;
        arc.supports[value] = partners[i];
      }
    }
    meter.add(size / 2);
    return least;
  }

  /**
   * Moves each value's need out of the pair, which for a full one first borrows from the partners.
   */
  private boolean support(int column, Arc arc, boolean full) {
    int size = seenSizes[column];
    meter.add(size);
    long room = room(column);
    boolean moves = false;
    for (int i = 0; i < size; i++) {
      int value = live[column][i];
      needs[value] = need(arc, value, full);
      if (needs[value] > 0) {
        lastColumn = column;
        lastOther = arc.other;
      }
      if (needs[value] > room - singles[column][value]) {
        if (!domains.remove(scope[column], value, id)) {
          return false;
        }
      } else {
        moves |= needs[value] > 0;
      }
    }
    if (domains.size(scope[column]) < size) {
      look(column);
    }
    if (moves) {
      if (full) {
        borrow(column, arc);
      }
      project(column, arc);
    }
    return true;
  }

  private void borrow(int column, Arc arc) {
    for (int j = 0; j < seenSizes[arc.other]; j++) {
      int partner = live[arc.other][j];
      long lack = 0;
      for (int i = 0; i < seenSizes[column] && lack < singles[arc.other][partner]; i++) {
        lack = Math.max(lack, needs[live[column][i]] - arc.cost(live[column][i], partner));
      }
      meter.add(seenSizes[column] / 2);
      if (lack > 0) {
        trail.set(singles[arc.other], partner, singles[arc.other][partner] - lack);
        trail.set(arc.movedToOther, partner, arc.movedToOther[partner] - lack);
      }
    }
  }

  private void project(int column, Arc arc) {
    for (int i = 0; i < seenSizes[column]; i++) {
      int value = live[column][i];
      if (needs[value] > 0) {
        trail.set(arc.moved, value, arc.moved[value] + needs[value]);
        trail.set(singles[column], value, singles[column][value] + needs[value]);
      }
    }
    noteRise(column);
  }

  /** Moves what all of a column's values cost to the bound. */
  private boolean settle(int column) {
    long[] own = singles[column];
    long least = Long.MAX_VALUE;
    for (int i = 0; i < seenSizes[column] && least > 0; i++) {
      least = Math.min(least, own[live[column][i]]);
    }
    if (least > limit - bound[0]) {
      return domains.fail(id);
    }
    if (least > 0) {
      trail.set(bound, 0, bound[0] + least);
      trail.set(settled, column, settled[column] + least);
      for (int i = 0; i < seenSizes[column]; i++) {
        trail.set(own, live[column][i], own[live[column][i]] - least);
      }
    }
    return true;
  }

  private boolean pruneAll() {
    for (int column = focus.nextSetBit(0); column >= 0; column = focus.nextSetBit(column + 1)) {
      meter.add(seenSizes[column]);
      long room = room(column);
      for (int i = 0; i < seenSizes[column]; i++) {
        if (singles[column][live[column][i]] > room
            && !domains.remove(scope[column], live[column][i], id)) {
          return false;
        }
      }
      if (domains.size(scope[column]) < seenSizes[column]) {
        look(column);
      }
    }
    return bound[0] <= limit || domains.fail(id);
  }
}
