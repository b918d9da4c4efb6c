package org.hyperjoin.engine.search.propagator.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Ranges;

/**
 * Arc consistency on two variables by bitwise operations, after Lecoutre and Vion. It has no
 * reversible state.
 */
public final class BinaryTable extends Propagator {
  /**
   * The relation as bits, which constraints on one table share.
   *
   * @param partners for each column and value, the values of the other column that go with it
   * @param mostConflicts for each column, the most values of the other that any of its values rules
   *     out
   */
  public record Index(long[][][] partners, int[] mostConflicts) {
    public static Index of(Table table, int[] sizes) {
      long[][][] partners = {
        new long[sizes[0]][Domains.words(sizes[1])], new long[sizes[1]][Domains.words(sizes[0])]
      };
      for (int row = 0; row < table.rows(); row++) {
        int left = table.cell(row, 0);
        int right = table.cell(row, 1);
        if (left >= 0 && right >= 0) {
          pair(partners, left, right);
        } else {
          int[] rights = Ranges.values(table.ranges(right, sizes[1]));
          for (int first : Ranges.values(table.ranges(left, sizes[0]))) {
            for (int second : rights) {
              pair(partners, first, second);
            }
          }
        }
      }
      int[] mostConflicts = new int[2];
      for (int column = 0; column < 2; column++) {
        for (long[] row : partners[column]) {
          mostConflicts[column] =
              Math.max(mostConflicts[column], settle(row, sizes[1 - column], table.allowed()));
        }
      }
      return new Index(partners, mostConflicts);
    }

    private static void pair(long[][][] partners, int left, int right) {
      partners[0][left][right >> 6] |= 1L << right;
      partners[1][right][left >> 6] |= 1L << left;
    }

    /** Complements a row of conflicts, and counts the values that it rules out. */
    private static int settle(long[] row, int size, boolean allowed) {
      int listed = 0;
      for (int word = 0; word < row.length; word++) {
        listed += Long.bitCount(row[word]);
        if (!allowed) {
          row[word] ^= word + 1 < row.length ? -1L : -1L >>> -size;
        }
      }
      return allowed ? size - listed : listed;
    }
  }

  private final long[][][] partners;
  private final int[] mostConflicts;

  public BinaryTable(Site site, Index index) {
    super(site);
    partners = index.partners();
    mostConflicts = index.mostConflicts();
  }

  @Override
  public boolean isEager() {
    return true;
  }

  @Override
  public boolean propagate(int changed) {
    return changed == ANY ? revise(0) && revise(1) : revise(changed == scope[0] ? 1 : 0);
  }

  private boolean revise(int column) {
    int variable = scope[column];
    int other = scope[1 - column];
    if (domains.size(other) > mostConflicts[column]) {
      return true;
    }
    long[][] fromOther = partners[1 - column];
    int otherWords = partners[column][0].length;
    for (int word = 0; word < fromOther[0].length; word++) {
      long unsupported = domains.word(variable, word);
      for (int otherWord = 0; unsupported != 0 && otherWord < otherWords; otherWord++) {
        for (long rest = domains.word(other, otherWord);
            rest != 0 && unsupported != 0;
            rest &= rest - 1) {
          unsupported &= ~fromOther[otherWord * Long.SIZE + Long.numberOfTrailingZeros(rest)][word];
        }
      }
      for (; unsupported != 0; unsupported &= unsupported - 1) {
        if (!domains.remove(
            variable, word * Long.SIZE + Long.numberOfTrailingZeros(unsupported), id)) {
          return false;
        }
      }
    }
    meter.add((long) fromOther[0].length * domains.size(other) / 2 + 2);
    return true;
  }

  /**
   * The value went because the other variable was assigned, or because all its partners had gone.
   */
  @Override
  public void explain(int variable, int value, int place, IntArrayList literals) {
    int column = variable == scope[0] ? 0 : 1;
    int other = scope[1 - column];
    int assignment = domains.assignmentBefore(other, place);
    if (assignment != Domains.NO_LITERAL) {
      literals.add(assignment);
      return;
    }
    long[] row = partners[column][value];
    for (int word = 0; word < row.length; word++) {
      for (long rest = row[word]; rest != 0; rest &= rest - 1) {
        literals.add(domains.removed(other, word * Long.SIZE + Long.numberOfTrailingZeros(rest)));
      }
    }
  }
}
