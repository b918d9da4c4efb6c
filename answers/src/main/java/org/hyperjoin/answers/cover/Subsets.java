package org.hyperjoin.answers.cover;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hyperjoin.error.LimitException;

/**
 * Numbers the sets of all but one value of a combination, in the combinatorial number system. Each
 * such set has a <em>row</em> of bits for the values that complete it, so a combination of t values
 * stands in t rows.
 */
final class Subsets {
  /** The rows of bits of one thread may fill this part of the heap. */
  private static final int HEAP_SHARE = 4;

  /** What a row takes beside its bits. */
  private static final int ROW_BYTES = 48;

  private final int size;

  /** Binomial coefficients, by how many are picked and then from how many. */
  private final long[][] binomials;

  /** Refuses combinations for which the heap has no room in so many sets of rows. */
  Subsets(int strength, int values, int copies) {
    size = strength - 1;
    double count =
        IntStream.range(0, size)
            .mapToDouble(i -> (values - i) / (i + 1.0))
            .reduce(1, (a, b) -> a * b);
    if (count > Integer.MAX_VALUE / 2.0
        || copies * count * (ROW_BYTES + values / 8.0)
            > (double) Runtime.getRuntime().maxMemory() / HEAP_SHARE) {
      throw new LimitException(
          "the combinations of "
              + strength
              + " among "
              + values
              + " values do not fit the heap; ask for fewer values or variables");
    }
    binomials = new long[strength][values + 1];
    Arrays.fill(binomials[0], 1);
    for (int picked = 1; picked < strength; picked++) {
      for (int from = 1; from <= values; from++) {
        binomials[picked][from] = binomials[picked][from - 1] + binomials[picked - 1][from - 1];
      }
    }
  }

  int count() {
    return (int) binomials[size][binomials[size].length - 1];
  }

  /** The values of a row, ascending. */
  int[] members(int row) {
    int[] members = new int[size];
    long rest = row;
    for (int picked = size; picked > 0; picked--) {
      int found =
          Arrays.binarySearch(binomials[picked], picked - 1, binomials[picked].length, rest);
      members[picked - 1] = found >= 0 ? found : ~found - 1;
      rest -= binomials[picked][members[picked - 1]];
    }
    return members;
  }

  /** The row of some distinct values, in any order. */
  int rowOf(int[] members) {
    long row = 0;
    for (int member : members) {
      int rank = 1;
      for (int other : members) {
        rank += other < member ? 1 : 0;
      }
      row += binomials[rank][member];
    }
    return (int) row;
  }

  /** The row in which a value takes the place of one of some members. */
  int rowOf(int[] members, int place, int value) {
    int replaced = members[place];
    members[place] = value;
    int row = rowOf(members);
    members[place] = replaced;
    return row;
  }
}
