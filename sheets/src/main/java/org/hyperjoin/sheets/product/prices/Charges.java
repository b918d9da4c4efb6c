package org.hyperjoin.sheets.product.prices;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.sheets.product.values.Columns;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Row;

/** Rows of prices over the same options, which become one term of the costs. */
public final class Charges {
  /**
   * An amount for the products that have one of some values of each option.
   *
   * @param values {@link Ranges} for each option
   */
  record Charge(Row row, int[][] values, BigDecimal amount) {}

  final int[] scope;
  final List<Charge> all = new ArrayList<>();
  final Model model;

  Charges(Model model, int... scope) {
    this.model = model;
    this.scope = scope;
  }

  /** The error for a price that is merged over the values of several options. */
  public static String mergedOverOptions(Row row, int column) {
    return row.at(column)
        + "this price is merged over several options, so it may be for each or for any of them;"
        + " unmerge it and write it in each row, or write it once on a prices sheet with a column"
        + " for each option";
  }

  /** Adds what is left of a charge without the products of all from a place in the list on. */
  void addApart(Charge charge, int from) {
    apart(charge.values(), all.subList(from, all.size()).stream().map(Charge::values).toList())
        .forEach(piece -> all.add(new Charge(charge.row(), piece, charge.amount())));
  }

  /** Disjoint pieces of some cells that meet none of some others. */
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

  /** Takes the column of the rows' descriptions, or -1. */
  public Costs.Term term(int description) {
    List<String> texts =
        all.stream().map(charge -> Cells.unguard(charge.row().text(description))).toList();
    return new Costs.Term(
        scope,
        Columns.table(model, scope, all.stream().map(Charge::values), true),
        all.stream().map(Charge::amount).toList(),
        BigDecimal.ZERO,
        texts.stream().allMatch(String::isEmpty) ? List.of() : texts);
  }
}
