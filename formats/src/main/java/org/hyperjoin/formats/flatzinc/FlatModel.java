package org.hyperjoin.formats.flatzinc;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * A FlatZinc file as it is written, with its parameters and aliases put in. A value in it is a
 * {@code Long}, a {@link Numbers}, a {@link Var}, a {@code String}, a {@code Double}, a {@link
 * Call} in an annotation, or a list of those. True and false are 1 and 0.
 */
final class FlatModel {
  /** A constant set, as pairs of the least and the greatest value of each of its ranges. */
  record Numbers(long[] ends) {
    /** The set as {@link Ranges}, without what lies beyond all values. */
    int[] ranges() {
      IntArrayList pairs = new IntArrayList();
      for (int at = 0; at < ends.length; at += 2) {
        pairs.addElements(pairs.size(), Ranges.between(ends[at], ends[at + 1]));
      }
      return Ranges.union(pairs);
    }

    boolean isEmpty() {
      return ends.length == 0;
    }

    long least() {
      return isEmpty() ? 1 : ends[0];
    }

    long greatest() {
      return isEmpty() ? 0 : ends[ends.length - 1];
    }

    static Numbers between(long low, long high) {
      return new Numbers(low > high ? new long[0] : new long[] {low, high});
    }

    static Numbers of(LongStream values) {
      LongArrayList ends = new LongArrayList();
      for (long value : values.sorted().distinct().toArray()) {
        if (!ends.isEmpty() && ends.getLong(ends.size() - 1) == value - 1) {
          ends.set(ends.size() - 1, value);
        } else {
          ends.add(value);
          ends.add(value);
        }
      }
      return new Numbers(ends.toLongArray());
    }
  }

  /** The types of variables. */
  enum Kind {
    BOOL,
    INT,
    SET
  }

  /**
   * A variable.
   *
   * @param number its place among all
   * @param domain its values or, for a set, its possible elements; null if there is no bound
   */
  record Var(
      int number,
      String name,
      Kind kind,
      @Nullable Numbers domain,
      boolean isIntroduced,
      int line) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Var var && var.number == number;
    }

    @Override
    public int hashCode() {
      return number;
    }
  }

  /**
   * A constraint or an annotation.
   *
   * @param defined the variable that the file says it defines, if any
   */
  record Call(String name, List<Object> arguments, @Nullable Var defined, int line) {}

  /**
   * What is to be printed of a solution.
   *
   * @param indices the index sets of an array, and none for a single value
   */
  record Output(String name, Kind kind, List<Numbers> indices, List<Object> cells) {}

  final List<Var> variables = new ArrayList<>();
  final List<Call> constraints = new ArrayList<>();
  final List<Output> outputs = new ArrayList<>();

  /** The annotations that each advise how to search some variables. */
  final List<Call> search = new ArrayList<>();

  /** A variable or a number, or null if any solution will do. */
  @Nullable Object objective;

  boolean maximizes;

  /** Visits each variable in a value, as often as it stands there. */
  static void forEachVariable(Object value, Consumer<Var> visitor) {
    if (value instanceof Var variable) {
      visitor.accept(variable);
    } else if (value instanceof List<?> list) {
      list.forEach(entry -> forEachVariable(entry, visitor));
    }
  }
}
