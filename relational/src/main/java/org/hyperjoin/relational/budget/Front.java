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

  /**
   * Collects parts. While few of them are worth keeping, each is compared with all at once. Beyond
   * that, it keeps the cheapest of those with the same sums, and compares at the end.
   */
  static final class Builder {
    private static final long[] NOTHING = {};

    private final int width;
    private long[] few = NOTHING;
    private int count;
    private @Nullable Vectors many;
    private long[] costs = NOTHING;

    Builder(int width) {
      this.width = width;
    }

    void offer(long[] vector, long cost) {
      if (many == null && count == BUCKET) {
        many = new Vectors(width);
        for (int part = 0, at = 0; part < count; part++, at += width + 1) {
          note(many, Arrays.copyOfRange(few, at, at + width), few[at + width]);
        }
      }
      if (many != null) {
        note(many, vector, cost);
      } else if (!isBeaten(vector, cost)) {
        insert(vector, cost);
      }
    }

    private boolean isBeaten(long[] vector, long cost) {
      for (int at = 0; at < count * (width + 1); at += width + 1) {
        if (few[at + width] <= cost && isAtMost(few, at, vector, 0)) {
          return true;
        }
      }
      return false;
    }

    private boolean isAtMost(long[] one, int first, long[] other, int second) {
      for (int i = 0; i < width; i++) {
        if (one[first + i] > other[second + i]) {
          return false;
        }
      }
      return true;
    }

    /** Drops the parts that the new one beats, and puts that in its place by its first sum. */
    private void insert(long[] vector, long cost) {
      int length = width + 1;
      int end = 0;
      int place = 0;
      for (int at = 0; at < count * length; at += length) {
        if (cost > few[at + width] || !isAtMost(vector, 0, few, at)) {
          System.arraycopy(few, at, few, end, length);
          end += length;
          place = few[end - length] <= vector[0] ? end : place;
        }
      }
      few = end + length <= few.length ? few : Arrays.copyOf(few, 2 * end + length);
      System.arraycopy(few, place, few, place + length, end - place);
      System.arraycopy(vector, 0, few, place, width);
      few[place + width] = cost;
      count = end / length + 1;
    }

    private void note(Vectors sums, long[] vector, long cost) {
      int fresh = sums.size();
      int number = sums.intern(vector);
      costs = number < costs.length ? costs : Arrays.copyOf(costs, 2 * number + BUCKET);
      costs[number] = number == fresh ? cost : Math.min(cost, costs[number]);
    }

    Front build(Meter meter) {
      Vectors sums = many;
      if (sums == null) {
        return new Front(width, few, count);
      }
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
