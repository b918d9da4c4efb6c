package org.hyperjoin.formats.xcsp;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;

/**
 * The tuples of an {@code extension}, which a group may put on many lists.
 *
 * @param table the rows, with a star in place of each link
 * @param symbolCells the cells, by their place in the table, that hold symbols
 * @param links the cells, by their place, that compare columns
 */
record Tuples(Table table, BitSet symbolCells, Map<Integer, HybridCell.Link> links) {
  /** The constraint on a list, which may hold constants and formulas beside variables. */
  Constraint on(String name, List<Expression> list, TermParser terms, ModelBuilder model) {
    requireFits(list, terms, model);
    IntArrayList scope = new IntArrayList();
    boolean hasFormula = false;
    for (Expression term : list) {
      if (term instanceof Expression.Reference reference) {
        scope.add(reference.variable());
      }
      hasFormula |= term instanceof Expression.Call;
    }
    if (hasFormula || !links.isEmpty()) {
      return new Constraint.Formula(name, formula(list));
    }
    return new Constraint.Extension(
        name,
        scope.toIntArray(),
        scope.size() == table.arity() && table.rows() > 0
            ? table
            : withoutConstants(list, scope.size()));
  }

  /**
   * Refuses a list of another length, or one that gives symbols to integer variables or the
   * reverse.
   */
  private void requireFits(List<Expression> list, TermParser terms, ModelBuilder model) {
    int arity = table.arity();
    if (table.rows() > 0 && list.size() != arity) {
      throw new InputException(
          "the tuple "
              + shown(0, arity, model)
              + " has "
              + arity
              + " values, but "
              + list.size()
              + " are expected");
    }
    for (int column = 0; column < list.size(); column++) {
      boolean symbolic = terms.isSymbolic(list.get(column));
      for (int row = 0; (symbolic || !symbolCells.isEmpty()) && row < table.rows(); row++) {
        if (table.cell(row, column) != Table.ANY
            && symbolCells.get(row * arity + column) != symbolic) {
          String subject =
              list.get(column) instanceof Expression.Reference reference
                  ? "'" + model.variable(reference.variable()).name() + "'"
                  : "column " + (column + 1);
          throw new InputException(
              "the tuple "
                  + shown(row * arity, (row + 1) * arity, model)
                  + " gives "
                  + subject
                  + " a value of another type");
        }
      }
    }
  }

  /** Some cells for a message. */
  String shown(int from, int to, ModelBuilder model) {
    int[] cells = table.cells();
    return IntStream.range(from, Math.min(to, from + TupleScanner.MOST_SHOWN))
        .mapToObj(
            at ->
                cells[at] == Table.ANY
                    ? "*"
                    : !table.isValue(cells[at])
                        ? "{...}"
                        : symbolCells.get(at)
                            ? model.symbolText(cells[at])
                            : Integer.toString(cells[at]))
        .collect(Collectors.joining(",", "(", ")"));
  }

  /** The rows that agree with the list's constants, on its other columns. */
  private Table withoutConstants(List<Expression> list, int arity) {
    IntArrayList cells = new IntArrayList();
    int rows = 0;
    for (int row = 0; row < table.rows(); row++) {
      boolean agrees = true;
      for (int column = 0; column < list.size(); column++) {
        int cell = table.cell(row, column);
        if (list.get(column) instanceof Expression.Constant constant) {
          agrees &=
              cell == Table.ANY
                  || (constant.value() == (int) constant.value()
                      && table.accepts(cell, (int) constant.value()));
        } else {
          cells.add(cell);
        }
      }
      rows += agrees ? 1 : 0;
      cells.size(rows * arity);
    }
    return new Table(arity, rows, cells.toIntArray(), table.sets(), table.allowed());
  }

  private Expression formula(List<Expression> list) {
    List<Expression> rows = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      List<Expression> tests = new ArrayList<>();
      for (int column = 0; column < list.size(); column++) {
        HybridCell.Link link = links.get(row * list.size() + column);
        if (link != null) {
          tests.add(link.test(list.get(column), list));
        } else if (table.cell(row, column) != Table.ANY) {
          tests.add(within(list.get(column), table.ranges(table.cell(row, column))));
        }
      }
      rows.add(new Expression.Call(Operator.AND, tests));
    }
    Expression matches = new Expression.Call(Operator.OR, rows);
    return table.allowed() ? matches : Expression.call(Operator.NOT, matches);
  }

  /**
   * A range that reaches the last int has no bound on that side, since a formula may lie beyond.
   */
  private static Expression within(Expression term, int[] ranges) {
    List<Expression> ways = new ArrayList<>();
    for (int i = 0; i < ranges.length; i += 2) {
      List<Expression> bounds = new ArrayList<>();
      if (ranges[i] > -Integer.MAX_VALUE) {
        bounds.add(Expression.call(Operator.GE, term, new Expression.Constant(ranges[i])));
      }
      if (ranges[i + 1] < Integer.MAX_VALUE) {
        bounds.add(Expression.call(Operator.LE, term, new Expression.Constant(ranges[i + 1])));
      }
      ways.add(new Expression.Call(Operator.AND, bounds));
    }
    return new Expression.Call(Operator.OR, ways);
  }
}
