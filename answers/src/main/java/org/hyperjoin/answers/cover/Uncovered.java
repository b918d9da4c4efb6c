package org.hyperjoin.answers.cover;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;

/**
 * The combinations of a given number of values that no solution of a cover has yet. Values are
 * numbered across all variables. They stand in the rows of {@link Subsets}.
 */
final class Uncovered {
  private final int strength;
  private final BitSet[] rows;

  private final Subsets subsets;
  private final Meter meter;

  /**
   * Begins with every combination of values of different variables. Those of one variable must be
   * adjacent.
   */
  Uncovered(int strength, int[] owners, Meter meter) {
    this.strength = strength;
    this.meter = meter;
    subsets = new Subsets(strength, owners.length, 1);
    rows = new BitSet[subsets.count()];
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

  /** The values of a row, ascending. */
  int[] members(int row) {
    return subsets.members(row);
  }

  private BitSet rowOf(int[] members) {
    return rows[subsets.rowOf(members)];
  }

  /** Removes the combination of a row's values and one more, from each row that holds it. */
  void remove(int[] members, int value) {
    rowOf(members).clear(value);
    for (int i = 0; i < members.length; i++) {
      rows[subsets.rowOf(members, i, value)].clear(members[i]);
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
