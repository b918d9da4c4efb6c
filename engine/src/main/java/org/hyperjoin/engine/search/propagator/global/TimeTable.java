package org.hyperjoin.engine.search.propagator.global;

import java.util.Arrays;
import org.hyperjoin.engine.search.propagator.EagerlyExplained;
import org.hyperjoin.engine.search.state.Bounds;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.model.Domain;
import org.hyperjoin.relational.network.Factor;

/**
 * Keeps a cumulative constraint by the profile of the parts that tasks are sure to cover: the limit
 * is at least its peak, and no task may lie where it would not fit on top. Each conclusion names
 * only enough tasks, and only the stretch of time that matters.
 */
public final class TimeTable extends EagerlyExplained {
  /** An event is its time, above this many bits for its task and whether that ends. */
  private static final int TASK_BITS = 28;

  private final Tasks tasks;
  private final long[] events;

  // The profile: from each time to the next, the load.
  private final long[] times;
  private final long[] loads;
  private int steps;

  public TimeTable(Site site, Factor.Load load, Bounds bounds, Domain[] values) {
    super(site);
    tasks = new Tasks(load, bounds, values);
    events = new long[2 * tasks.count];
    times = new long[events.length + 1];
    loads = new long[times.length];
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public boolean propagate(int changed) {
    meter.add(12L * tasks.count);
    tasks.read();
    int peak = buildProfile();
    if (steps == 0) {
      return true;
    }
    long most = tasks.limit.upper();
    if (loads[peak] > tasks.limit.lower()) {
      long needed = Math.min(loads[peak], most + 1);
      long middle = Math.floorDiv(times[peak] + times[peak + 1], 2);
      because();
      blameLoad(middle, middle + 1, needed, -1);
      if (needed > most) {
        cause(tasks.limit.whyAtMost(most));
        return domains.fail(id);
      }
      if (!domains.set(tasks.limit.atLeast(needed), id)) {
        return false;
      }
    }
    for (int task = 0; task < tasks.count; task++) {
      if (tasks.length[task] > 0
          && tasks.earliest[task] < tasks.latest[task]
          && tasks.height[task] > 0
          && tasks.height[task] + loads[peak] > most
          && !(delay(task, most) && advance(task, most))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the step with the highest load. The last step has none. */
  private int buildProfile() {
    int count = 0;
    for (int task = 0; task < tasks.count; task++) {
      long end = tasks.earliest[task] + tasks.length[task];
      if (tasks.latest[task] < end && tasks.height[task] > 0) {
        events[count++] = tasks.latest[task] << TASK_BITS | 2L * task;
        events[count++] = end << TASK_BITS | (2L * task + 1);
      }
    }
    Arrays.sort(events, 0, count);
    meter.add(4L * count);
    steps = 0;
    int peak = 0;
    long load = 0;
    for (int i = 0; i < count; i++) {
      int end = (int) (events[i] & (1 << TASK_BITS) - 1);
      load += end % 2 == 0 ? tasks.height[end / 2] : -tasks.height[end / 2];
      if (i + 1 == count || events[i + 1] >> TASK_BITS != events[i] >> TASK_BITS) {
        times[steps] = events[i] >> TASK_BITS;
        loads[steps] = load;
        peak = load > loads[peak] ? steps : peak;
        steps++;
      }
    }
    return peak;
  }

  private boolean covers(int task, long from, long to) {
    return tasks.latest[task] <= from && tasks.earliest[task] + tasks.length[task] >= to;
  }

  private boolean blocks(int step, int task, long most) {
    return loads[step] > 0
        && loads[step] + tasks.height[task] > most
        && !covers(task, times[step], times[step + 1]);
  }

  /** The last step that begins at or before a time, or -1. */
  private int stepAt(long time) {
    int at = Arrays.binarySearch(times, 0, steps, time);
    return at >= 0 ? at : ~at - 1;
  }

  /** Moves a task's first origin past each step that it would meet and not fit on. */
  private boolean delay(int task, long most) {
    Quantity origin = tasks.origins[task];
    long length = tasks.length[task];
    long start = tasks.earliest[task];
    int pushed = Domains.NO_LITERAL;
    for (int step = Math.max(0, stepAt(start));
        step + 1 < steps && times[step] < start + length;
        step++) {
      meter.add(1);
      if (blocks(step, task, most)) {
        long met = Math.min(times[step + 1], start + length) - 1;
        start = Math.max(met + 1, Math.min(times[step + 1], tasks.latest[task] + 1));
        blameStep(task, met, start, most);
        cause(pushed == Domains.NO_LITERAL ? origin.whyAtLeast(met - length + 1) : pushed);
        if (start > tasks.latest[task]) {
          cause(origin.whyAtMost(start - 1));
          return domains.fail(id);
        }
        pushed = origin.atLeast(start);
        if (!domains.set(pushed, id)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The same for its last origin, from the right. */
  private boolean advance(int task, long most) {
    Quantity origin = tasks.origins[task];
    long length = tasks.length[task];
    long start = tasks.latest[task];
    int pushed = Domains.NO_LITERAL;
    for (int step = Math.min(steps - 2, stepAt(start + length - 1));
        step >= 0 && times[step + 1] > start;
        step--) {
      meter.add(1);
      if (blocks(step, task, most)) {
        long met = Math.max(times[step], start);
        long from = Math.min(met, Math.max(times[step], tasks.earliest[task] + length - 1));
        start = from - length;
        blameStep(task, from, met + 1, most);
        cause(pushed == Domains.NO_LITERAL ? origin.whyAtMost(met) : pushed);
        if (start < tasks.earliest[task]) {
          cause(origin.whyAtLeast(start + 1));
          return domains.fail(id);
        }
        pushed = Literals.not(origin.atLeast(start + 1));
        if (!domains.set(pushed, id)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Begins the causes for which a task cannot run at any time of a stretch. */
  private void blameStep(int task, long from, long to, long most) {
    because();
    cause(tasks.limit.whyAtMost(most));
    cause(tasks.lengths[task].whyAtLeast(tasks.length[task]));
    cause(tasks.heights[task].whyAtLeast(tasks.height[task]));
    blameLoad(from, to, most + 1 - tasks.height[task], task);
  }

  /** Names other tasks than one that cover a stretch, until they make up a load. */
  private void blameLoad(long from, long to, long load, int except) {
    meter.add(tasks.count);
    long left = load;
    for (int task = 0; left > 0; task++) {
      if (task != except && tasks.height[task] > 0 && covers(task, from, to)) {
        cause(tasks.origins[task].whyAtMost(from));
        cause(tasks.origins[task].whyAtLeast(to - tasks.length[task]));
        cause(tasks.lengths[task].whyAtLeast(tasks.length[task]));
        cause(tasks.heights[task].whyAtLeast(Math.min(left, tasks.height[task])));
        left -= tasks.height[task];
      }
    }
  }
}
