package org.hyperjoin.relational.columns;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.diagram.Algebra;
import org.jspecify.annotations.Nullable;

/**
 * Joins sorted columns one variable at a time, and sums out the last variables in an algebra. For
 * each variable it goes through the values of the input with the fewest rows left, and looks them
 * up in the others. So a cycle is joined within the largest size that its result can have, and
 * never through the join of two of its tables.
 *
 * <p>A slot is a column of an input. It holds the stretch of the rows that agree with the values of
 * the columns before it. Each input has one more slot, for the row that agrees with all.
 */
final class GenericJoin<T> {
  /** Storing a row and its weight takes about as many bytes, and so units of work. */
  private static final int ROW_WORK = 64;

  private final int[] variables;
  private final int kept;
  private final Algebra<T> algebra;
  private final T zero;
  private final T one;
  private final Meter meter;

  /** By slot: the column, and for a first column that is searched where each value begins. */
  private final int[][] keys;

  private final int[] @Nullable [] starts;
  private final int[] from;
  private final int[] to;

  /** By slot, how far the look-ups within its stretch have come. */
  private final int[] cursors;

  /** The weights of an input, and the slot that holds its current row. */
  private record Weights<T>(ObjectArrayList<T> byRow, int slot) {}

  /** What is kept for one variable. */
  private final class Level {
    int[] slots = new int[0];

    /** Of the inputs whose last column this is. */
    final ObjectArrayList<Weights<T>> ending = new ObjectArrayList<>();

    final IntArrayList ends = new IntArrayList();
    final ObjectArrayList<T> parts = new ObjectArrayList<>();
    final IntArrayList output = new IntArrayList();
    boolean stopsAtFirst;

    /** Whether it does not matter which values the parts go with. */
    boolean isBlind;

    int value;
  }

  private final ObjectArrayList<Level> levels = new ObjectArrayList<>();

  /** Of the inputs that have only kept variables. */
  private final ObjectArrayList<Weights<T>> keptWeights = new ObjectArrayList<>();

  private final ObjectArrayList<T> results = new ObjectArrayList<>();
  private boolean isWeighted;

  private GenericJoin(
      List<Columns<T>> inputs,
      int[] variables,
      int kept,
      int[] domainSizes,
      Algebra<T> algebra,
      Meter meter) {
    this.variables = variables;
    this.kept = kept;
    this.algebra = algebra;
    this.meter = meter;
    zero = algebra.zero();
    one = algebra.one();
    for (int variable : variables) {
      Level level = new Level();
      level.stopsAtFirst = algebra.stopsAtFirst() || algebra.hides(variable);
      level.isBlind = algebra.isBlindTo(variable) || algebra.hides(variable);
      levels.add(level);
    }
    int count = inputs.stream().mapToInt(input -> input.scope().length + 1).sum();
    keys = new int[count][];
    starts = new int[count][];
    from = new int[count];
    to = new int[count];
    cursors = new int[count];
    int slot = 0;
    for (Columns<T> input : inputs) {
      enlist(
          input.sortedBy(Scopes.shared(variables, input.scope()), domainSizes, meter),
          slot,
          domainSizes);
      slot += input.scope().length + 1;
    }
  }

  private void enlist(Columns<T> input, int first, int[] domainSizes) {
    int[] places = Scopes.columns(variables, input.scope());
    to[first] = input.rows();
    for (int column = 0; column < places.length; column++) {
      Level level = levels.get(places[column]);
      level.slots = Scopes.concat(level.slots, new int[] {first + column});
      keys[first + column] = input.values()[column];
    }
    if (places.length > 0 && places[0] > 0) {
      starts[first] = RowSort.starts(keys[first], 0, input.rows(), domainSizes[input.scope()[0]]);
    }
    if (input.weights() != null) {
      int last = places.length == 0 ? -1 : places[places.length - 1];
      (last < kept ? keptWeights : levels.get(last).ending)
          .add(new Weights<>(input.weights(), first + places.length));
    }
  }

  /**
   * Joins the inputs, and sums out all but the first variables.
   *
   * @param variables those of all inputs; the summed ones are decided in this order
   */
  static <T> Columns<T> of(
      List<Columns<T>> inputs,
      int[] variables,
      int kept,
      int[] domainSizes,
      Algebra<T> algebra,
      Meter meter) {
    int[] order = connected(inputs, variables);
    List<Columns<T>> parts =
        Arrays.equals(order, variables)
            ? inputs
            : List.of(
                new GenericJoin<>(inputs, order, order.length, domainSizes, algebra, meter).run());
    return new GenericJoin<>(parts, variables, kept, domainSizes, algebra, meter).run();
  }

