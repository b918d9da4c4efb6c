package org.hyperjoin.solver.answer.cover;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;

/**
 * The combinations of a given number of values that no solution of a cover has yet. Values are
 * numbered across all variables. Each set of all but one has a <em>row</em>: the bits of the values
 * that complete it.
 */
final class Uncovered {
  /** The rows may fill this part of the heap. */
  private static final int HEAP_SHARE = 4;

  /** What a row takes beside its bits. */
  private static final int ROW_BYTES = 48;

  private final int strength;
  private final BitSet[] rows;

  /** Binomial coefficients, by how many are picked and then from how many. */
  private final long[][] binomials;

  private final Meter meter;

  /**
   * Begins with every combination of values of different variables. Those of one variable must be
   * adjacent.
   */
  Uncovered(int strength, int[] owners, Meter meter) {
    this.strength = strength;
    this.meter = meter;
    double count =
        IntStream.range(0, strength - 1)
            .mapToDouble(i -> (owners.length - i) / (i + 1.0))
            .reduce(1, (a, b) -> a * b);
    if (count > Integer.MAX_VALUE / 2.0
        || count * (ROW_BYTES + owners.length / 8.0)
            > (double) Runtime.getRuntime().maxMemory() / HEAP_SHARE) {
      throw new LimitException(
          "the combinations of "
              + strength
              + " among "
              + owners.length
              + " values do not fit the heap; ask for fewer values or variables");
    }
    binomials = new long[strength][owners.length + 1];
    Arrays.fill(binomials[0], 1);
    for (int picked = 1; picked < strength; picked++) {
      for (int from = 1; from <= owners.length; from++) {
        binomials[picked][from] = binomials[picked][from - 1] + binomials[picked - 1][from - 1];
      }
    }
    rows = new BitSet[(int) binomials[strength - 1][owners.length]];
    for (int row = 0; row < rows.length; row++) {
      meter.add(owners.length);
      int[] variables =
          Arrays.stream(members(row)).map(value -> owners[value]).distinct().toArray();
      rows[row] = new BitSet();
      for (int value = 0; variables.length == strength - 1 && value < owners.length; value++) {
        rows[row].set(value, Scopes.indexOf(variables, owners[value]) < 0);
      }
    }
  }

  int rowCount() {
    return rows.length;
  }

  BitSet row(int row) {
    return rows[row];
  }

  /** The values of a row, ascending. Rows are numbered in the combinatorial number system. */
  int[] members(int row) {
    int[] members = new int[strength - 1];
    long rest = row;
    for (int picked = members.length; picked > 0; picked--) {
      int found =
          Arrays.binarySearch(binomials[picked], picked - 1, binomials[picked].length, rest);
      members[picked - 1] = found >= 0 ? found : ~found - 1;
      rest -= binomials[picked][members[picked - 1]];
    }
    return members;
  }

  private BitSet rowOf(int[] members) {
    int[] sorted = members.clone();
    Arrays.sort(sorted);
    long row = 0;
    for (int i = 0; i < sorted.length; i++) {
      row += binomials[i + 1][sorted[i]];
    }
    return rows[(int) row];
  }

  /** Removes the combination of a row's values and one more, from each row that holds it. */
  void remove(int[] members, int value) {
    rowOf(members).clear(value);
    for (int i = 0; i < members.length; i++) {
      int[] others = members.clone();
      others[i] = value;
      rowOf(others).clear(members[i]);
    }
  }

  /**
   * Visits each row that is made of the last of some values and of earlier ones. With a strength of
   * 1 there is none.
   */
  void rowsEndingIn(IntList values, Consumer<BitSet> visitor) {
    if (strength > 1) {
      int[] members = new int[strength - 1];
      members[0] = values.getInt(values.size() - 1);
      complete(members, 1, values, values.size() - 1, visitor);
    }
  }

  private void complete(
      int[] members, int filled, IntList values, int end, Consumer<BitSet> visitor) {
    if (filled == members.length) {
      meter.add(16);
      visitor.accept(rowOf(members));
      return;
    }
    for (int place = 0; place < end; place++) {
      members[filled] = values.getInt(place);
      complete(members, filled + 1, values, place, visitor);
    }
  }

  /** Removes all combinations among the values of a solution. */
  void cover(IntList values) {
    BitSet bits = new BitSet();
    values.forEach((int value) -> bits.set(value));
    complete(new int[strength - 1], 0, values, values.size(), row -> row.andNot(bits));
  }
}
