package org.hyperjoin.formats.product;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.sheet.Cells;
import org.hyperjoin.formats.sheet.PriceColumns;
import org.hyperjoin.formats.sheet.Row;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.Variable;

/** The columns of a sheet that name options, and the table that their cells make. */
final class Columns {
  private final Header header;
  private final Mistakes mistakes;
  private final int[] columns;
  private final int[] scope;
  private final List<CellValues> readers = new ArrayList<>();

  /** For each column, the table's cell for each text so far. Long tables repeat few texts. */
  private final List<Map<String, Integer>> known = new ArrayList<>();

  private final TableBuilder table;
  private final Names names;

  Columns(Header header, int[] columns, int[] scope, Names names, Mistakes mistakes) {
    this.header = header;
    this.mistakes = mistakes;
    this.columns = columns;
    this.scope = scope;
    this.names = names;
    table = new TableBuilder(scope.length);
    for (int variable : scope) {
      readers.add(new CellValues(names, variable));
      known.add(new HashMap<>());
    }
  }

  /** The columns that name options. Any other is an error, unless it is passed over. */
  static Columns named(Header header, IntPredicate isPassedOver, Names names, Mistakes mistakes) {
    IntArrayList columns = new IntArrayList();
    IntArrayList scope = new IntArrayList();
    header.requireNames(mistakes);
    for (int column = 0; column < header.width(); column++) {
      if (!header.name(column).isEmpty() && !isPassedOver.test(column)) {
        Integer variable =
            mistakes.read(
                header.grid, header.row, column, name -> option(Cells.unguard(name), scope, names));
        if (variable != null) {
          columns.add(column);
          scope.add((int) variable);
        }
      }
    }
    return new Columns(header, columns.toIntArray(), scope.toIntArray(), names, mistakes);
  }

  private static int option(String name, IntArrayList earlier, Names names) {
    String role =
        PriceColumns.isAmount(name)
            ? "prices"
            : name.contains("\\") ? "matrix" : name.equalsIgnoreCase("rule") ? "rules" : null;
    if (role != null && !names.has(name)) {
      throw new InputException(
          "unknown option "
              + Words.quote(name)
              + "; if this is a "
              + role
              + " sheet, its name must end in '"
              + role
              + "'");
    }
    if (earlier.contains(names.variable(name))) {
      throw new InputException("the option " + Words.quote(name) + " has two columns");
    }
    return names.variable(name);
  }

  int[] columns() {
    return columns;
  }

  int[] scope() {
    return scope;
  }

  /** Adds a row. A cell with an error counts as any value, since the error ends the run anyway. */
  void add(Row row) {
    int[] cells = new int[columns.length];
    for (int i = 0; i < cells.length; i++) {
      Integer cell = known.get(i).get(row.text(columns[i]));
      cells[i] = cell != null ? cell : read(row, i);
    }
    table.add(cells);
  }

  private int read(Row row, int i) {
    int[] values =
        mistakes.read(
            header.grid,
            row,
            columns[i],
            text -> {
              if (text.isEmpty()) {
                throw new InputException(
                    "the cell under "
                        + Words.quote(header.name(columns[i]))
                        + " is empty; write a value, or * for any");
              }
              return readers.get(i).of(Cells.unguard(text));
            });
    if (values == null) {
      return Table.ANY;
    }
    Variable option = names.model().variables().get(scope[i]);
    if (values.length == 0) {
      mistakes.warn(
          header.grid.at(row.line(), columns[i])
              + Words.quote(row.text(columns[i]))
              + " holds no value of '"
              + option.name()
              + "', so the row matches nothing");
    }
    int cell =
        option.domain().size() > 1 && Arrays.equals(values, option.domain().ranges())
            ? Table.ANY
            : table.cell(values);
    known.get(i).put(row.text(columns[i]), cell);
    return cell;
  }

  Table table(boolean allowed) {
    return table.build(allowed);
  }
}
