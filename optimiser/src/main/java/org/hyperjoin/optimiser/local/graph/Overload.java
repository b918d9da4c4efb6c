package org.hyperjoin.optimiser.local.graph;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The violation of a cumulative constraint: the load above the limit, summed over time. Its inputs
 * are the origins, the lengths, the heights and the limit.
 */
final class Overload extends Node {
  /** An event is its time, above this many bits for its task and whether that ends. */
  private static final int TASK_BITS = 20;

  private final int count;
  private final long[] events;

  Overload(Node[] inputs) {
    super(inputs, 0, most(inputs));
    count = inputs.length / 3;
    events = new long[2 * count];
    for (int task = 0; task < count; task++) {
      step +=
          (double) inputs[count + task].greatest
              * (double) inputs[2 * count + task].greatest
              / count;
    }
    step = Math.max(1, step / Decision.PARTS_PER_STEP);
  }

  /** Refuses negative heights and limits, since a load of 0 must be fine. */
  private static long most(Node[] inputs) {
    int count = inputs.length / 3;
    if (2 * count >= 1 << TASK_BITS
        || Arrays.stream(inputs, 2 * count, inputs.length).anyMatch(input -> input.least < 0)
        || Arrays.stream(inputs)
            .anyMatch(input -> Math.max(-input.least, input.greatest) > SAFE / 4)) {
      throw new ArithmeticException("the tasks are not plain");
    }
    return IntStream.range(0, count)
        .mapToLong(
            task ->
                Math.multiplyExact(
                    Math.max(0, inputs[count + task].greatest), inputs[2 * count + task].greatest))
        .reduce(0, Math::addExact);
  }

  @Override
  long compute() {
    for (int task = 0; task < count; task++) {
      long origin = inputs[task].value;
      events[2 * task] = origin << TASK_BITS | 2L * task;
      events[2 * task + 1] =
          (origin + Math.max(0, inputs[count + task].value)) << TASK_BITS | (2L * task + 1);
    }
    Arrays.sort(events);
    long above = -inputs[3 * count].value;
    long area = 0;
    long time = 0;
    for (long event : events) {
      area += Math.max(0, above) * ((event >> TASK_BITS) - time);
      time = event >> TASK_BITS;
      int end = (int) (event & (1 << TASK_BITS) - 1);
      above += (end % 2 == 0 ? 1 : -1) * inputs[2 * count + end / 2].value;
    }
    return area;
  }

  @Override
  int work() {
    return 1 + 6 * count;
  }
}
