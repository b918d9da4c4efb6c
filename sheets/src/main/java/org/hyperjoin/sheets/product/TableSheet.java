package org.hyperjoin.sheets.product;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.formats.text.FieldNames;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.sheets.product.values.Columns;
import org.hyperjoin.sheets.product.values.Mistakes;
import org.hyperjoin.sheets.product.values.Page;
import org.hyperjoin.sheets.product.values.Remarks;
import org.hyperjoin.sheets.sheet.Grid;
import org.hyperjoin.sheets.sheet.Polarity;
import org.hyperjoin.sheets.sheet.Prose;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;

/** Reads a product's sheet of combinations that are allowed or forbidden. */
final class TableSheet {
  /** A table of two options says nothing while one is not there. A wider one may. */
  private static final int PAIR = 2;

  private TableSheet() {}

  static void addTo(Product product, Page page, Mistakes mistakes) {
    Names names = product.names();
    Grid grid = page.read(names::has);
    if (Prose.isPassedOver(
        grid, cell -> names.has(cell) || cell.equalsIgnoreCase("rule"), mistakes::warn)) {
      checkProse(grid, names, mistakes);
      return;
    }
    Sheet sheet =
        new Sheet(
            grid,
            names::has,
            name -> names.has(name) && names.find(names.variable(name), name).isPresent(),
            mistakes::warn);
    IntPredicate isRemark =
        column ->
            !names.has(sheet.name(column))
                && (FieldNames.endsInRemark(sheet.name(column))
                    || column == Messages.column(sheet, names));
    Columns columns = Columns.named(sheet, isRemark, names, mistakes);
    sheet.split(columns.columns()).ifPresent(mistakes::add);
    checkTitles(sheet, columns, names, mistakes);
    List<Row> rows = sheet.rowsWith(columns.columns());
    Polarity polarity = Polarity.of(sheet);
    if (sheet.columns().allMatch(isRemark)) {
      mistakes.add(
          sheet.at(0)
              + "the table names no option; if it is only for reading, end the sheet's name in"
              + " 'notes'");
    } else if (rows.isEmpty() && polarity != Polarity.FORBIDS && columns.scope().length > 0) {
      mistakes.add(
          sheet.at(0)
              + "the table has no row, so it would allow nothing; fill it in, or delete the sheet");
    }
    List<int[][]> cells = rows.stream().map(columns::values).toList();
    add(
        product,
        sheet,
        polarity,
        columns.scope(),
        cells,
        rows.stream().mapToInt(Row::line).toArray(),
        cells,
        mistakes);
  }

  /**
   * Adds the constraint of a table or a matrix, given the cells and the line of each row, and all
   * values that the sheet speaks of.
   */
  static void add(
      Product product,
      Sheet sheet,
      Polarity polarity,
      int[] scope,
      List<int[][]> rows,
      int[] lines,
      List<int[][]> named,
      Mistakes mistakes) {
    Model model = product.names().model();
    boolean allows = polarity != Polarity.FORBIDS;
    List<int[][]> absences =
        allows && !rows.isEmpty()
            ? Columns.absences(sheet, model, scope, named, PAIR, mistakes)
            : List.of();
    if (polarity.isInDoubt(
        polarity == Polarity.HINTS_AT_BAN && leavesValuesOut(model, scope, rows))) {
      mistakes.add(sheet.at(0) + Polarity.question());
    }
    int[] allLines =
        IntStream.concat(
                Arrays.stream(lines), absences.stream().mapToInt(row -> sheet.header.line()))
            .toArray();
    product.add(
        new Constraint.Extension(
            sheet.grid.name(),
            scope,
            Columns.table(model, scope, Stream.concat(rows.stream(), absences.stream()), allows)),
        new Catalog.Origin(
            sheet.grid.name(), allLines, Messages.at(allLines, sheet, product.names(), allows)));
  }

  private static boolean leavesValuesOut(Model model, int[] scope, List<int[][]> rows) {
    return IntStream.range(0, scope.length)
        .anyMatch(
            i ->
                Ranges.size(
                        rows.stream()
                            .map(row -> row[i])
                            .reduce(model.absent(scope[i]), Ranges::union))
                    < model.variables().get(scope[i]).domain().size());
  }

  private static void checkTitles(Sheet sheet, Columns columns, Names names, Mistakes mistakes) {
    int[] scope = columns.scope();
    for (Row title : sheet.titles()) {
      if ((scope.length > 0
              && IntStream.range(0, scope.length)
                  .allMatch(
                      i -> names.find(scope[i], title.text(columns.columns()[i])).isPresent()))
          || title.texts().stream().anyMatch(new Remarks(names)::isRule)) {
        mistakes.add(
            title.at(0)
                + "this row stands above the header, where nothing is read; move it below or to a"
                + " rules sheet, or delete it");
      }
    }
  }

  /** A rule in a sentence would be lost. */
  private static void checkProse(Grid grid, Names names, Mistakes mistakes) {
    Remarks remarks = new Remarks(names);
    grid.rows().stream()
        .filter(
            row ->
                !Prose.isNamedSo(grid.name())
                    && row.texts().stream().anyMatch(remarks::isCondition))
        .limit(1)
        .forEach(
            row ->
                mistakes.add(
                    row.at(0)
                        + "this sheet is prose, but the sentence may be a rule; write it on a rules"
                        + " sheet, or end this sheet's name in 'notes'"));
  }
}
