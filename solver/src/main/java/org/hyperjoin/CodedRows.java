package org.hyperjoin;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;

/**
 * Columns seen as rows.
 *
 * <p>Each column has its distinct cells, and every row's place among them. So {@link
 * ProblemBuilder} looks each of them up only once.
 */
final class CodedRows extends AbstractList<List<Object>> {
  private final List<? extends List<?>> cells;
  private final int[][] columns;

  CodedRows(List<? extends List<?>> cells, int[][] columns) {
    if (Arrays.stream(columns).anyMatch(column -> column.length != columns[0].length)) {
      throw new InputException("the columns of a table differ in length");
    }
    this.cells = cells;
    this.columns = columns;
  }

  @Override
  public List<Object> get(int row) {
    return IntStream.range(0, columns.length)
        .<Object>mapToObj(column -> cells.get(column).get(columns[column][row]))
        .toList();
  }

  @Override
  public int size() {
    return columns.length == 0 ? 0 : columns[0].length;
  }

  int width() {
    return columns.length;
  }

  /**
   * The rows end to end, given what a cell of a column becomes. Cells that no row has are not asked
   * for.
   */
  int[] translated(ToIntBiFunction<Integer, Object> meaning) {
    int[] all = new int[Math.multiplyExact(size(), columns.length)];
    for (int column = 0; column < columns.length; column++) {
      int[] known = new int[cells.get(column).size()];
      BitSet asked = new BitSet();
      for (int row = 0; row < columns[column].length; row++) {
        int place = columns[column][row];
        if (!asked.get(place)) {
          asked.set(place);
          known[place] = meaning.applyAsInt(column, cells.get(column).get(place));
        }
        all[row * columns.length + column] = known[place];
      }
    }
    return all;
  }
}
