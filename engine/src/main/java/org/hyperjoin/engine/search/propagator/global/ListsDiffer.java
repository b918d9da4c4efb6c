package org.hyperjoin.engine.search.propagator.global;

import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.model.Domain;

/**
 * Keeps two lists from being equal. It watches two places at which they can still differ, as a
 * clause does its literals, and acts when only one is left.
 */
public final class ListsDiffer extends Propagator {
  private final Domain[] values;
  private final int length;
  private final int[] watched = {0, 1};

  /** Takes the declared domains of all variables. The lists have at least two places. */
  public ListsDiffer(Site site, Domain[] values) {
    super(site);
    this.values = values;
    length = scope.length / 2;
  }

  @Override
  public boolean isEager() {
    return true;
  }

  private int value(int variable) {
    return values[variable].value(domains.first(variable));
  }

  private boolean isEqualAt(int place) {
    int left = scope[place];
    int right = scope[length + place];
    return domains.size(left) == 1 && domains.size(right) == 1 && value(left) == value(right);
  }

  @Override
  public boolean propagate(int changed) {
    meter.add(3);
    for (int watch = 0; watch < 2; watch++) {
      if (isEqualAt(watched[watch]) && !move(watch)) {
        return separate(watched[1 - watch]);
      }
    }
    return true;
  }

  private boolean move(int watch) {
    for (int step = 1; step < length; step++) {
      meter.add(2);
      int place = (watched[watch] + step) % length;
      if (place != watched[1 - watch] && !isEqualAt(place)) {
        watched[watch] = place;
        return true;
      }
    }
    return false;
  }

  private boolean separate(int place) {
    boolean isLeftFixed = domains.size(scope[place]) == 1;
    int fixed = scope[isLeftFixed ? place : length + place];
    int other = scope[isLeftFixed ? length + place : place];
    int index = domains.size(fixed) == 1 ? values[other].indexOf(value(fixed)) : -1;
    return index < 0 || domains.remove(other, index, id);
  }
}
