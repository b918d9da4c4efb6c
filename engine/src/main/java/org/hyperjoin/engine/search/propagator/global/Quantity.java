package org.hyperjoin.engine.search.propagator.global;

import org.hyperjoin.engine.search.state.Bounds;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.Domain;

/** An integer of the {@link Bounds}, by its values and not by their indices. */
final class Quantity {
  private final Bounds bounds;
  private final int variable;
  private final Domain values;

  Quantity(Bounds bounds, int variable, Domain values) {
    this.bounds = bounds;
    this.variable = variable;
    this.values = values;
  }

  long lower() {
    return values.value((int) bounds.lower(variable));
  }

  long upper() {
    return values.value((int) bounds.upper(variable));
  }

  /** The earliest literal that has made it at least a value, or none if it always was. */
  int whyAtLeast(long value) {
    return why(2 * variable, value);
  }

  int whyAtMost(long value) {
    return why(2 * variable + 1, value);
  }

  private int why(int side, long value) {
    int literal = bounds.literal(side);
    while (literal != Domains.NO_LITERAL) {
      long earlier = values.value((int) bounds.indexBy(side, bounds.before(literal)));
      if (side % 2 == 0 ? earlier < value : earlier > value) {
        break;
      }
      literal = bounds.before(literal);
    }
    return literal;
  }

  /** The literal that it is at least a value above its lower bound and not above its upper. */
  int atLeast(long value) {
    long low = bounds.lower(variable);
    long high = bounds.upper(variable);
    int exact = values.indexOf((int) value);
    while (exact < 0 && high - low > 1) {
      long middle = (low + high) >>> 1;
      if (values.value((int) middle) < value) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return bounds.atLeast(variable, exact < 0 ? high : exact);
  }
}
