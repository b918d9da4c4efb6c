package org.hyperjoin.engine.search.propagator.global;

import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.model.Domain;
import org.hyperjoin.relational.network.Factor;

/** Bounds consistency for a weighted sum. With one variable left it is exact. */
public final class SumBounds extends Propagator {
  private final Factor.Linear sum;
  private final Domain[] values;

  /** Takes the declared domains of all variables. */
  public SumBounds(Site site, Factor.Linear sum, Domain[] values) {
    super(site);
    this.sum = sum;
    this.values = values;
  }

  @Override
  public boolean propagate(int changed) {
    meter.add(4L * scope.length);
    long least = 0;
    long most = 0;
    for (int column = 0; column < scope.length; column++) {
      long first = term(column, domains.first(scope[column]));
      long last = term(column, domains.last(scope[column]));
      least += Math.min(first, last);
      most += Math.max(first, last);
    }
    if (least > sum.high() || most < sum.low()) {
      return domains.fail(id);
    }
    for (int column = 0; column < scope.length; column++) {
      long first = term(column, domains.first(scope[column]));
      long last = term(column, domains.last(scope[column]));
      if (!trim(
          column,
          sum.low() - most + Math.max(first, last),
          sum.high() - least + Math.min(first, last))) {
        return false;
      }
    }
    return true;
  }

  private boolean trim(int column, long low, long high) {
    int variable = scope[column];
    for (int value = domains.first(variable);
        isOutside(column, value, low, high);
        value = domains.next(variable, value + 1)) {
      if (!domains.remove(variable, value, id)) {
        return false;
      }
    }
    for (int value = domains.last(variable); isOutside(column, value, low, high); value--) {
      if (!domains.remove(variable, value, id)) {
        return false;
      }
    }
    return true;
  }

  private boolean isOutside(int column, int value, long low, long high) {
    return term(column, value) < low || term(column, value) > high;
  }

  private long term(int column, int value) {
    return sum.coefficients()[column] * values[scope[column]].value(value);
  }
}
