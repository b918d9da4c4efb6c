package org.hyperjoin.engine.search.propagator.global;

import java.util.Arrays;
import org.hyperjoin.engine.search.state.Bounds;
import org.hyperjoin.model.Domain;
import org.hyperjoin.relational.network.Factor;

/** The tasks of a {@link Factor.Load}, and their bounds as they were last read. */
final class Tasks {
  final int count;
  final Quantity[] origins;
  final Quantity[] lengths;
  final Quantity[] heights;
  final Quantity limit;

  // For each task: its first and last origin, and its least length and height.
  final long[] earliest;
  final long[] latest;
  final long[] length;
  final long[] height;

  Tasks(Factor.Load load, Bounds bounds, Domain[] values) {
    Quantity[] all =
        Arrays.stream(load.operands())
            .mapToObj(variable -> new Quantity(bounds, variable, values[variable]))
            .toArray(Quantity[]::new);
    count = all.length / 3;
    origins = Arrays.copyOfRange(all, 0, count);
    lengths = Arrays.copyOfRange(all, count, 2 * count);
    heights = Arrays.copyOfRange(all, 2 * count, 3 * count);
    limit = all[3 * count];
    earliest = new long[count];
    latest = new long[count];
    length = new long[count];
    height = new long[count];
  }

  void read() {
    for (int task = 0; task < count; task++) {
      earliest[task] = origins[task].lower();
      latest[task] = origins[task].upper();
      length[task] = lengths[task].lower();
      height[task] = heights[task].lower();
    }
  }
}