  /**
   * The variables in their order, but that each waits until it shares an input with an earlier one.
   * Otherwise the two ends of a path would be paired in every way before its middle is looked at.
   */
  private static <T> int[] connected(List<Columns<T>> inputs, int[] variables) {
    IntArrayList waiting = new IntArrayList(variables);
    IntSet reached = new IntOpenHashSet();
    int[] order = new int[variables.length];
    for (int place = 0; place < order.length; place++) {
      int next =
          IntStream.range(0, waiting.size())
              .filter(at -> reached.contains(waiting.getInt(at)))
              .findFirst()
              .orElse(0);
      order[place] = waiting.removeInt(next);
      for (Columns<T> input : inputs) {
        if (Scopes.indexOf(input.scope(), order[place]) >= 0) {
          reached.addAll(IntList.of(input.scope()));
        }
      }
    }
    return order;
  }

  private Columns<T> run() {
    keep(0);
    int[][] values = new int[kept][];
    Arrays.setAll(values, depth -> levels.get(depth).output.toIntArray());
    return new Columns<>(
        Arrays.copyOf(variables, kept),
        values,
        results.size(),
        isWeighted || kept == 0 ? results : null,
        true);
  }

  /** Stores the rows that agree with the values so far. */
  private void keep(int depth) {
    if (depth == kept) {
      store(sum(depth));
      return;
    }
    Level level = levels.get(depth);
    int lead = open(level);
    while (next(level, lead)) {
      keep(depth + 1);
    }
  }

  private void store(T sum) {
    if (sum != zero) {
      meter.spend(ROW_WORK);
      T weight = weighed(sum, keptWeights);
      isWeighted |= weight != one;
      results.add(weight);
      for (int depth = 0; depth < kept; depth++) {
        levels.get(depth).output.add(levels.get(depth).value);
      }
    }
  }

  /**
   * The sum over the variables from a depth on. If that is nothing, it is the very {@link #zero}.
   */
  private T sum(int depth) {
    if (depth == variables.length) {
      return one;
    }
    Level level = levels.get(depth);
    int lead = open(level);
    int covered = 0;
    while (!(level.stopsAtFirst && covered > 0) && next(level, lead)) {
      T below = depth + 1 == variables.length ? one : sum(depth + 1);
      if (below != zero) {
        T part = weighed(below, level.ending);
        if (covered == 0 && level.isBlind && cursors[lead] == to[lead]) {
          return part;
        }
        if (level.value > covered && !level.isBlind) {
          level.ends.add(level.value);
          level.parts.add(zero);
        }
        covered = level.isBlind ? covered + 1 : level.value + 1;
        level.ends.add(covered);
        level.parts.add(part);
      }
    }
    if (covered == 0) {
      return zero;
    }
    T sum = algebra.decide(variables[depth], level.ends, level.parts);
    level.ends.clear();
    level.parts.clear();
    return algebra.isZero(sum) ? zero : sum;
  }

  private T weighed(T value, ObjectArrayList<Weights<T>> factors) {
    T product = value;
    for (int i = 0; i < factors.size(); i++) {
      T weight = factors.get(i).byRow().get(from[factors.get(i).slot()]);
      product = product == one ? weight : algebra.times(weight, product);
    }
    return product;
  }

  /** Rewinds a level, and returns its slot with the fewest rows. */
  private int open(Level level) {
    int lead = level.slots[0];
    for (int slot : level.slots) {
      cursors[slot] = from[slot];
      lead = to[slot] - from[slot] < to[lead] - from[lead] ? slot : lead;
    }
    return lead;
  }

  /** Moves to the next value that all inputs have, and narrows each to it. */
  private boolean next(Level level, int lead) {
    int[] own = keys[lead];
    int first = cursors[lead];
    int end = to[lead];
    int tried = 0;
    boolean found = false;
    while (first < end && !found) {
      int value = own[first];
      int last = seek(own, first + 1, end, value + 1);
      from[lead + 1] = first;
      to[lead + 1] = last;
      level.value = value;
      found = true;
      for (int i = 0; found && i < level.slots.length; i++) {
        found = level.slots[i] == lead || narrow(level.slots[i], value);
      }
      first = last;
      tried += level.slots.length;
    }
    cursors[lead] = first;
    meter.spend(tried);
    return found;
  }

  private boolean narrow(int slot, int value) {
    int[] index = starts[slot];
    if (index != null) {
      from[slot + 1] = index[value];
      to[slot + 1] = index[value + 1];
      return index[value] < index[value + 1];
    }
    int[] own = keys[slot];
    int first = seek(own, cursors[slot], to[slot], value);
    cursors[slot] = first;
    if (first == to[slot] || own[first] != value) {
      return false;
    }
    from[slot + 1] = first;
    to[slot + 1] = seek(own, first + 1, to[slot], value + 1);
    return true;
  }

  /**
   * The first place in a stretch whose key is at least a value, in time logarithmic in its
   * distance.
   */
  private static int seek(int[] keys, int first, int end, int value) {
    int low = first;
    int high = first;
    for (int step = 1; high < end && keys[high] < value; step *= 2) {
      low = high + 1;
      high += step;
    }
    high = Math.min(high, end);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (keys[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
