package org.hyperjoin.engine.search.propagator.global;

import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.model.Domain;
import org.hyperjoin.relational.network.Factor;

/** Keeps a sum from one number: once all variables but one are assigned, that loses a value. */
public final class Disequality extends Propagator {
  private final Factor.Unequal sum;
  private final Domain[] values;

  /** Takes the declared domains of all variables. */
  public Disequality(Site site, Factor.Unequal sum, Domain[] values) {
    super(site);
    this.sum = sum;
    this.values = values;
  }

  @Override
  public boolean isEager() {
    return true;
  }

  @Override
  public boolean explainsCheaply() {
    return true;
  }

  @Override
  public boolean propagate(int changed) {
    meter.add(2);
    if (changed != ANY && domains.size(changed) > 1) {
      return true;
    }
    int open = -1;
    for (int column = 0; column < scope.length; column++) {
      if (domains.size(scope[column]) > 1) {
        if (open >= 0) {
          return true;
        }
        open = column;
      }
    }
    open = Math.max(0, open);
    meter.add(4L * scope.length);
    long rest = sum.forbidden();
    for (int column = 0; column < scope.length; column++) {
      rest -=
          column == open
              ? 0
              : sum.coefficients()[column]
                  * values[scope[column]].value(domains.first(scope[column]));
    }
    long value = rest / sum.coefficients()[open];
    int index =
        rest % sum.coefficients()[open] == 0 && value == (int) value
            ? values[scope[open]].indexOf((int) value)
            : -1;
    return index < 0 || domains.remove(scope[open], index, id);
  }
}
