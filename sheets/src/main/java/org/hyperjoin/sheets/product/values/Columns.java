package org.hyperjoin.sheets.product.values;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.sheets.sheet.Cell;
import org.hyperjoin.sheets.sheet.Cells;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;

/** The columns of a sheet that name options, and the values that their cells stand for. */
public final class Columns {
  private final Sheet sheet;
  private final Mistakes mistakes;
  private final int[] columns;
  private final int[] scope;
  private final List<CellValues> readers = new ArrayList<>();

  /** For each column, the values of each cell so far. Long tables repeat few. */
  private final List<IdentityHashMap<Cell, int[]>> known = new ArrayList<>();

  private final Names names;

  public Columns(Sheet sheet, int[] columns, int[] scope, Names names, Mistakes mistakes) {
    this.sheet = sheet;
    this.mistakes = mistakes;
    this.columns = columns;
    this.scope = scope;
    this.names = names;

    for (int variable : scope) {
      readers.add(new CellValues(names, variable));
      known.add(new IdentityHashMap<>());
    }
  }

  /** The columns that name options. Any other is an error, unless it is passed over. */
  public static Columns named(
      Sheet sheet, IntPredicate isPassedOver, Names names, Mistakes mistakes) {
    IntArrayList columns = new IntArrayList();
    IntArrayList scope = new IntArrayList();
    sheet.requireNames(mistakes::add);

    for (int column = 0; column < sheet.width(); column++) {
      if (!sheet.name(column).isEmpty() && !isPassedOver.test(column)) {
        Integer variable =
            mistakes.read(sheet.header, column, name -> option(Cells.unguard(name), scope, names));
        if (variable != null) {
          columns.add(column);
          scope.add((int) variable);
        }
      }
    }
    return new Columns(sheet, columns.toIntArray(), scope.toIntArray(), names, mistakes);
  }

  private static int option(String name, IntArrayList earlier, Names names) {
    String role =
        FieldNames.isAmount(name)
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
    if (!names.has(name)
        && names.model().catalog().details().displays().values().stream()
            .anyMatch(
                display ->
                    display.choose() != null && display.choose().option().equalsIgnoreCase(name))) {
      throw new InputException(
          "several values of "
              + Words.quote(name)
              + " can be chosen together, so each has a column of its own, named like '"
              + name
              + "/VALUE', with yes or no");
    }
    if (earlier.contains(names.variable(name))) {
      throw new InputException("the option " + Words.quote(name) + " has two columns");
    }
    return names.variable(name);
  }

  public int[] columns() {
    return columns;
  }

  public int[] scope() {
    return scope;
  }

  /**
   * The {@link Ranges} of each cell. One with an error has all, since the error ends the run
   * anyway.
   */
  public int[][] values(Row row) {
    int[][] values = new int[columns.length][];
    for (int i = 0; i < values.length; i++) {
      int[] own = known.get(i).get(row.cell(columns[i]));
      values[i] = own != null ? own : read(row, i);
    }
    return values;
  }

  private int[] read(Row row, int i) {
    Variable option = names.model().variables().get(scope[i]);
    int[] values =
        mistakes.read(
            row,
            columns[i],
            text -> {
              if (text.isEmpty()) {
                throw new InputException(
                    "the cell under "
                        + Words.quote(sheet.name(columns[i]))
                        + " is empty; write a value, or * for any");
              }
              return readers.get(i).of(row.cell(columns[i]));
            });
    if (values == null) {
      return option.domain().ranges();
    }
    if (values.length == 0) {
      mistakes.warn(
          row.at(columns[i])
              + Words.quote(row.text(columns[i]))
              + " holds no value of '"
              + option.name()
              + "', so the row matches nothing");
    }
    known.get(i).put(row.cell(columns[i]), values);
    return values;
  }

  /**
   * The rows that some allowed rows leave unsaid. If none of them has {@code n/a} for an option
   * with a condition, they are about the products that have the option, and allow all others.
   *
   * @param mostOptions with more, they may also tie the other options together, which is an error
   */
  public static List<int[][]> absences(
      Sheet sheet,
      Model model,
      int[] scope,
      List<int[][]> rows,
      int mostOptions,
      Mistakes mistakes) {
    List<int[][]> added = new ArrayList<>();
    for (int i = 0; i < scope.length; i++) {
      int place = i;
      int[] absent = model.absent(scope[i]);
      if (absent.length == 0
          || rows.stream().anyMatch(row -> Ranges.contains(row[place], absent[0]))) {
        continue;
      }
      if (scope.length > mostOptions) {
        mistakes.add(
            sheet.at(0)
                + "no row says what holds while '"
                + model.variables().get(scope[i]).name()
                + "' is not there; add the rows that have n/a for it");
      } else {
        int[][] row =
            Arrays.stream(scope)
                .mapToObj(option -> model.variables().get(option).domain().ranges())
                .toArray(int[][]::new);
        row[i] = absent;
        added.add(row);
      }
    }
    return added;
  }

  /** The table of some rows of values over some variables. */
  public static Table table(Model model, int[] scope, Stream<int[][]> rows, boolean allowed) {
    TableBuilder table = new TableBuilder(scope.length);
    int[] cells = new int[scope.length];
    rows.forEachOrdered(
        values -> {
          for (int i = 0; i < cells.length; i++) {
            Domain domain = model.variables().get(scope[i]).domain();
            cells[i] =
                domain.size() > 1 && Arrays.equals(values[i], domain.ranges())
                    ? Table.ANY
                    : table.cell(values[i]);
          }
          table.add(cells);
        });
    return table.build(allowed);
  }
}
