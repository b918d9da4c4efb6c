package org.hyperjoin.sheets.product.prices;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.model.base.Ranges;

/**
 * Sets of products that each have one of some values of each option, as {@link Ranges} for each.
 */
final class Boxes {
  private Boxes() {}

  /** Disjoint pieces of a box that meet none of some others. */
  static List<int[][]> apart(int[][] cells, List<int[][]> others) {
    List<int[][]> pieces = List.<int[][]>of(cells);
    for (int[][] other : others) {
      pieces = pieces.stream().flatMap(piece -> minus(piece, other).stream()).toList();
    }
    return pieces;
  }

  static boolean meet(int[][] one, int[][] other) {
    return IntStream.range(0, one.length)
        .allMatch(i -> Ranges.intersect(one[i], other[i]).length > 0);
  }

  /** Disjoint pieces: each agrees with the other up to some column, and leaves it there. */
  private static List<int[][]> minus(int[][] one, int[][] other) {
    if (!meet(one, other)) {
      return List.<int[][]>of(one);
    }
    List<int[][]> pieces = new ArrayList<>();
    int[][] common = one.clone();
    for (int i = 0; i < one.length; i++) {
      int[][] piece = common.clone();
      piece[i] = Ranges.minus(one[i], other[i]);
      if (piece[i].length > 0) {
        pieces.add(piece);
      }
      common[i] = Ranges.intersect(one[i], other[i]);
    }
    return pieces;
  }
}
