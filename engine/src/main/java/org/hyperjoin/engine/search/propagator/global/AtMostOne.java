package org.hyperjoin.engine.search.propagator.global;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.relational.network.Factor;

/** Lets at most one variable of a group take its marked value. It has no reversible state. */
public final class AtMostOne extends Propagator {
  private final int[] marked;
  private final Int2IntOpenHashMap columns = new Int2IntOpenHashMap();

  /** The column that last excluded the others. It is their reason for as long as it is marked. */
  private int chosen;

  public AtMostOne(Site site, Factor.AtMostOne group) {
    super(site);
    marked = group.marked();
    for (int column = 0; column < scope.length; column++) {
      columns.put(scope[column], column);
    }
  }

  @Override
  public boolean isEager() {
    return true;
  }

  @Override
  public boolean explainsCheaply() {
    return true;
  }

  /** A newly marked variable has fixed all others, and the solution had at most one marked. */
  @Override
  public boolean holdsOnceConsistent(int[] solution) {
    return true;
  }

  private boolean isMarked(int column) {
    return !domains.contains(scope[column], 1 - marked[column]);
  }

  @Override
  public boolean propagate(int changed) {
    if (changed != ANY) {
      return excludeBeside(columns.get(changed));
    }
    for (int column = 0; column < scope.length; column++) {
      if (!excludeBeside(column)) {
        return false;
      }
    }
    return true;
  }

  private boolean excludeBeside(int column) {
    if (!isMarked(column)) {
      return true;
    }
    meter.add(scope.length);
    chosen = column;
    for (int other = 0; other < scope.length; other++) {
      if (other != column && !domains.remove(scope[other], marked[other], id)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void explain(int variable, int value, int place, IntArrayList literals) {
    literals.add(domains.assigned(scope[chosen], marked[chosen]));
  }
}
