package org.hyperjoin.engine.search.propagator.global;

import it.unimi.dsi.fastutil.ints.IntArrays;
import org.hyperjoin.engine.search.propagator.EagerlyExplained;
import org.hyperjoin.engine.search.state.Bounds;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Factor;

/**
 * Fails where the tasks that must lie within a window of time have more area than the limit leaves
 * there. It sees this long before any of them is sure to cover a moment. It takes quadratic time,
 * and so runs only as often as it pays.
 */
public final class EnergyCheck extends EagerlyExplained {
  /** With more tasks, even a rare run takes longer than all other propagation. */
  private static final int MOST_TASKS = 300;

  private final Tasks tasks;
  private final Backoff backoff = new Backoff();

  /** The tasks by their last ends. It is nearly in order from the last call. */
  private final int[] order;

  /** No sum of areas, and no limit times a span, may overflow. */
  public EnergyCheck(Site site, Factor.Load load, Bounds bounds, Domain[] values) {
    super(site);
    tasks = new Tasks(load, bounds, values);
    order = Scopes.identity(tasks.count);
  }

  public static boolean suits(Factor.Load load) {
    return load.operands().length / 3 <= MOST_TASKS;
  }

  private long end(int task) {
    return tasks.latest[task] + tasks.length[task];
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public boolean propagate(int changed) {
    if (!backoff.isDue()) {
      return true;
    }
    meter.add(8L * tasks.count + (long) tasks.count * tasks.count);
    tasks.read();
    IntArrays.stableSort(order, (a, b) -> Long.compare(end(a), end(b)));
    long most = tasks.limit.upper();
    for (int first = 0; first < tasks.count; first++) {
      long from = tasks.earliest[first];
      long area = 0;
      for (int task : order) {
        if (tasks.earliest[task] >= from) {
          area += tasks.length[task] * tasks.height[task];
          if (area > most * (end(task) - from)) {
            backoff.paid();
            return fail(from, end(task), most, area);
          }
        }
      }
    }
    return true;
  }

  /** The window is widened by as much as the area exceeds it, which weakens the causes. */
  private boolean fail(long from, long to, long most, long area) {
    long spare = most <= 0 ? 0 : (area - 1) / most - (to - from);
    because();
    cause(tasks.limit.whyAtMost(most));
    for (int task = 0; task < tasks.count; task++) {
      if (tasks.earliest[task] >= from
          && end(task) <= to
          && tasks.length[task] * tasks.height[task] > 0) {
        cause(tasks.origins[task].whyAtLeast(from - spare / 2));
        cause(tasks.origins[task].whyAtMost(to + spare - spare / 2 - tasks.length[task]));
        cause(tasks.lengths[task].whyAtLeast(tasks.length[task]));
        cause(tasks.heights[task].whyAtLeast(tasks.height[task]));
      }
    }
    return domains.fail(id);
  }
}
