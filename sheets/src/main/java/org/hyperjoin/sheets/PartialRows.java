package org.hyperjoin.sheets;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Selection;
import org.hyperjoin.sheets.csv.CsvRows;
import org.hyperjoin.sheets.product.values.CellValues;
import org.hyperjoin.sheets.sheet.Grid;
import org.hyperjoin.sheets.sheet.Row;
import org.hyperjoin.sheets.sheet.Sheet;
import org.hyperjoin.sheets.workbook.Workbook;

/**
 * Reads solutions that may be partial, from CSV or a workbook: a header names some variables, and a
 * cell that is empty or a star leaves its variable open.
 */
public final class PartialRows {
  /** What a row chooses, and the beginning of a message about it. */
  public record Partial(String place, List<Selection> choices) {}

  private PartialRows() {}

  public static List<Partial> read(Source source, Names names) throws IOException {
    List<Partial> rows = new ArrayList<>();
    for (Grid grid :
        source.isArchive() ? Workbook.read(source) : List.of(CsvRows.grid(source, names::has))) {
      Sheet sheet = new Sheet(grid, names::has, source::warn);
      sheet.requireNames(
          error -> {
            throw new InputException(error);
          });
      Map<Integer, Integer> variables = new LinkedHashMap<>();
      for (int column : sheet.columns().toArray()) {
        int variable = at(sheet.at(column), () -> names.variable(sheet.name(column)));
        if (variables.containsValue(variable)) {
          throw new InputException(
              sheet.at(column) + "'" + sheet.name(column) + "' has two columns");
        }
        variables.put(column, variable);
      }
      for (Row row : sheet.body) {
        rows.add(new Partial(row.at(0), choices(row, variables, names)));
      }
    }
    return rows;
  }

  private static List<Selection> choices(Row row, Map<Integer, Integer> variables, Names names) {
    List<Selection> choices = new ArrayList<>();
    variables.forEach(
        (column, variable) -> {
          if (!row.cell(column).isEmpty() && !row.text(column).equals("*")) {
            int[] values =
                at(row.at(column), () -> new CellValues(names, variable).of(row.cell(column)));
            String name = names.model().variables().get(variable).name();
            choices.add(new Selection(variable, values, name + "=" + row.text(column)));
          }
        });
    return choices;
  }

  private static <T> T at(String place, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException failure) {
      throw new InputException(place + failure.getMessage());
    }
  }
}
