package org.hyperjoin.optimiser;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hyperjoin.model.base.Meter;

/** One way toward the optimum, and the work that it has had. */
abstract class Method {
  double share;
  long spent;

  Method(double share, long spent) {
    this.share = share;
    this.spent = spent;
  }

  /** Takes a turn, and returns whether the incumbents are now known to be the best. */
  abstract boolean advance();

  /** Advances whichever is furthest behind its share of the work. */
  static boolean takeTurn(List<Method> methods, Meter meter) {
    Method next =
        Collections.min(
            methods, Comparator.comparingDouble(method -> (double) method.spent / method.share));
    long before = meter.work();
    boolean finished = next.advance();
    next.spent += 1 + meter.work() - before;
    return finished;
  }
}
