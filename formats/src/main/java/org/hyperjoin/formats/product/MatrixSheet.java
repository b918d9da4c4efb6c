package org.hyperjoin.formats.product;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.product.values.CellValues;
import org.hyperjoin.formats.product.values.Mistakes;
import org.hyperjoin.formats.product.values.Page;
import org.hyperjoin.formats.sheet.Cell;
import org.hyperjoin.formats.sheet.Cells;
import org.hyperjoin.formats.sheet.Grid;
import org.hyperjoin.formats.sheet.PriceColumns;
import org.hyperjoin.formats.sheet.Row;
import org.hyperjoin.formats.sheet.Sheet;
import org.hyperjoin.formats.sheet.SheetName;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Spelling;

/** Reads a grid of marks for two options, whose corner names them as {@code rows \ columns}. */
final class MatrixSheet {
  private static final Set<String> MARKS =
      Set.of("x", "×", "✓", "✔", "✔\ufe0f", "☑", "yes", "true", "1");
  private static final Set<String> BLANKS = Set.of("", "-", "–", "—", "☐", "no", "false", "0");

  private final Sheet sheet;
  private final Grid grid;
  private final Names names;
  private final Mistakes mistakes;
  private final int corner;
  private final SheetName name;

  MatrixSheet(Page page, Names names, Mistakes mistakes) {
    this.names = names;
    name = new SheetName(page.name());
    this.mistakes = mistakes;
    Predicate<String> isCorner = isCorner(names);
    grid = page.read(isCorner);
    sheet = new Sheet(grid, isCorner, mistakes::warn);
    corner = sheet.column(isCorner);
    if (corner < 0) {
      throw new InputException(
          sheet.at(0) + "the corner of a matrix must name both options, as in 'model \\ colour'");
    }
  }

  static Predicate<String> isCorner(Names names) {
    return cell ->
        cell.matches("[^\\\\;,\t]+\\\\[^\\\\;,\t]+")
            || (cell.indexOf('\\') > 0
                && Arrays.stream(cell.split("\\\\", 2))
                    .allMatch(option -> names.has(option.strip())));
  }

  void addTo(Product product) {
    int[] scope =
        mistakes.read(
            sheet.header,
            corner,
            cell ->
                Arrays.stream(cell.split("\\\\", 2))
                    .mapToInt(option -> names.variable(option.strip()))
                    .toArray());
    if (scope == null) {
      return;
    }
    if (scope[0] == scope[1]) {
      throw new InputException(sheet.at(corner) + "a matrix needs two different options");
    }
    sheet.requireNames(mistakes::add);
    Map<Integer, int[]> columns = new LinkedHashMap<>();
    IntArrayList across = new IntArrayList();
    for (int column = 0; column < sheet.width(); column++) {
      boolean isRemark =
          PriceColumns.isAside(sheet.name(column))
              && (column < corner || names.find(scope[1], sheet.name(column)).isEmpty());
      if (column != corner && !sheet.name(column).isEmpty() && !isRemark) {
        columns.put(column, values(sheet.header, column, scope[1], across));
      }
    }
    TableBuilder table = new TableBuilder(2);
    IntArrayList lines = new IntArrayList();
    IntArrayList down = new IntArrayList();
    for (Row row :
        sheet.rowsWith(
            IntStream.concat(
                    IntStream.of(corner), columns.keySet().stream().mapToInt(Integer::intValue))
                .toArray())) {
      int[] own = values(row, corner, scope[0], down);
      IntArrayList marked = new IntArrayList();
      columns.forEach(
          (column, values) -> {
            if (Objects.equals(
                true, mistakes.read(row, column, text -> isMarked(row.cell(column))))) {
              marked.addElements(marked.size(), values);
            }
          });
      if (!marked.isEmpty()) {
        table.add(table.cell(own), table.cell(Ranges.union(marked)));
        lines.add(row.line());
      }
    }
    if (!name.isForbidden()) {
      warnOfMissing(scope[0], down, "row");
      warnOfMissing(scope[1], across, "column");
    }
    if (name.isDoubtful() && !name.isForbidden()) {
      mistakes.warn(
          sheet.at(corner)
              + "the marks are read as the pairs that are allowed; if they are the forbidden ones,"
              + " end the sheet's name in 'matrix forbidden'");
    }
    product.add(
        new Constraint.Extension(grid.name(), scope, table.build(!name.isForbidden())),
        grid.name(),
        lines.toIntArray());
  }

  /** The values that head a row or a column, which no earlier one may have had. */
  private int[] values(Row row, int column, int option, IntArrayList earlier) {
    int[] values =
        mistakes.read(
            row,
            column,
            cell -> {
              int[] named = new CellValues(names, option).of(row.cell(column));
              int[] repeated = Ranges.intersect(named, Ranges.union(earlier));
              if (repeated.length > 0) {
                throw new InputException(
                    "the matrix has "
                        + Words.quote(names.model().text(option, repeated))
                        + " twice");
              }
              earlier.addElements(earlier.size(), named);
              return named;
            });
    return values == null ? new int[0] : values;
  }

  private static boolean isMarked(Cell written) {
    String cell = written.figure() == null ? written.text() : written.figure().bare();
    String mark = Spelling.loose(Cells.unguard(cell));
    if (!MARKS.contains(mark) && !BLANKS.contains(mark)) {
      throw new InputException(Words.quote(cell) + " is no mark; write x or nothing");
    }
    return MARKS.contains(mark);
  }

  private void warnOfMissing(int option, IntArrayList present, String kind) {
    Variable declared = names.model().variables().get(option);
    int[] missing =
        Ranges.intersect(declared.domain().ranges(), Ranges.complement(Ranges.union(present)));
    if (missing.length > 0) {
      mistakes.warn(
          sheet.at(corner)
              + "the matrix has no "
              + kind
              + " for "
              + declared.name()
              + " "
              + Words.quote(names.model().text(option, missing))
              + ", which is therefore allowed with nothing");
    }
  }
}
