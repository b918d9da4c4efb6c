package org.hyperjoin.engine.translation;

import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;

/** Writes a table as comparisons, which need only the bounds of its variables. */
final class TableFormula {
  private TableFormula() {}

  static Expression of(Constraint.Extension extension) {
    Table table = extension.table();
    List<Expression> rows = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      List<Expression> cells = new ArrayList<>();
      for (int column = 0; column < table.arity(); column++) {
        if (table.cell(row, column) != Table.ANY) {
          cells.add(
              within(
                  new Expression.Reference(extension.scope()[column]),
                  table.ranges(table.cell(row, column))));
        }
      }
      rows.add(new Expression.Call(Operator.AND, cells));
    }
    Expression listed = new Expression.Call(Operator.OR, rows);
    return table.allowed() ? listed : Expression.call(Operator.NOT, listed);
  }

  private static Expression within(Expression term, int[] ranges) {
    List<Expression> tests = new ArrayList<>();
    for (int i = 0; i < ranges.length; i += 2) {
      tests.add(
          Expression.call(
              Operator.AND,
              Expression.call(Operator.LE, new Expression.Constant(ranges[i]), term),
              Expression.call(Operator.LE, term, new Expression.Constant(ranges[i + 1]))));
    }
    return new Expression.Call(Operator.OR, tests);
  }
}
