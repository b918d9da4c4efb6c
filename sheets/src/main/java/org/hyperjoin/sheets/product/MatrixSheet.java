package org.hyperjoin.sheets.product;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.sheets.product.values.CellValues;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.product.values.Page;
import org.hyperjoin.sheets.sheet.Marks;
import org.hyperjoin.sheets.sheet.Polarity;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;

/** Reads a grid of marks for two options, whose corner names them as {@code rows \ columns}. */
final class MatrixSheet {

  private final Sheet sheet;

  private final Names names;
  private final Mistakes mistakes;
  private final int corner;

  MatrixSheet(Page page, Names names, Mistakes mistakes) {
    this.names = names;

    this.mistakes = mistakes;
    Predicate<String> isCorner = isCorner(names);
    sheet = new Sheet(page.read(isCorner), isCorner, mistakes::warn);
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
          (FieldNames.isAside(sheet.name(column)) || column == Messages.column(sheet, names))
              && (column < corner || names.find(scope[1], sheet.name(column)).isEmpty());
      if (column != corner && !sheet.name(column).isEmpty() && !isRemark) {
        columns.put(column, values(sheet.header, column, scope[1], across));
      }
    }
    List<int[][]> rows = new ArrayList<>();
    Set<String> marks = new HashSet<>();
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
            marks.add(Spelling.loose(row.text(column)));
            if (Objects.equals(
                true, mistakes.read(row, column, text -> Marks.isMarked(row.cell(column))))) {
              marked.addElements(marked.size(), values);
            }
          });
      if (!marked.isEmpty()) {
        rows.add(new int[][] {own, Ranges.union(marked)});
        lines.add(row.line());
      }
    }
    Polarity polarity = Polarity.of(sheet);
    if (polarity != Polarity.FORBIDS && mistakes.isEmpty()) {
      requireAll(scope[0], down, "row");
      requireAll(scope[1], across, "column");
    }
    requireOneMark(marks);
    // A pair with n/a that has a row or a column is meant as it is marked.
    int[][] listed = {Ranges.union(down), Ranges.union(across)};
    TableSheet.add(
        product,
        sheet,
        polarity,
        scope,
        rows,
        lines.toIntArray(),
        List.<int[][]>of(listed),
        mistakes);
  }

  /** Takes the different texts of the cells. */
  private void requireOneMark(Set<String> marks) {
    if (marks.size() == 2
        && marks.stream().anyMatch(mark -> mark.matches("[x×]"))
        && marks.stream().anyMatch(mark -> mark.matches("[✓✔✅√].?"))) {
      mistakes.add(
          sheet.at(corner)
              + "every cell has a cross or a tick, so the cross may mean no; leave the cells"
              + " empty that mean no");
    }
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

  private void requireAll(int option, IntArrayList present, String kind) {
    Variable declared = names.model().variables().get(option);
    int[] missing =
        Ranges.minus(
            declared.domain().ranges(),
            Ranges.union(Ranges.union(present), names.model().absent(option)));
    if (missing.length > 0) {
      mistakes.add(
          sheet.at(corner)
              + "the matrix has no "
              + kind
              + " for "
              + declared.name()
              + " "
              + Words.quote(names.model().text(option, missing))
              + ", which may go with everything or with nothing; add it, with its marks");
    }
  }
}
