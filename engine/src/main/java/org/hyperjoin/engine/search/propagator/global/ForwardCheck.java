package org.hyperjoin.engine.search.propagator.global;

import java.util.Arrays;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.translation.terms.Arithmetic;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;

/** Evaluates a formula for each value of its last unassigned variable. */
public final class ForwardCheck extends Propagator {
  private final Expression test;
  private final Domain[] values;

  /** Takes the declared domains of all variables. */
  public ForwardCheck(Site site, Expression test, Domain[] values) {
    super(site);
    this.test = test;
    this.values = values;
  }

  @Override
  public boolean propagate(int changed) {
    int[] open =
        Arrays.stream(scope).filter(variable -> domains.size(variable) > 1).limit(2).toArray();
    if (open.length > 1) {
      return true;
    }
    int last = open.length == 0 ? scope[0] : open[0];
    for (int value = domains.first(last); value >= 0; value = domains.next(last, value + 1)) {
      int tried = value;
      meter.add(16L * scope.length);
      boolean holds =
          Arithmetic.isTrue(
              Arithmetic.evaluate(
                  test,
                  variable ->
                      values[variable].value(variable == last ? tried : domains.first(variable))));
      if (!holds && !domains.remove(last, value, id)) {
        return false;
      }
    }
    return true;
  }
}
