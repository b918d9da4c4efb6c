package org.hyperjoin.sheets.product.prices;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.sheets.product.values.CellValues;
import org.hyperjoin.sheets.product.values.Columns;
import org.jspecify.annotations.Nullable;

/**
 * Prices for two numeric options, each for the sizes up to the numbers of its row and its column.
 * An empty cell, or a size beyond the last, is not offered. An option that is not there has no
 * size, so the grid leaves such a product alone.
 */
public final class SizeGrid {
  private final Model model;
  private final int[] scope;
  private final List<int[]> columns = new ArrayList<>();
  private final Edge down;
  private final Edge across;
  private final List<int[][]> priced = new ArrayList<>();
  private final List<BigDecimal> amounts = new ArrayList<>();
  private final List<int[][]> missing = new ArrayList<>();
  private final IntArrayList lines = new IntArrayList();

  /** The numbers along one edge so far. */
  private static final class Edge {
    private final CellValues values;

    /** The sizes beyond the last number. */
    private int[] rest;

    private @Nullable BigDecimal last;

    Edge(Names names, int option) {
      if (!names.model().isNumeric(option)) {
        throw new InputException(
            "the values of '"
                + names.model().variables().get(option).name()
                + "' are no numbers, so they have no sizes; use a prices sheet");
      }
      values = new CellValues(names, option);
      rest =
          Ranges.minus(
              names.model().variables().get(option).domain().ranges(),
              names.model().absent(option));
    }

    int[] upTo(BigDecimal size) {
      if (last != null && size.compareTo(last) <= 0) {
        throw new InputException(
            "the sizes of a grid must rise, but "
                + size.toPlainString()
                + " follows "
                + last.toPlainString());
      }
      last = size;
      int[] band = Ranges.intersect(rest, values.compared(Operator.LE, size));
      rest = Ranges.minus(rest, band);
      return band;
    }
  }

  public SizeGrid(Names names, String rows, String columns) {
    model = names.model();
    scope = new int[] {names.variable(rows), names.variable(columns)};
    if (scope[0] == scope[1]) {
      throw new InputException("a grid needs two different options");
    }
    down = new Edge(names, scope[0]);
    across = new Edge(names, scope[1]);
  }

  /** All columns come before the first row. */
  public void addColumn(BigDecimal size) {
    columns.add(across.upTo(size));
  }

  /** Takes a price for each column, or nothing where that size is not offered. */
  public void addRow(BigDecimal size, List<Optional<BigDecimal>> prices, int line) {
    if (prices.size() != columns.size()) {
      throw new InputException("a row of this grid needs " + columns.size() + " cells");
    }
    int[] band = down.upTo(size);
    int[] empty = {};
    for (int column = 0; column < prices.size(); column++) {
      if (prices.get(column).isEmpty()) {
        empty = Ranges.union(empty, columns.get(column));
      } else if (band.length > 0 && columns.get(column).length > 0) {
        priced.add(new int[][] {band, columns.get(column)});
        amounts.add(prices.get(column).orElseThrow());
      }
    }
    leaveOut(band, empty, line);
  }

  private void leaveOut(int[] rows, int[] others, int line) {
    if (rows.length > 0 && others.length > 0) {
      missing.add(new int[][] {rows, others});
      lines.add(line);
    }
  }

  private int[] sizes(int side) {
    return Ranges.minus(
        model.variables().get(scope[side]).domain().ranges(), model.absent(scope[side]));
  }

  /**
   * Ends the grid. Its coverage forbids disjoint rows, where those beyond an edge stand at the
   * header's line.
   */
  public Tariff.Coverage addTo(Tariff tariff, String name, String text, int headerLine) {
    for (int side = 0; side < scope.length; side++) {
      Edge edge = side == 0 ? down : across;
      if (edge.last != null && Arrays.equals(edge.rest, sizes(side))) {
        throw new InputException(
            "the grid's sizes end at "
                + edge.last.stripTrailingZeros().toPlainString()
                + ", below every value of '"
                + model.variables().get(scope[side]).name()
                + "'; write them in that option's unit, without a thousands separator");
      }
    }
    leaveOut(Ranges.minus(sizes(0), down.rest), across.rest, headerLine);
    leaveOut(down.rest, sizes(1), headerLine);
    tariff.add(
        new Costs.Term(
            scope,
            Columns.table(model, scope, priced.stream(), true),
            amounts,
            BigDecimal.ZERO,
            Collections.nCopies(amounts.size(), text)));
    return new Tariff.Coverage(
        new Constraint.Extension(name, scope, Columns.table(model, scope, missing.stream(), false)),
        lines.toIntArray());
  }
}
