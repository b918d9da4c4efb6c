package org.hyperjoin.relational.budget;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.jspecify.annotations.Nullable;

/**
 * Parts of paths, each as its sums and its cost, of which none is as good as another in all of
 * them. They are sorted by their sums, under a tree that holds the least of each number in each
 * stretch.
 */
final class Front {
  /** A stretch this short is scanned. */
  private static final int BUCKET = 8;

  private final int width;
  private final int size;

  /** Each part as its sums and then its cost. */
  final long[] rows;

  private long @Nullable [] tree;

  /** The comparisons that no meter has been told of. */
  private long visits;

  /** Collects parts, and keeps the cheapest of those with the same sums. */
  static final class Builder {
    private final int width;
    private final Vectors sums;
    private long[] costs = new long[1];

    Builder(int width) {
      this.width = width;
      sums = new Vectors(width);
    }

    void offer(long[] vector, long cost) {
      int fresh = sums.size();
      int number = sums.intern(vector);
      costs = number < costs.length ? costs : Arrays.copyOf(costs, 2 * number);
      costs[number] = number == fresh ? cost : Math.min(cost, costs[number]);
    }

    Front build(Meter meter) {
      long[] data = sums.data();
      int[] order = Scopes.identity(sums.size());
      IntArrays.quickSort(order, (a, b) -> compare(data, a * width, b * width));
      long[] rows = new long[order.length * (width + 1)];
      for (int i = 0; i < order.length; i++) {
        System.arraycopy(data, order[i] * width, rows, i * (width + 1), width);
        rows[i * (width + 1) + width] = costs[order[i]];
      }
      meter.spend(32L * order.length * width);
      Front all = new Front(width, rows, order.length);
      return order.length < 2 ? all : all.undominated(meter);
    }

    private int compare(long[] data, int one, int other) {
      int i = 0;
      while (i + 1 < width && data[one + i] == data[other + i]) {
        i++;
      }
      return Long.compare(data[one + i], data[other + i]);
    }
  }

  private Front(int width, long[] rows, int size) {
    this.width = width;
    this.rows = rows;
    this.size = size;
  }

  int size() {
    return size;
  }

  long cost(int part) {
    return rows[part * (width + 1) + width];
  }

  /** The front of the parts that pass a test. */
  Front only(IntPredicate isKept) {
    long[] kept = new long[size * (width + 1)];
    int count = 0;
    for (int part = 0; part < size; part++) {
      if (isKept.test(part)) {
        System.arraycopy(rows, part * (width + 1), kept, count++ * (width + 1), width + 1);
      }
    }
    return new Front(width, kept, count);
  }

  /** Only an earlier part can be as good as a later one. */
  private Front undominated(Meter meter) {
    long[] kept = new long[rows.length];
    int count = 0;
    long cheapest = Long.MAX_VALUE;
    for (int part = 0; part < size; part++) {
      int at = part * (width + 1);
      long cost = cost(part);
      if (cost < cheapest
          || (width > 1 && search(1, 0, size, part, rows, at, cost + 1, cost) > cost)) {
        System.arraycopy(rows, at, kept, count++ * (width + 1), width + 1);
      }
      cheapest = Math.min(cheapest, cost);
      meter.spend(visits);
      visits = 0;
    }
    return new Front(width, kept, count);
  }

  /** The least cost of a part that fits some room, if that is below a bound, and else the bound. */
  long cheapest(long[] room, long bound) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rows[middle * (width + 1)] <= room[0]) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    if (width == 1) {
      return low == 0 ? bound : Math.min(bound, cost(low - 1));
    }
    return search(1, 0, size, low, room, 0, bound, Long.MIN_VALUE);
  }

  /** Looks among the parts of a stretch that lie before an end, until a cost is low enough. */
  private long search(
      int node, int from, int to, int end, long[] room, int at, long bound, long enough) {
    if (from >= end || bound <= enough) {
      return bound;
    }
    long best = bound;
    if (to - from <= BUCKET) {
      for (int part = from; part < Math.min(to, end); part++) {
        best = beats(rows, part, room, at, best) ? cost(part) : best;
      }
    } else if (beats(tree(), node, room, at, best)) {
      int middle = (from + to) >>> 1;
      best = search(2 * node + 1, middle, to, end, room, at, best, enough);
      best = search(2 * node, from, middle, end, room, at, best, enough);
    }
    return best;
  }

  private boolean beats(long[] numbers, int row, long[] room, int at, long bound) {
    int start = row * (width + 1);
    visits++;
    boolean beats = numbers[start + width] < bound;
    for (int i = 1; beats && i < width; i++) {
      beats = numbers[start + i] <= room[at + i];
    }
    return beats;
  }

  private long[] tree() {
    if (tree == null) {
      tree = new long[(4 * size / BUCKET + 2) * (width + 1)];
      Arrays.fill(tree, Long.MAX_VALUE);
      plant(tree, 1, 0, size);
    }
    return tree;
  }

  private void plant(long[] minima, int node, int from, int to) {
    boolean isLeaf = to - from <= BUCKET;
    if (!isLeaf) {
      plant(minima, 2 * node, from, (from + to) >>> 1);
      plant(minima, 2 * node + 1, (from + to) >>> 1, to);
    }
    long[] source = isLeaf ? rows : minima;
    for (int row = isLeaf ? from : 2 * node; row < (isLeaf ? to : 2 * node + 2); row++) {
      for (int i = 0; i <= width; i++) {
        minima[node * (width + 1) + i] =
            Math.min(minima[node * (width + 1) + i], source[row * (width + 1) + i]);
      }
    }
  }
}
